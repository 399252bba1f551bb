//! Offers the usual steps before a large raw table is compared, which would take long to no end.

use egui::Ui;

use super::form::{Buttons, Dialog, Form, Pressed};
use crate::app::kit::widgets::hint;
use crate::app::state::command::Command;
use crate::app::state::requests::OpenRequest;
use crate::similarity::preparation::Proposal;
use crate::wording::grouped;

pub(super) struct RawTable {
    pub request: OpenRequest,
    pub proposal: Proposal,
    pub genes: usize,
}

impl Dialog for RawTable {
    fn title(&self) -> &'static str {
        "Prepare this table first?"
    }

    fn width(&self) -> f32 {
        440.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        ui.label(self.proposal.advice());
        let genes = grouped(self.genes);
        hint(
            ui,
            format!("Comparing all {genes} genes takes a while. Each step can be changed later."),
        );
        let options =
            match form.buttons(ui, Buttons::main("Prepare").with_other(Some("Open as it is"))) {
                Some(Pressed::Main) => self.request.options.following(self.proposal),
                Some(Pressed::Other) => self.request.options.clone(),
                None => return,
            };
        let request = OpenRequest { options, is_scale_settled: true, ..self.request.clone() };
        form.finish([Command::Open(request)]);
    }
}
