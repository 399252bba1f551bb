//! The list of shortcuts, and About.

use egui::Ui;

use super::form::{Buttons, Dialog, Form};
use crate::app::kit::widgets::hint;
use crate::app::state::actions::ACTIONS;
use crate::cluster::Algorithm;

const MOUSE: [(&str, &str); 9] = [
    ("Drag, or two fingers", "Pan"),
    ("Wheel or pinch", "Zoom at the pointer"),
    ("Click", "Select a node, an edge or a cluster"),
    ("Shift+click", "Add or remove a node"),
    ("Shift+drag", "Select a box"),
    ("Drag a node", "Move it, and pin it there"),
    ("Drag a cluster's name", "Move it"),
    ("Double click", "Zoom to a cluster, or fit all"),
    ("Right click", "More"),
];

pub(super) struct Shortcuts;

impl Dialog for Shortcuts {
    fn title(&self) -> &'static str {
        "Mouse and keyboard"
    }

    fn width(&self) -> f32 {
        780.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let mut rows = MOUSE.map(|(gesture, effect)| (gesture.to_owned(), effect)).to_vec();
        for row in ACTIONS {
            if let Some(keys) = row.keys {
                rows.push((ui.ctx().format_shortcut(&keys), row.label.trim_end_matches('…')));
            }
        }
        ui.columns(2, |sides| {
            for (side, rows) in rows.chunks(rows.len().div_ceil(2)).enumerate() {
                let grid = egui::Grid::new(("shortcuts", side)).min_row_height(16.0);
                grid.spacing([14.0, 2.0]).show(&mut sides[side], |ui| {
                    for (keys, effect) in rows {
                        ui.weak(keys);
                        ui.label(*effect);
                        ui.end_row();
                    }
                });
            }
        });
        form.buttons(ui, Buttons::dismiss("Close"));
    }
}

/// A line for each: its name, version and licence.
const LIBRARIES: &str = include_str!("../../../assets/libraries.tsv");
const LIST_HEIGHT: f32 = 220.0;

#[derive(Default)]
pub(super) struct About {
    shows_libraries: bool,
}

fn citations_ui(ui: &mut Ui) {
    for descriptor in Algorithm::all().iter().map(Algorithm::descriptor) {
        let line = format!("{}: {}.", descriptor.title, descriptor.citation);
        ui.add(egui::Label::new(line).selectable(true).wrap());
    }
}

fn libraries_ui(ui: &mut Ui) {
    hint(ui, "Their terms stand in full in NOTICES.txt, which comes with each package.");
    for line in LIBRARIES.lines() {
        if let Some((library, licence)) = line.rsplit_once('\t') {
            ui.label(format!("{}: {licence}", library.replace('\t', " ")));
        }
    }
}

impl Dialog for About {
    fn title(&self) -> &'static str {
        "About Coterie"
    }

    fn width(&self) -> f32 {
        520.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        ui.label(format!(
            "Version {}. Finds overlapping clusters in biological networks, and needs no \
             connection to do so.",
            env!("CARGO_PKG_VERSION")
        ));
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.shows_libraries, false, "Methods to cite");
            ui.selectable_value(&mut self.shows_libraries, true, "Libraries and fonts");
        });
        let area = egui::ScrollArea::vertical().id_salt(self.shows_libraries).auto_shrink(false);
        area.max_height(LIST_HEIGHT)
            .min_scrolled_height(LIST_HEIGHT)
            .show(ui, |ui| if self.shows_libraries { libraries_ui(ui) } else { citations_ui(ui) });
        ui.add_space(4.0);
        hint(
            ui,
            "Set in Inter, by Rasmus Andersson (SIL Open Font License). The cluster colours are \
             from Okabe and Ito, and from Paul Tol.",
        );
        form.buttons(ui, Buttons::dismiss("Close"));
    }
}
