//! The side panel's section on style. What few need stays folded away.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Button, Ui};

use crate::analysis::style::{self, NAME, Scale, Style, mappable};
use crate::analysis::viewing::{self, ViewKind};
use crate::app::controls::filter_form;
use crate::app::kit::widgets::{choice, field, hint, number};
use crate::app::state::actions::Action;
use crate::app::state::command::{Command, Edit, Undo};
use crate::app::state::tasks::Task;
use crate::app::state::view::View;
use crate::scene::palette::Palette;
use crate::scene::ruler::Ruler;
use crate::scene::{Presence, Styled};
use crate::wording::short;

const CHOICE_WIDTH: f32 = 148.0;
const EDGE_CHOICE_WIDTH: f32 = 120.0;
const MENU_WIDTH: f32 = 230.0;
const MOST_SLICES: usize = 8;
const CHANGE: &str = "change of style";

pub(super) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    let analysis = view.analysis;
    let mut style = analysis.style.clone();
    let all = mappable(analysis, false);
    let numeric = mappable(analysis, true);
    let tip = "Outlines keep showing the clusters";
    if mapping_ui(ui, ["Colour", tip, "By cluster"], &mut style.colour_by, &all) {
        style.scale = Scale::default();
        style.further_slices.clear();
    }
    if let Some(ruler) = view.styled.ruler.filter(|_| style.colour_by.is_some()) {
        ui.horizontal(|ui| {
            lasting_menu(ui, "Scale", |ui| scale_ui(ui, &mut style.scale, ruler));
            lasting_menu(ui, "Compare columns", |ui| slices_ui(ui, &mut style, &numeric));
        });
    }
    let tip = "A node's area follows the value";
    mapping_ui(ui, ["Size", tip, "All the same"], &mut style.size_by, &numeric);
    let tip = "Labels appear as zooming makes room";
    let labels = [&[NAME], &all[..]].concat();
    mapping_ui(ui, ["Label", tip, "The usual name"], &mut style.label_by, &labels);
    let tip = "Expression, names or any other columns, to map or to filter by";
    if ui.button(Action::JoinTable.label()).on_hover_text(tip).clicked() {
        view.emit(Command::Act(Action::JoinTable));
    }
    switches_ui(ui, view, &mut style);
    egui::CollapsingHeader::new("Shapes, edges and type").show_unindented(ui, |ui| {
        let tip = "Numbers are parted at 0, at a p of 0.05, or at their median";
        mapping_ui(ui, ["Shape", tip, "Circles"], &mut style.shape_by, &all);
        mapping_ui(ui, ["Border", tip, "None"], &mut style.border_by, &all);
        edges_ui(ui, view, &mut style);
        let mut size = style.label_size.unwrap_or(Styled::USUAL_LABEL_SIZE);
        let limit = number(&mut size, style::LABEL_SIZES, 0.05).max_decimals(1);
        if field(ui, "Label size", "", |ui| ui.add(limit)).changed() {
            style.label_size = Some(size);
        }
        hint(ui, "Select nodes or edges to give them a look of their own.");
    });
    if style != analysis.style {
        let undo = if ui.ctx().text_edit_focused() { Undo::Typing } else { Undo::Dragging };
        let change = Box::new(|analysis: &mut crate::analysis::Analysis| analysis.style = style);
        view.emit(Command::Edit(Edit::Change(CHANGE, undo, change)));
    }
}

/// Whether another column was chosen. The words are its label, its tip, and what no column means.
fn mapping_ui(ui: &mut Ui, words: [&str; 3], mapped: &mut Option<String>, names: &[&str]) -> bool {
    let [label, tip, unmapped] = words;
    let before = mapped.clone();
    let columns = names.iter().map(|&name| (Some(name.to_owned()), name));
    let options = [(None, unmapped)].into_iter().chain(columns);
    let width = if label.len() > "Colour".len() { EDGE_CHOICE_WIDTH } else { CHOICE_WIDTH };
    field(ui, label, tip, |ui| choice(ui, label, width, mapped, options));
    *mapped != before
}

/// A menu that stays open while its controls are used.
fn lasting_menu(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    let config = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::from_button(Button::new(title)).config(config).ui(ui, |ui| {
        ui.set_width(MENU_WIDTH);
        contents(ui);
    });
}

/// Shows the values of the `ruler` in use, and fixes those that the user changes.
fn scale_ui(ui: &mut Ui, scale: &mut Scale, ruler: Ruler) {
    for palette in Palette::ALL {
        if ui.radio(ruler.palette == palette, palette.title()).clicked() {
            scale.palette = Some(palette);
        }
    }
    ui.separator();
    let limits = [
        ("From", &mut scale.low, Some(ruler.low)),
        ("Centre", &mut scale.centre, ruler.centre),
        ("To", &mut scale.high, Some(ruler.high)),
    ];
    for (label, own, in_use) in limits {
        let Some(shown) = in_use.map(|in_use| own.unwrap_or(in_use)) else { continue };
        let span = if ruler.is_logarithmic { shown.abs() } else { ruler.high - ruler.low };
        let mut value = shown;
        let limit = number(&mut value, f64::MIN..=f64::MAX, span / 100.0)
            .custom_formatter(|value, _| short(value))
            .custom_parser(|text| crate::graph::parse_number(text.trim()));
        field(ui, label, "", |ui| ui.add(limit));
        if value != shown {
            *own = Some(value);
        }
    }
    let mut is_logarithmic = ruler.is_logarithmic;
    let tip = "For values that are all 0 or above";
    if ui.checkbox(&mut is_logarithmic, "Logarithmic").on_hover_text(tip).clicked() {
        scale.is_logarithmic = Some(is_logarithmic);
    }
    if *scale != Scale::default() && ui.button("Fit it to the data again").clicked() {
        *scale = Scale::default();
    }
}

fn slices_ui(ui: &mut Ui, style: &mut Style, numeric: &[&str]) {
    ui.vertical(|ui| hint(ui, "Each is a slice of every node, and all share one scale."));
    let others = numeric.iter().filter(|&&name| Some(name) != style.colour_by.as_deref());
    egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for &name in others.filter(|name| !style::is_computed(name)) {
            let slices = &mut style.further_slices;
            let place = slices.iter().position(|slice| slice == name);
            let has_room = place.is_some() || slices.len() + 1 < MOST_SLICES;
            if ui.add_enabled(has_room, egui::Checkbox::new(&mut place.is_some(), name)).clicked() {
                match place {
                    Some(place) => drop(slices.remove(place)),
                    None => slices.push(name.to_owned()),
                }
            }
        }
    });
}

fn switches_ui(ui: &mut Ui, view: &mut View<'_>, style: &mut Style) {
    let analysis = view.analysis;
    if analysis.data.has_threshold() {
        ui.checkbox(&mut style.width_by_weight, "Edge width by weight");
    }
    let has_terms = !analysis.annotations.is_empty();
    for (hides, label, applies) in [
        (&mut style.hides_labels, "Labels", true),
        (&mut style.hides_outlines, "Outlines", analysis.run().is_some()),
        (&mut style.hides_terms, "Name clusters by their terms", has_terms),
    ] {
        if applies && ui.checkbox(&mut !*hides, label).clicked() {
            *hides = !*hides;
        }
    }
    let kind = viewing::shown_kind(analysis);
    let presences =
        [(Presence::Shown, "Shown"), (Presence::Faded, "Faded"), (Presence::Hidden, "Hidden")];
    for (label, tip, presence, applies) in [
        (
            "Outside edges",
            "The edges that lie within no cluster. Runs use them even if hidden",
            &mut style.edges_between_clusters,
            kind != ViewKind::Cards,
        ),
        (
            "Unclustered",
            "The nodes that are in no cluster that is drawn. Runs use them even if hidden",
            &mut style.unclustered_nodes,
            kind == ViewKind::Network,
        ),
    ] {
        if applies && analysis.run().is_some() {
            field(ui, label, tip, |ui| choice(ui, label, 100.0, presence, presences));
        }
    }
    if kind == ViewKind::Network
        && analysis.run().is_some()
        && ui
            .checkbox(&mut analysis.layout.gathers.clone(), "Gather each cluster")
            .on_hover_text("Let the layout draw the members of a cluster together")
            .clicked()
    {
        view.emit(Command::Act(Action::Gather));
    }
}

fn edges_ui(ui: &mut Ui, view: &mut View<'_>, style: &mut Style) {
    let network = view.network.clone();
    let names: Vec<&str> =
        filter_form::edge_columns(&network).iter().map(|&(name, _)| name).collect();
    if names.is_empty() {
        return;
    }
    mapping_ui(ui, ["Edge colour", "", "By cluster"], &mut style.edge_colour_by, &names);
    let mut column = style.dashed_edges.as_ref().map(|rule| rule.column.clone());
    if mapping_ui(ui, ["Dashed by", "", "No dashes"], &mut column, &names) {
        let network = network.clone();
        // The first rule depends on all of the column's values.
        view.emit(Command::start(Task::Grouping, move |_| {
            let column = column.and_then(|name| network.edge_column(&name));
            let rule = column.as_ref().map(style::usual_dash_rule);
            Ok(vec![Command::change(CHANGE, |analysis| analysis.style.dashed_edges = rule)])
        }));
    }
    if let Some(rule) = style.dashed_edges.as_mut().filter(|rule| names.contains(&&*rule.column)) {
        filter_form::rule_ui(ui, rule, &network);
    }
}
