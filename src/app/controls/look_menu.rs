//! The menu that gives the selected nodes or edges a look of their own.

use std::sync::Arc;

use egui::{Sense, Ui};

use crate::analysis::style::{self, Look, Override};
use crate::app::kit::theme::colour;
use crate::app::state::command::Command;
use crate::app::state::view::View;
use crate::graph::sets;
use crate::scene::glyphs::Glyph;
use crate::scene::{Colour, Theme};

const SWATCH_SIDE: f32 = 19.0;
const SIZES: [(u32, &str); 4] =
    [(60, "Small"), (100, "Usual"), (150, "Large"), (220, "Very large")];

pub(crate) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    if view.selection.nodes.is_empty() {
        return;
    }
    let selection = view.selection;
    let whole = &view.analysis.data.network;
    let of_selection = |look| Override::of(whole, &selection.nodes, &selection.edges, look);
    ui.menu_button("Look", |ui| {
        let look = match selection.edges.is_empty() {
            true => node_look_ui(ui, view),
            false => edge_look_ui(ui, view.theme),
        };
        if let Some(own) = look.map(of_selection) {
            view.emit(Command::change("change of look", |analysis| {
                own.add_to(Arc::make_mut(&mut analysis.style.overrides));
            }));
            ui.close();
        }
        if !view.analysis.style.overrides.is_empty() && ui.button("Back to the style").clicked() {
            let own = of_selection(Look::Labelled(false));
            view.emit(Command::change("change of look", move |analysis| {
                own.clear_from(Arc::make_mut(&mut analysis.style.overrides));
            }));
        }
    });
}

fn node_look_ui(ui: &mut Ui, view: &View<'_>) -> Option<Look> {
    let mut is_labelled = sets::is_subset(&view.selection.nodes, &view.styled.always_labelled);
    let is_toggled = ui.checkbox(&mut is_labelled, "Always label these").clicked();
    let mut look = is_toggled.then_some(Look::Labelled(is_labelled));
    ui.weak("Colour");
    look = paints_ui(ui, "Colour", view.theme).map(Look::Colour).or(look);
    ui.weak("Border");
    look = paints_ui(ui, "Border", view.theme).map(Look::Border).or(look);
    let shapes = Glyph::ALL.map(|glyph| (Look::Shape(glyph), glyph.title()));
    let sizes = SIZES.map(|(hundredths, title)| (Look::Size(hundredths), title));
    for (title, options) in [("Shape", &shapes[..]), ("Size", &sizes)] {
        ui.menu_button(title, |ui| look = options_ui(ui, options).or(look));
    }
    look
}

fn edge_look_ui(ui: &mut Ui, theme: Theme) -> Option<Look> {
    let colour = paints_ui(ui, "Colour", theme).map(Look::Colour);
    options_ui(ui, &[(Look::Dashed(false), "Solid"), (Look::Dashed(true), "Dashed")]).or(colour)
}

fn options_ui(ui: &mut Ui, options: &[(Look, &str)]) -> Option<Look> {
    let mut chosen = None;
    for &(look, title) in options {
        if ui.button(title).clicked() {
            chosen = Some(look);
        }
    }
    chosen
}

fn paints_ui(ui: &mut Ui, name: &str, theme: Theme) -> Option<u8> {
    let paints = (0..style::PAINTS).map(|place| style::paint(place, theme));
    swatches_ui(ui, name, paints, None, theme)
}

/// A row of colours, with a ring round the `own` one. Gives the place of one that is clicked.
pub(super) fn swatches_ui(
    ui: &mut Ui,
    name: &str,
    fills: impl Iterator<Item = Colour>,
    own: Option<u8>,
    theme: Theme,
) -> Option<u8> {
    let mut clicked = None;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for (place, fill) in (0..).zip(fills) {
            let size = egui::Vec2::splat(SWATCH_SIDE);
            let (rect, response) = ui.allocate_exact_size(size, Sense::click());
            response.widget_info(|| {
                let name = format!("{name} {}", place + 1);
                egui::WidgetInfo::labeled(egui::accesskit::Role::Button, true, name)
            });
            ui.painter().circle_filled(rect.center(), SWATCH_SIDE / 2.0 - 3.0, colour(fill));
            if own == Some(place) || response.hovered() {
                let ring = (1.2, colour(theme.ink()));
                ui.painter().circle_stroke(rect.center(), SWATCH_SIDE / 2.0 - 1.0, ring);
            }
            if response.clicked() {
                clicked = Some(place);
            }
        }
    });
    clicked
}
