//! The choices about a table that are not the role of a column.

use egui::Ui;

use crate::app::kit::widgets::{choice, field};
use crate::formats::table::plan::Role;
use crate::formats::table::{Choices, Preview};
use crate::formats::{Conversion, Format, ListOptions, Purpose, ReadOptions};
use crate::similarity::Measure;
use crate::wording::grouped;

const CONTROL_WIDTH: f32 = 210.0;
/// It can be changed once the table is open.
const MOST_VARIABLE: usize = 2000;
const GAP: f32 = 28.0;
const KINDS_OF_TABLE: [Format; 7] = [
    Format::Edges,
    Format::Sif,
    Format::Mitab,
    Format::Matrix,
    Format::Distances,
    Format::Expression,
    Format::Smiles,
];

/// What is being typed as the list of samples. It counts once the field is left.
#[derive(Default)]
pub(super) struct SamplesField {
    text: String,
}

fn pick<T: PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> bool {
    field(ui, label, "", |ui| choice(ui, label, CONTROL_WIDTH, value, choices)).changed()
}

pub(super) fn ui(
    ui: &mut Ui,
    preview: &Preview,
    purpose: Purpose,
    choices: &mut Choices,
    samples: &mut SamplesField,
) {
    let spacing = ui.spacing().item_spacing;
    ui.spacing_mut().item_spacing.x = GAP;
    ui.columns_const(|[left, right]| {
        left.spacing_mut().item_spacing = spacing;
        right.spacing_mut().item_spacing = spacing;
        layout_ui(left, preview, purpose, choices);
        match choices.data.format {
            _ if purpose != Purpose::Data => organism_ui(right, preview, &mut choices.list),
            Some(Format::Expression) => profiles_ui(left, right, &mut choices.data, samples),
            Some(Format::Matrix | Format::Distances | Format::Smiles) => {}
            _ => network_ui(right, preview, &mut choices.data),
        }
    });
    ui.spacing_mut().item_spacing = spacing;
}

/// The part of the file, its kind and its header. What was chosen under one of these says nothing
/// under another, so changing it drops the choices that follow.
fn layout_ui(ui: &mut Ui, preview: &Preview, purpose: Purpose, choices: &mut Choices) {
    let mut sheet = choices.data.sheet.clone();
    let mut format = choices.data.format;
    let mut header = None;
    let mut by_rows = choices.list.by_rows;
    let mut is_changed = false;
    if let Some(parts) = &preview.parts {
        let names = parts.names.iter().map(|name| (Some(name.clone()), name));
        if pick(ui, parts.title, &mut sheet, names) {
            format = None;
            by_rows = false;
            is_changed = true;
        }
    }
    if purpose == Purpose::Data && preview.is_table() {
        let kinds = KINDS_OF_TABLE.map(|kind| (Some(kind), kind.title()));
        is_changed |= pick(ui, "Kind of data", &mut format, kinds);
    } else if !matches!(purpose, Purpose::Data | Purpose::Join) {
        let layouts = [(false, "The roles above"), (true, "A group on each row")];
        is_changed |= pick(ui, "Layout", &mut by_rows, layouts);
    }
    if let Some(mut has_header) = preview.has_header
        && ui.checkbox(&mut has_header, "The first row names the columns").changed()
    {
        header = Some(has_header);
        is_changed = true;
    }
    if is_changed {
        // Naming a column is what keeps a table from being read row by row again.
        let names = (choices.list.by_rows && !by_rows).then(|| "1".to_owned());
        let groups = names.as_ref().map(|_| "2".to_owned());
        choices.data = ReadOptions { sheet: sheet.clone(), format, header, ..Default::default() };
        choices.list = ListOptions { sheet, header, by_rows, names, groups, organism: None };
    }
}

fn network_ui(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    if preview.roles.contains(&Role::Weight) {
        let conversions = Conversion::ALL.map(|conversion| (Some(conversion), conversion.title()));
        let all = [(None, "Leave as they are")].into_iter().chain(conversions);
        pick(ui, "Convert weights", &mut options.convert, all);
    }
    ui.checkbox(&mut options.unite, "Unite nodes that have one gene name").on_hover_text(
        "Isoforms or protein groups of a gene become one node, with all their edges",
    );
}

fn profiles_ui(
    left: &mut Ui,
    right: &mut Ui,
    options: &mut ReadOptions,
    samples: &mut SamplesField,
) {
    left.checkbox(&mut options.log, "Take logarithms")
        .on_hover_text("log2(x + 1), so that a few large counts do not decide every correlation");
    let mut is_filtered = options.most_variable.is_some();
    let kept = options.most_variable.unwrap_or(MOST_VARIABLE);
    let label = format!("Keep the {} most variable genes", grouped(kept));
    if left.checkbox(&mut is_filtered, label).changed() {
        options.most_variable = is_filtered.then_some(kept);
    }
    left.checkbox(&mut options.absolute, "Absolute value")
        .on_hover_text("Opposite profiles count as similar");
    left.checkbox(&mut options.all_rows, "Keep rows of totals and decoys");
    let tip = "Headings, column numbers, ranges or a pattern, with commas between them";
    let typed = field(right, "Samples", tip, |ui| {
        let text = egui::TextEdit::singleline(&mut samples.text).hint_text("5-12, or LFQ*");
        ui.add_sized([CONTROL_WIDTH, ui.spacing().interact_size.y], text)
    });
    if typed.lost_focus() {
        options.samples = Some(samples.text.trim().to_owned()).filter(|list| !list.is_empty());
    } else if !typed.has_focus() {
        samples.text = options.samples.clone().unwrap_or_default();
    }
    let mut measure = options.measure.unwrap_or_default();
    if pick(
        right,
        "Compare by",
        &mut measure,
        Measure::ALL.map(|measure| (measure, measure.title())),
    ) {
        options.measure = Some(measure).filter(|&measure| measure != Measure::default());
    }
    let axes = [(Some(false), "Rows"), (Some(true), "Columns")];
    pick(right, "Genes are in", &mut options.transpose, axes);
}

fn organism_ui(ui: &mut Ui, preview: &Preview, options: &mut ListOptions) {
    if preview.organisms.len() > 1 {
        let usual = [(None, "The best fit"), (Some("all".to_owned()), "All")];
        let named = preview.organisms.iter().map(|name| (Some(name.clone()), name.as_str()));
        pick(ui, "Organism", &mut options.organism, usual.into_iter().chain(named));
    }
}
