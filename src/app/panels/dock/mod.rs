//! The tabs under the canvas. Each is one file, and one entry in [`TABS`].

mod compare;
mod hubs;
mod levels;
mod overlaps;
mod profiles;
mod scores;
mod sweep;
mod tab;
mod tables;
mod terms;
mod threshold;
mod tree;

use egui::{Frame, Margin, Panel, Ui};

use self::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::app::kit::widgets::CLIP_MARGIN;
use crate::app::state::requests::Matter;
use crate::app::state::view::View;

const TABS: &[Entry] = &[
    threshold::TAB,
    profiles::PROFILES,
    profiles::HEAT_MAP,
    tables::NODES,
    tables::EDGES,
    hubs::TAB,
    levels::TAB,
    tree::TAB,
    overlaps::TAB,
    scores::TAB,
    terms::TAB,
    compare::TAB,
    sweep::TAB,
];
#[cfg(test)]
pub(crate) const TAB_COUNT: usize = TABS.len();

const LEAST_HEIGHT: f32 = 170.0;
const LEAST_FIRST_HEIGHT: f32 = 230.0;
const MOST_HEIGHT_SHARE: f32 = 0.75;
/// Windows whose heights differ by about this much each remember a height of the dock.
const WINDOW_HEIGHT_CLASS: u32 = 150;

pub(crate) struct Dock {
    /// A place in [`TABS`].
    pub open: Option<usize>,
    tabs: Vec<Box<dyn Tab>>,
}

impl Default for Dock {
    fn default() -> Self {
        Self { open: None, tabs: TABS.iter().map(|entry| (entry.new)()).collect() }
    }
}

fn place_of(matter: Matter) -> Option<usize> {
    TABS.iter().position(|entry| entry.shows == Some(matter))
}

impl Dock {
    pub fn show(&mut self, matter: Matter) {
        self.open = place_of(matter);
    }

    pub fn show_or_hide(&mut self, matter: Matter) {
        self.toggle(place_of(matter));
    }

    fn toggle(&mut self, place: Option<usize>) {
        self.open = if self.open == place { None } else { place };
    }

    pub fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        let frame = Frame::side_top_panel(ui.style()).inner_margin(Margin::symmetric(10, 5));
        Panel::bottom("tabs").frame(frame).resizable(false).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.labels_ui(ui, view));
        });
        let Some(place) = self.open.filter(|&place| (TABS[place].applies_to)(view.analysis)) else {
            return;
        };
        let room = ui.available_height();
        let share = TABS[place].height;
        let window_class = ui.ctx().content_rect().height() as u32 / WINDOW_HEIGHT_CLASS;
        Panel::bottom(("dock", share > USUAL_HEIGHT, window_class))
            .frame(frame.inner_margin(Margin { left: 10, right: 10, top: 8, bottom: 2 }))
            .resizable(true)
            .default_size((share * room).max(LEAST_FIRST_HEIGHT))
            .size_range(LEAST_HEIGHT..=(MOST_HEIGHT_SHARE * room).max(LEAST_HEIGHT))
            .show(ui, |ui| self.tab_ui(ui, view, place));
    }

    fn labels_ui(&mut self, ui: &mut Ui, view: &View<'_>) {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (place, entry) in TABS.iter().enumerate() {
            if (entry.applies_to)(view.analysis) {
                let label = ui.selectable_label(self.open == Some(place), entry.label);
                if label.accessible_name(format!("{} tab", entry.label)).clicked() {
                    self.toggle(Some(place));
                }
            }
        }
    }

    fn tab_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, place: usize) {
        // Contents are cut to the panel, and never push it or its neighbours about.
        let (area, _) = ui.allocate_exact_size(ui.available_size(), egui::Sense::hover());
        let ui = &mut ui.new_child(egui::UiBuilder::new().id_salt(place).max_rect(area));
        ui.shrink_clip_rect(area.expand(CLIP_MARGIN));
        let mut retry = false;
        self.tabs[place].ui(ui, view, &mut retry);
        if retry {
            view.cache.retry();
            self.tabs[place] = (TABS[place].new)();
        }
    }
}
