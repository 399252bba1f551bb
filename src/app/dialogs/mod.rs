//! A dialog for each question that the window can ask. One is open at a time.

mod cache;
mod edge_edits;
mod edits;
mod export;
mod figure;
mod form;
mod genes;
mod help;
mod import;
mod merge;
mod names;
mod other_use;
mod path;
mod raw_table;
mod rename;
mod report;
mod settle;
mod stability;
mod summary;
mod unsaved;

use std::sync::Arc;

use egui::{Key, RichText};

use self::form::{Dialog, Form};
use crate::app::state::command::Command;
use crate::app::state::requests::Question;
use crate::app::state::session::Session;

#[derive(Default)]
pub(super) struct Dialogs {
    open: Option<(Arc<Question>, Box<dyn Dialog>)>,
}

/// `None` for a question about an analysis when none is open.
fn dialog_for(question: &Question, session: &Session) -> Option<Box<dyn Dialog>> {
    let workspace = session.workspace.as_ref();
    let analysis = || workspace.map(|open| open.analysis().clone());
    Some(match question.clone() {
        Question::Unsaved(leaving) => Box::new(unsaved::Unsaved::new(&analysis()?, leaving)),
        Question::Recovery(copy) => Box::new(unsaved::Recovery::new(copy)),
        Question::Import { reading, doubt } => {
            Box::new(import::Import::new(reading, doubt, analysis()))
        }
        Question::OtherUse { reading, contents } => {
            Box::new(other_use::OtherUse { reading, contents })
        }
        Question::RawTable { request, proposal, genes } => {
            Box::new(raw_table::RawTable { request, proposal, genes })
        }
        Question::Report => Box::new(report::Report(analysis()?.data)),
        Question::TypedPath { purpose, suggested } => {
            Box::new(path::TypedPath::new(purpose, &suggested))
        }
        Question::NameList(name_use) => Box::new(names::NameList::new(analysis()?, name_use)),
        Question::Degree => Box::new(edits::ByDegree::new(analysis()?)),
        Question::Edits => Box::new(edits::Edits::default()),
        Question::EdgeFilter => Box::new(edge_edits::EdgeFilter::new(analysis()?)?),
        Question::Weight => Box::new(edge_edits::Weight::new(analysis()?)?),
        Question::Merge(other) => Box::new(merge::Merge::new(analysis()?, *other)),
        Question::Summary => Box::new(summary::NetworkSummary::new(analysis()?)),
        Question::Genes => Box::new(genes::NewList),
        Question::SettleNames => Box::new(settle::Settle::new(analysis()?.picking?)),
        Question::Partners => Box::new(genes::Partners::new(workspace?)),
        Question::StringTerms => Box::new(genes::StringTerms(session.genes.draft.address.species)),
        Question::Download { job, files } => Box::new(genes::Download { job, files }),
        Question::Cache => {
            Box::new(cache::CacheView { origin: session.preferences.string_origin.clone() })
        }
        Question::Rename(cluster) => Box::new(rename::Rename::new(workspace?, cluster)?),
        Question::Stability => Box::new(stability::StabilityForm::default()),
        Question::Figure => {
            Box::new(figure::Figure::new(workspace?, session.runner.ctx.content_rect().size()))
        }
        Question::ExportClusters => Box::new(export::CLUSTER_FORMATS),
        Question::ExportNetwork => Box::new(export::NETWORK_FORMATS),
        Question::Shortcuts => Box::new(help::Shortcuts),
        Question::About => Box::<help::About>::default(),
    })
}

impl Dialogs {
    pub fn show(&mut self, ctx: &egui::Context, session: &Session, commands: &mut Vec<Command>) {
        let earlier = self.open.take();
        let Some(question) = &session.question else { return };
        let dialog = match earlier {
            Some((asked, dialog)) if Arc::ptr_eq(&asked, question) => Some(dialog),
            _ => dialog_for(question, session),
        };
        let Some(mut dialog) = dialog else {
            commands.push(Command::DismissQuestion);
            return;
        };
        let is_pressed = |key| ctx.input(|input| input.key_pressed(key));
        let is_keyboard_free =
            ctx.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_some());
        let mut form = Form {
            theme: session.theme(),
            runner: &session.runner,
            workspace: session.workspace.as_ref(),
            genes: &session.genes,
            commands,
            is_entered: is_pressed(Key::Enter)
                && is_keyboard_free
                && !egui::Popup::is_any_open(ctx),
            answer: None,
        };
        let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(18).corner_radius(8);
        let modal =
            egui::Modal::new(egui::Id::unique(dialog.title())).frame(frame).show(ctx, |ui| {
                ui.set_width(dialog.width());
                ui.label(RichText::new(dialog.title()).heading());
                ui.add_space(4.0);
                dialog.ui(ui, &mut form);
            });
        let is_escaped = modal.is_top_modal && !modal.any_popup_open && is_pressed(Key::Escape);
        let answer = form.answer;
        if answer.is_some() || is_escaped {
            // First, since the answer may ask the next question.
            commands.push(Command::DismissQuestion);
            commands.extend(answer.unwrap_or_default());
        }
        self.open = Some((question.clone(), dialog));
    }
}
