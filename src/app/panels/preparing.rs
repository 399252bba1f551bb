//! The part of the side panel that prepares an expression table or molecules.

use std::ops::RangeInclusive;

use egui::{Button, Frame, Ui};

use crate::app::kit::theme::colour;
use crate::app::kit::widgets::{self, at_right, choice, field, hint, strong};
use crate::app::state::command::Command;
use crate::app::state::preparing::{self, Wanted};
use crate::app::state::requests::{FilePurpose, Load};
use crate::app::state::view::View;
use crate::formats::ReadOptions;
use crate::formats::prepare::{Basis, Measurements};
use crate::scene::Theme;
use crate::similarity::Measure;
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::preparation::Compared;
use crate::wording::{counted, grouped};

const CONTROL_WIDTH: f32 = 124.0;
const SAMPLE_LIST_HEIGHT: f32 = 150.0;
const OFFER_TINT: f32 = 0.1;
/// The shortest correlation, and the fewest sightings that are worth asking for.
const FEWEST_VALUES: usize = 3;
const FIRST_MOST_VARIABLE: usize = 1000;

pub(super) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    let analysis = view.analysis;
    let basis = &analysis.unedited().basis;
    if basis.raw.is_none() {
        return;
    }
    let memory = egui::Id::unique("wanted preparation");
    let wanted = ui.data(|data| data.get_temp::<Wanted>(memory)?.options());
    let shown = wanted.as_deref().unwrap_or(&analysis.data.options);
    let mut options = shown.clone();
    match basis.table() {
        Some(table) => proposal_ui(ui, table, &mut options, view.theme),
        None => molecule_offers_ui(ui, basis, &mut options, view.theme),
    }
    let header = egui::CollapsingHeader::new(strong("Prepare the data"));
    header.show_unindented(ui, |ui| match basis.table() {
        Some(table) => {
            steps_ui(ui, table, &mut options);
            comparison_ui(ui, table, basis, &mut options);
            samples_ui(ui, table, &mut options, view.commands);
        }
        None => molecules_ui(ui, &mut options),
    });
    if options != *shown {
        let (command, wanted) = preparing::prepare(analysis, options);
        ui.data_mut(|data| data.insert_temp(memory, wanted));
        view.emit(command);
    }
}

/// Whether the offer was taken.
fn offer_ui(ui: &mut Ui, text: &str, button: &str, theme: Theme) -> bool {
    let fill = colour(theme.panel().towards(theme.warning(), OFFER_TINT));
    let frame = Frame::new().fill(fill).corner_radius(6).inner_margin(8);
    let shown = frame.show(ui, |ui| {
        ui.add(egui::Label::new(egui::RichText::new(text).small()).wrap());
        let size = [ui.available_width(), ui.spacing().interact_size.y];
        ui.add_sized(size, Button::new(button)).clicked()
    });
    shown.inner
}

fn proposal_ui(ui: &mut Ui, table: &Measurements, options: &mut ReadOptions, theme: Theme) {
    let Some(proposal) = table.proposal(options) else { return };
    if offer_ui(ui, &proposal.advice(), "Take the usual steps", theme) {
        *options = options.following(proposal);
    }
}

fn molecule_offers_ui(ui: &mut Ui, basis: &Basis, options: &mut ReadOptions, theme: Theme) {
    // One at a time, since stripping salts may show more repeats.
    if basis.salts > 0 && !options.strip_salts {
        let salts = counted(basis.salts, "molecule");
        let text = format!("Counter-ions count towards the similarity of {salts}.");
        options.strip_salts = offer_ui(ui, &text, "Compare without salts", theme);
    } else if basis.repeats > 0 && !options.unite_compounds {
        let repeats = counted(basis.repeats, "molecule");
        let text = format!("Duplicate structures, stereochemistry aside: {repeats}.");
        options.unite_compounds = offer_ui(ui, &text, "Unite them", theme);
    }
}

/// A number that counts only once it has been typed or let go of, since each change is long work.
fn count_ui(ui: &mut Ui, name: &str, count: &mut usize, range: RangeInclusive<usize>) {
    let memory = egui::Id::unique(("dragged count", name));
    let mut shown = ui.data_mut(|data| data.remove_temp(memory)).unwrap_or(*count);
    let speed = (shown as f64 / 100.0).max(0.2);
    let response = ui.add(widgets::number(&mut shown, range, speed)).accessible_name(name);
    if response.dragged() {
        ui.data_mut(|data| data.insert_temp(memory, shown));
    } else {
        *count = shown;
    }
}

/// A step that takes a number, which shows once the step is ticked.
struct CountedStep {
    label: &'static str,
    number_name: &'static str,
    tip: &'static str,
    first: usize,
    range: RangeInclusive<usize>,
}

impl CountedStep {
    fn ui(self, ui: &mut Ui, value: &mut Option<usize>) {
        ui.horizontal(|ui| {
            let mut is_on = value.is_some();
            if ui.checkbox(&mut is_on, self.label).on_hover_text(self.tip).changed() {
                *value = is_on.then_some(self.first);
            }
            if let Some(count) = value {
                at_right(ui, |ui| count_ui(ui, self.number_name, count, self.range));
            }
        });
    }
}

fn steps_ui(ui: &mut Ui, table: &Measurements, options: &mut ReadOptions) {
    let samples = table.samples.names.len().saturating_sub(options.without_samples.len()).max(1);
    let genes = table.rows.len().max(2);
    ui.checkbox(&mut options.cpm, "Counts per million")
        .on_hover_text("So that a sample that was read more deeply is not higher in every gene");
    let seen = CountedStep {
        label: "Seen in at least",
        number_name: "Least samples in which a gene is seen",
        tip: "Keep the genes that have a value other than 0 in this many samples. Rarer ones \
              correlate by chance",
        first: FEWEST_VALUES.min(samples),
        range: 1..=samples,
    };
    seen.ui(ui, &mut options.min_seen);
    ui.checkbox(&mut options.log, "Logarithms")
        .on_hover_text("log2(x + 1), so that a few large values do not decide every correlation");
    let variable = CountedStep {
        label: "Most variable",
        number_name: "Number of most variable genes",
        tip: "Keep this many genes, those of the greatest variance after the steps above",
        first: FIRST_MOST_VARIABLE.min(genes / 2).max(2),
        range: 2..=genes,
    };
    variable.ui(ui, &mut options.most_variable);
}

fn comparison_ui(ui: &mut Ui, table: &Measurements, basis: &Basis, options: &mut ReadOptions) {
    let mut nodes = options.nodes.unwrap_or(table.usually_compared);
    let sides = [(Compared::Genes, "Genes"), (Compared::Samples, "Samples")];
    let tip = "What is compared, and so clustered";
    if field(ui, "Nodes are", tip, |ui| choice(ui, "Nodes are", CONTROL_WIDTH, &mut nodes, sides))
        .changed()
    {
        options.nodes = Some(nodes).filter(|&nodes| nodes != table.usually_compared);
        // It counted the values of the other side.
        options.min_overlap = None;
    }
    let mut measure = options.measure.unwrap_or_default();
    let measures = Measure::ALL.map(|own| (own, own.title().split(' ').next().unwrap_or_default()));
    let tip = "Pearson compares the shapes of profiles, Spearman their ranks, and Euclidean their \
               values. Tanimoto is for tables of 0 and 1";
    if field(ui, "Measure", tip, |ui| choice(ui, "Measure", CONTROL_WIDTH, &mut measure, measures))
        .changed()
    {
        options.measure = Some(measure).filter(|&measure| measure != Measure::default());
    }
    ui.checkbox(&mut options.absolute, "Opposites are similar")
        .on_hover_text("A negative correlation counts as much as a positive one");
    let width = basis.features.names.len();
    if width > FEWEST_VALUES || options.min_overlap.is_some() {
        let overlap = CountedStep {
            label: "Least overlap",
            number_name: "Least values that two profiles share",
            tip: "Where values are missing, compare two profiles only if they share this many",
            first: (width / 2).max(FEWEST_VALUES),
            range: FEWEST_VALUES..=width.max(FEWEST_VALUES),
        };
        overlap.ui(ui, &mut options.min_overlap);
    }
}

fn samples_ui(
    ui: &mut Ui,
    table: &Measurements,
    options: &mut ReadOptions,
    commands: &mut Vec<Command>,
) {
    let names = &table.samples.names;
    let used = names.len().saturating_sub(options.without_samples.len());
    let title = format!("Samples: {} of {}", grouped(used), grouped(names.len()));
    egui::CollapsingHeader::new(title).id_salt("samples").show_unindented(ui, |ui| {
        let list = egui::ScrollArea::vertical().max_height(SAMPLE_LIST_HEIGHT);
        let row_height = ui.spacing().interact_size.y;
        list.auto_shrink([false, true]).show_rows(ui, row_height, names.len(), |ui, rows| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
            for name in &names[rows] {
                let mut is_used = !options.without_samples.contains(name);
                if ui.checkbox(&mut is_used, name).changed() {
                    options.without_samples.retain(|other| other != name);
                    options.without_samples.extend((!is_used).then(|| name.clone()));
                }
            }
        });
        if used < names.len() && ui.button("Use all the samples").clicked() {
            options.without_samples.clear();
        }
        let tip = "A table with a row for each sample, whose columns the heat map shows";
        if ui.button("Annotate the samples…").on_hover_text(tip).clicked() {
            commands.push(Command::Choose(FilePurpose::Load(Load::Samples)));
        }
    });
}

fn molecules_ui(ui: &mut Ui, options: &mut ReadOptions) {
    let mut kind = options.fingerprint.unwrap_or_default();
    let kinds = [(Fingerprint::Path, "Paths"), (Fingerprint::Morgan, "Morgan")];
    let tip = "Paths of up to 6 bonds suit close analogues. Morgan's surroundings of each atom, \
               to radius 2, suit more varied sets";
    let label = "Fingerprint";
    if field(ui, label, tip, |ui| choice(ui, label, CONTROL_WIDTH, &mut kind, kinds)).changed() {
        options.fingerprint = Some(kind).filter(|&kind| kind != Fingerprint::default());
    }
    ui.checkbox(&mut options.strip_salts, "Strip salts")
        .on_hover_text("Compare the parent compounds, without counter-ions, solvents and charges");
    ui.checkbox(&mut options.unite_compounds, "Unite repeated compounds");
    if options.unite_compounds {
        hint(ui, "Stereoisomers count as one compound.");
    }
}
