//! The one preview of a table, whatever it is opened for: its first rows, a role over each column,
//! and a line on what will result.

mod grid;
mod options;

use egui::Ui;

use super::form::{Dialog, Form};
use crate::Monitor;
use crate::analysis::Analysis;
use crate::app::kit::jobs::{Derived, Progress, QUIET};
use crate::app::kit::widgets::{self, hint, sentence, strong};
use crate::app::state::loading::{self, Outcome};
use crate::app::state::requests::Reading;
use crate::evaluate::names::NameIndex;
use crate::formats::table::{Choices, Preview};
use crate::formats::{Doubt, Purpose, Remedy};

const MOST_WARNINGS_SHOWN: usize = 2;
/// Room for the outcome and its warnings, so that the buttons stay put while it is worked out.
const OUTCOME_HEIGHT: f32 = 58.0;

pub(super) struct Import {
    reading: Reading,
    doubt: Option<Doubt>,
    /// What a file is loaded into.
    analysis: Option<Analysis>,
    given: Choices,
    preview: Derived<Choices, Preview>,
    /// From reading the whole file, which may take much longer than the preview.
    outcome: Derived<Choices, Outcome>,
    samples: options::SamplesField,
}

impl Import {
    pub fn new(reading: Reading, doubt: Option<Doubt>, analysis: Option<Analysis>) -> Self {
        let mut given = reading.choices();
        // Uniting is nearly always what is wanted, and the preview shows what it comes to.
        given.data.unite |= doubt.as_ref().is_some_and(|it| matches!(it.remedy, Remedy::Unite));
        Self {
            given,
            reading,
            doubt,
            analysis,
            preview: Derived::default(),
            outcome: Derived::default(),
            samples: options::SamplesField::default(),
        }
    }

    fn preview(&mut self, form: &Form<'_>) -> Progress<Preview> {
        self.preview.get(form.runner, QUIET, self.given.clone(), || {
            let reading = self.reading.clone();
            let given = self.given.clone();
            // Only a join picks its column by the nodes.
            let analysis = self.analysis.clone().filter(|_| reading.purpose() == Purpose::Join);
            move |monitor: &Monitor| {
                let index =
                    analysis.map(|open| NameIndex::of_nodes(&open.nodes(), &open.annotations));
                let find = |name: &str| index.as_ref()?.find(&[name]);
                Preview::new(reading.source(), reading.purpose(), &given, &find, monitor)
            }
        })
    }

    fn outcome(&mut self, form: &Form<'_>, choices: &Choices) -> Progress<Outcome> {
        self.outcome.get(form.runner, QUIET, choices.clone(), || {
            let reading = self.reading.confirmed(choices.clone());
            let analysis = self.analysis.clone();
            move |monitor: &Monitor| loading::outcome(&reading, analysis, monitor)
        })
    }

    fn question(&self) -> String {
        let name = self.reading.source().short_name();
        match &self.doubt {
            Some(doubt) => sentence(&format!("{name}: {}", doubt.cause)),
            None => format!("{name}: check the role of each column."),
        }
    }
}

impl Dialog for Import {
    fn title(&self) -> &'static str {
        "How should this table be read?"
    }

    fn width(&self) -> f32 {
        760.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let purpose = self.reading.purpose();
        let button = if purpose == Purpose::Data { "Open" } else { "Load" };
        hint(ui, self.question());
        let progress = self.preview(form);
        let is_current = progress.is_some();
        // The last preview stays in place while the next is made.
        let progress = progress.or(self.preview.latest.clone().map(Ok));
        let room = egui::vec2(ui.available_width(), 40.0);
        let Some(preview) =
            ui.allocate_ui(room, |ui| widgets::ready(ui, progress, &mut false)).inner
        else {
            form.confirm(ui, button, false);
            return;
        };
        let mut choices = preview.choices.clone();
        ui.add_enabled_ui(is_current, |ui| {
            if let Some((column, role)) = grid::ui(ui, form.theme, &preview, purpose) {
                choices = preview.with_role(purpose, column, role);
            }
            ui.add_space(6.0);
            options::ui(ui, &preview, purpose, &mut choices, &mut self.samples);
        });
        if choices != preview.choices {
            self.given = choices;
        }
        let outcome = self.outcome(form, &preview.choices);
        ui.separator();
        ui.scope(|ui| {
            ui.set_min_height(OUTCOME_HEIGHT);
            outcome_ui(ui, &outcome);
        });
        if form.confirm(ui, button, is_current && !matches!(outcome, Some(Err(_)))) {
            form.finish([self.reading.confirmed(preview.choices.clone()).into()]);
        }
    }
}

fn outcome_ui(ui: &mut Ui, outcome: &Progress<Outcome>) {
    match outcome {
        None => hint(ui, "Reading the whole file…"),
        Some(Err(error)) => {
            ui.colored_label(ui.visuals().warn_fg_color, sentence(&error.to_string()));
        }
        Some(Ok(outcome)) => {
            ui.label(strong(sentence(&outcome.summary)));
            for warning in outcome.warnings.iter().take(MOST_WARNINGS_SHOWN) {
                hint(ui, sentence(warning));
            }
        }
    }
}
