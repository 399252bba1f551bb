//! The form that turns a list of genes into a network: on the first screen, and in a dialog.

use egui::{Label, RichText, Ui};

use super::string_source::{credit_ui, fetch_notice, species_ui};
use crate::app::kit::widgets::{at_right, choice, hint, sentence, strong};
use crate::app::state::command::Command;
use crate::app::state::gene_draft::{Draft, Preview};
use crate::app::state::gene_requests::{GeneCommand, GeneJob};
use crate::app::state::genes::Genes;
use crate::app::state::requests::{FilePurpose, OpenRequest, Question, Reading};
use crate::formats::Source;
use crate::genes::{Comparison, Condition};
use crate::graph::parse_number;
use crate::stringdb::LinkKind;
use crate::wording::{counted, exact, grouped, listed};

pub(crate) const BUILD_LABEL: &str = "Show the network";
const LABEL_WIDTH: f32 = 62.0;
const CHOICE_WIDTH: f32 = 285.0;
const COLUMN_WIDTH: f32 = 142.0;
const TEXT_HEIGHT: f32 = 112.0;
const MOST_CONDITIONS: usize = 3;

/// The genes, their filter and where to look for them. `open_network` is the title of one.
pub(crate) fn ui(
    ui: &mut Ui,
    genes: &Genes,
    open_network: Option<&str>,
    commands: &mut Vec<Command>,
) {
    let mut draft = genes.draft.clone();
    match &draft.file {
        Some(_) => file_ui(ui, &mut draft),
        None => text_ui(ui, &mut draft),
    }
    ui.horizontal(|ui| {
        if let Some(Ok(preview)) = genes.preview() {
            ui.label(count_of(preview));
        }
        at_right(ui, |ui| other_file_ui(ui, &draft, commands));
    });
    match genes.preview() {
        Some(Ok(preview)) if preview.table.columns.len() > 1 => table_ui(ui, preview, &mut draft),
        Some(Err(error)) => {
            ui.colored_label(ui.visuals().warn_fg_color, sentence(&error.to_string()));
        }
        Some(Ok(_)) | None => {}
    }
    ui.add_space(2.0);
    place_ui(ui, &mut draft, open_network);
    if draft != genes.draft {
        commands.push(Command::Genes(GeneCommand::Draft(draft)));
    }
}

/// Whether there are genes to make a network of.
pub(crate) fn is_ready(genes: &Genes) -> bool {
    genes.draft.has_genes() && matches!(genes.preview(), Some(Ok(preview)) if preview.passing > 0)
}

/// For the main button, beside which [`notice_ui`] has said what it will download.
pub(crate) fn build(genes: &Genes) -> Command {
    let job = GeneJob::Build(genes.draft.clone());
    let was_told = !genes.draft.is_for_open_network && genes.stock().is_some();
    Command::Genes(if was_told { GeneCommand::Start(job) } else { GeneCommand::Propose(job) })
}

pub(crate) fn open_interactome(genes: &Genes) -> Command {
    let draft = Draft { is_for_open_network: false, ..genes.draft.emptied() };
    Command::Genes(GeneCommand::Propose(GeneJob::Build(draft)))
}

/// What would be downloaded, and whose data it is.
pub(crate) fn notice_ui(ui: &mut Ui, genes: &Genes, commands: &mut Vec<Command>) {
    if genes.draft.is_for_open_network {
        return hint(ui, "The genes open as a subnetwork, with a way back to the whole.");
    }
    match genes.stock().map(|stock| &stock.missing) {
        Some(Some(files)) => hint(ui, fetch_notice(files, &genes.store.origin)),
        Some(None) => {
            hint(ui, "This species is on this computer already: no connection is needed.");
        }
        None => {}
    }
    ui.horizontal(|ui| {
        credit_ui(ui);
        at_right(ui, |ui| {
            if ui.link(RichText::new("Downloads…").size(12.0)).clicked() {
                commands.push(Command::Ask(Question::Cache));
            }
        });
    });
}

fn other_file_ui(ui: &mut Ui, draft: &Draft, commands: &mut Vec<Command>) {
    let table = draft.file.as_ref().map(|file| &file.0).filter(|table| table.columns.len() > 1);
    // A dropped table comes here on the reader's guess, which the user can overrule.
    if let Some(path) = table.and_then(|table| table.path.clone()) {
        if ui.link("Read it as other data…").clicked() {
            let reading = Reading::Open(OpenRequest::of(Source::File(path)));
            commands.push(Command::Ask(Question::Import { reading, doubt: None }));
        }
    } else if ui.link("Choose a list or results table…").clicked() {
        commands.push(Command::Choose(FilePurpose::Genes));
    }
}

fn count_of(preview: &Preview) -> String {
    if preview.conditions.is_empty() {
        counted(preview.passing, "gene")
    } else {
        let all = counted(preview.table.row_count(), "gene");
        format!("{} of {all} pass", grouped(preview.passing))
    }
}

fn text_ui(ui: &mut Ui, draft: &mut Draft) {
    let mut text = draft.text.clone();
    // Typing and pasting work without a click in the field first.
    let id = ui.scope_id().with("field of genes");
    let is_letter = |event: &egui::Event| matches!(event, egui::Event::Text(typed) if typed != " ");
    let is_unclaimed = ui.is_enabled() && !ui.ctx().text_edit_focused();
    if is_unclaimed && ui.input(|input| input.events.iter().any(is_letter)) {
        ui.memory_mut(|memory| memory.request_focus(id));
    }
    let area = egui::ScrollArea::vertical().id_salt("genes").min_scrolled_height(TEXT_HEIGHT);
    area.max_height(TEXT_HEIGHT).show(ui, |ui| {
        let field = egui::TextEdit::multiline(&mut text)
            .id(id)
            .hint_text(
                "Paste gene names or identifiers, such as TP53 BRCA1 ATM,\nor a table of fold \
                 changes. You can drop a file here too.",
            )
            .margin(8)
            .min_size(egui::vec2(0.0, TEXT_HEIGHT))
            .desired_width(f32::INFINITY);
        ui.add(field).accessible_name("Your genes");
    });
    if is_unclaimed {
        ui.input(|input| {
            for event in &input.events {
                if let egui::Event::Paste(pasted) = event {
                    text.clone_from(pasted);
                }
            }
        });
    }
    if text != draft.text {
        *draft = Draft { text, ..draft.emptied() };
    }
}

fn file_ui(ui: &mut Ui, draft: &mut Draft) {
    let Some(table) = draft.file.clone().map(|file| file.0) else { return };
    egui::Frame::group(ui.style()).inner_margin(8).show(ui, |ui| {
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                let remove = ui.add(egui::Button::new("×").frame(false));
                if remove.accessible_name("Remove the file").clicked() {
                    *draft = draft.emptied();
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(Label::new(strong(&table.title)).truncate());
                });
            });
        });
    });
}

fn row(ui: &mut Ui, label: &str, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        let text = ui.label(label);
        ui.add_space((LABEL_WIDTH - text.rect.width()).max(0.0));
        contents(ui);
    });
}

fn table_ui(ui: &mut Ui, preview: &Preview, draft: &mut Draft) {
    let table = &preview.table;
    row(ui, "Names", |ui| {
        let mut column = table.name_columns[0];
        let options = table.columns.iter().map(|column| &column.name).enumerate();
        if choice(ui, "Column of names", COLUMN_WIDTH, &mut column, options).changed() {
            draft.name_column = Some(column);
            draft.conditions = None;
        }
        let first = (0..table.row_count().min(3)).map(|row| table.columns[column].text(row));
        ui.add(
            Label::new(RichText::new(first.collect::<Vec<_>>().join(", ") + "…").weak()).truncate(),
        );
    });
    let shown = draft.conditions.clone().unwrap_or_else(|| preview.conditions.clone());
    let mut conditions = Vec::new();
    for (place, mut condition) in shown.iter().cloned().enumerate() {
        row(ui, if place == 0 { "Keep" } else { "and" }, |ui| {
            if ui.push_id(place, |ui| condition_ui(ui, preview, &mut condition)).inner {
                conditions.push(condition);
            }
        });
    }
    if let Some(next) = next_condition(preview, &conditions) {
        row(ui, "", |ui| {
            if ui.link("Add a condition").clicked() {
                conditions.push(next);
            }
        });
    }
    if conditions != shown {
        draft.conditions = Some(conditions);
    }
    if let Some(column) = &preview.fold_change {
        row(ui, "Colour", |ui| drop(ui.weak(column)));
    }
    if !table.warnings.is_empty() {
        hint(ui, sentence(&listed(&table.warnings, 2)));
    }
}

/// What people usually add to a filter on q: a change of more than two-fold, up or down.
fn next_condition(preview: &Preview, conditions: &[Condition]) -> Option<Condition> {
    let first = preview.table.measurements().next().map(|column| &column.name);
    let column = preview.fold_change.as_ref().or(first)?.clone();
    let condition = Condition { column, comparison: Comparison::Beyond, bound: 1.0 };
    (conditions.len() < MOST_CONDITIONS).then_some(condition)
}

/// False if the user removes the condition.
fn condition_ui(ui: &mut Ui, preview: &Preview, condition: &mut Condition) -> bool {
    let columns = preview.table.measurements().map(|column| (column.name.clone(), &column.name));
    choice(ui, "Column to filter by", COLUMN_WIDTH, &mut condition.column, columns);
    let comparisons = Comparison::ALL.map(|comparison| (comparison, comparison.title()));
    choice(ui, "Comparison", 96.0, &mut condition.comparison, comparisons);
    let speed = if condition.bound.abs() < 0.5 { 0.001 } else { 0.02 };
    // Left to itself, the field would show a bound of 1e-6 as 0.
    let bound = egui::DragValue::new(&mut condition.bound)
        .speed(speed)
        .custom_formatter(|bound, _| exact(bound))
        .custom_parser(|text| parse_number(&text.trim().replace(',', ".")));
    ui.add(bound).accessible_name("Bound");
    let remove = ui.add(egui::Button::new("×").frame(false));
    !remove.accessible_name("Remove this condition").clicked()
}

fn place_ui(ui: &mut Ui, draft: &mut Draft, open_network: Option<&str>) {
    match open_network {
        Some(title) => row(ui, "Look in", |ui| {
            let options = [(true, title), (false, "STRING")];
            choice(ui, "Where to look", CHOICE_WIDTH, &mut draft.is_for_open_network, options);
        }),
        None => draft.is_for_open_network = false,
    }
    if draft.is_for_open_network {
        return;
    }
    row(ui, "Species", |ui| species_ui(ui, &mut draft.address.species, CHOICE_WIDTH));
    row(ui, "Links", |ui| {
        let options = [
            (LinkKind::Functional, "Functional: proteins that work together"),
            (LinkKind::Physical, "Physical: proteins that bind"),
        ];
        choice(ui, "Links", CHOICE_WIDTH, &mut draft.address.links, options);
    });
}
