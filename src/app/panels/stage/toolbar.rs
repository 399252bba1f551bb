//! Above the picture: which view, and which clusters.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Layout, Rect, Ui};

use crate::analysis::viewing::{self, Keep, ViewKind};
use crate::app::kit::widgets::{at_right, hint, number};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::view::View;
use crate::cluster::count_without_singletons;
use crate::wording::grouped;

const VIEWS: [(ViewKind, Action, &str, &str); 3] = [
    (ViewKind::Network, Action::ShowNetwork, "Network", "Every node and edge, laid out by forces"),
    (
        ViewKind::Map,
        Action::ShowMap,
        "Map",
        "Each cluster as one shape, with related ones side by side",
    ),
    (ViewKind::Cards, Action::ShowCards, "Cards", "Each cluster alone, with all its members named"),
];
/// What each rule starts at.
/// About as many as a figure can name.
const FIRST_BEST: usize = 50;
const FIRST_SIZE: usize = 5;
const FIRST_P_VALUE: f64 = 0.05;
const FIRST_STABILITY: f64 = 0.75;
const ARROW_SIZE: f32 = 8.0;
const MENU_WIDTH: f32 = 250.0;

pub(super) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    ui.horizontal(|ui| {
        let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 2.0);
        for (kind, action, label, tip) in VIEWS {
            let tab = ui.selectable_label(view.analysis.viewing.kind == kind, label);
            if tab.accessible_name(format!("{label} view")).on_hover_text(tip).clicked() {
                view.emit(Command::Act(action));
            }
        }
        ui.spacing_mut().item_spacing.x = spacing;
        ui.add_space(spacing);
        which_clusters_ui(ui, view);
        at_right(ui, |ui| {
            camera_buttons_ui(ui, view);
            if view.analysis.current_run().is_none() {
                let text = egui::RichText::new("The clusters are out of date");
                ui.add(egui::Label::new(text.color(ui.visuals().warn_fg_color)).truncate());
            }
        });
    });
}

/// Before there is a run, two buttons are not worth a bar.
pub(super) fn over_the_canvas_ui(ui: &mut Ui, canvas: Rect, view: &mut View<'_>) {
    let strip = canvas.shrink(8.0).with_max_y(canvas.top() + 34.0);
    let builder = egui::UiBuilder::new().max_rect(strip).layout(Layout::right_to_left(Align::Min));
    camera_buttons_ui(&mut ui.new_child(builder), view);
}

fn camera_buttons_ui(ui: &mut Ui, view: &mut View<'_>) {
    let can_fit =
        view.analysis.camera.is_some() && viewing::shown_kind(view.analysis) != ViewKind::Cards;
    if can_fit && ui.button("Fit").clicked() {
        view.emit(Command::Act(Action::Fit));
    }
    let pause = if view.motion.is_paused { "Resume layout" } else { "Pause layout" };
    if view.motion.is_running() && ui.button(pause).clicked() {
        view.emit(Command::Act(Action::Pause));
    }
}

fn which_clusters_ui(ui: &mut Ui, view: &mut View<'_>) {
    let analysis = view.analysis;
    let (Some(run), Some(table)) = (analysis.run(), view.showing.table(analysis)) else { return };
    let count = count_without_singletons(&run.clusters);
    let now = analysis.viewing.keep.resolved(count);
    let label = match now {
        _ if table.kept == count => "All clusters".to_owned(),
        Keep::Best(best) if best == table.kept => {
            format!("Best {} of {}", grouped(best), grouped(count))
        }
        _ => format!("{} of {}", grouped(table.kept), grouped(count)),
    };
    let config = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let mut keep = now;
    let (button, _) = MenuButton::from_button(
        Button::new(&label).right_text(egui::RichText::new("▼").size(ARROW_SIZE)),
    )
    .config(config)
    .ui(ui, |ui| {
        ui.set_width(MENU_WIDTH);
        rules_ui(ui, &mut keep, count, run.stability.is_some());
    });
    button.accessible_name(label).on_hover_text("Which clusters are drawn");
    if keep != now {
        view.emit(Command::drag("choice of clusters", move |analysis| {
            analysis.viewing.keep = keep;
            analysis.camera = None;
        }));
    }
}

fn rules_ui(ui: &mut Ui, keep: &mut Keep, count: usize, has_stability: bool) {
    let mut firsts = vec![
        ("All of them", Keep::All),
        ("The best", Keep::Best(FIRST_BEST.min(count.div_ceil(2)))),
        ("Of at least this size", Keep::LeastSize(FIRST_SIZE)),
        ("With a p-value up to", Keep::MostP(FIRST_P_VALUE)),
    ];
    if has_stability || matches!(keep, Keep::LeastStability(_)) {
        firsts.push(("With a stability from", Keep::LeastStability(FIRST_STABILITY)));
    }
    for (label, first) in firsts {
        ui.horizontal(|ui| {
            let is_chosen = std::mem::discriminant(keep) == std::mem::discriminant(&first);
            if ui.radio(is_chosen, label).clicked() && !is_chosen {
                *keep = first;
            }
            let limit = match keep {
                _ if !is_chosen => return,
                Keep::Usual | Keep::All => return,
                Keep::Best(best) => number(best, 1..=count.max(1), 1.0),
                Keep::LeastSize(size) => number(size, 2..=usize::MAX, 0.1),
                Keep::MostP(p_value) => {
                    let speed = (*p_value / 40.0).max(1e-300);
                    number(p_value, 0.0..=1.0, speed)
                        .custom_formatter(|value, _| crate::wording::short(value))
                }
                Keep::LeastStability(stability) => {
                    number(stability, 0.0..=1.0, 0.005).max_decimals(2)
                }
            };
            at_right(ui, |ui| ui.add(limit).accessible_name("Limit"));
        });
    }
    // A menu would justify the lines.
    ui.vertical(|ui| {
        hint(
            ui,
            "The best have the lowest p-values. The table and exported clusters still hold all.",
        );
    });
}
