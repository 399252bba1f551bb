//! The table of the shown run's clusters.

use std::sync::Arc;

use egui::{Align, Layout, RichText, Ui};

use crate::analysis::Run;
use crate::analysis::cluster_table::ClusterTable;
use crate::analysis::curation::Curation;
use crate::analysis::emptiness::Emptiness;
use crate::app::controls::menu::Menu;
use crate::app::controls::sheet::{self, Listing, Sheet, SheetView};
use crate::app::controls::{cluster_menu, terms};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets::{at_right, hint, sentence, strong};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::cluster::count_without_singletons;
use crate::scene::Theme;
use crate::wording::{counted, exact};

/// A run of no more clusters than this is seen at a glance, and needs no search field.
const SEARCHED_FROM: usize = 12;
const STALE_OPACITY: f32 = 0.55;

#[derive(PartialEq)]
struct Key {
    table: Same<ClusterTable>,
    colours: Same<Vec<u8>>,
    theme: Theme,
}

#[derive(Default)]
pub(crate) struct ClustersPanel {
    listing: Derived<Key, Listing>,
    table: SheetView,
    last_selected: Option<usize>,
}

fn listing_of(table: &ClusterTable, colours: &[u8], theme: Theme) -> Listing {
    let mut is_faint = vec![true; colours.len()];
    for &cluster in table.drawn.iter() {
        is_faint[cluster] = false;
    }
    let swatch = |(&colour, &is_faint): (&u8, &bool)| {
        if is_faint { theme.unclustered() } else { theme.cluster(colour.into()) }
    };
    let swatches = colours.iter().zip(&is_faint).map(swatch).collect();
    let sheet = Sheet { swatches, is_faint, ..Sheet::of(table.columns.clone()) };
    Listing { sheet: Arc::new(sheet), rows: table.rows.clone() }
}

fn why_empty(view: &View<'_>, run: &Run) -> String {
    let is_of_this_network = view.is_current && run.is_current_at(view.analysis.threshold);
    let why = is_of_this_network.then(|| Emptiness::of(run.algorithm.as_ref(), &view.network));
    match why {
        Some(why @ Emptiness::WeightsBelowDensity { .. }) => sentence(&format!(
            "{why}. Lower that, or read the file again with its weights rescaled"
        )),
        Some(why @ Emptiness::NoEdges) => sentence(&why.to_string()),
        Some(Emptiness::Unexplained) | None => "Nothing here meets this algorithm's standard. Try \
            a lower threshold, looser parameters, or another algorithm."
            .to_owned(),
    }
}

impl ClustersPanel {
    pub fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        let analysis = view.analysis;
        let Some(run) = analysis.run() else {
            ui.label(strong("Clusters"));
            hint(
                ui,
                "Choose an algorithm on the left and press Run. Its clusters will be listed here, \
                 and coloured on the canvas.",
            );
            return;
        };
        ui.horizontal(|ui| self.heading_ui(ui, view, run));
        if analysis.current_run().is_none() {
            out_of_date_ui(ui, view, run);
            ui.multiply_opacity(STALE_OPACITY);
        }
        if run.clusters.is_empty() {
            hint(ui, why_empty(view, run));
            return;
        }
        terms::statement_ui(ui, view);
        if run.clusters.len() > SEARCHED_FROM || !analysis.viewing.search.is_empty() {
            search_ui(ui, view);
        }
        if let Some(table) = view.showing.table(analysis) {
            let key = Key { table: same(table), colours: same(&run.colours), theme: view.theme };
            self.listing.get(&view.cache.runner, QUIET, key, || {
                let (table, colours, theme) = (table.clone(), run.colours.clone(), view.theme);
                move |_| Ok(listing_of(&table, &colours, theme))
            });
        }
        if let Some(listing) = self.listing.latest.clone() {
            self.rows_ui(ui, view, run, &listing);
        }
    }

    fn heading_ui(&self, ui: &mut Ui, view: &mut View<'_>, run: &Run) {
        ui.label(
            RichText::new(counted(count_without_singletons(&run.clusters), "cluster")).heading(),
        );
        at_right(ui, |ui| {
            if let Some(listing) = &self.listing.latest {
                sheet::export_menu(ui, "CSV", listing, view.commands);
            }
            ui.menu_button("Judge", |ui| {
                let actions = [
                    Action::StringTerms,
                    Action::LoadAnnotations,
                    Action::LoadReference,
                    Action::Stability,
                ];
                Menu { possible: &view.possible, commands: view.commands }.groups(ui, &[&actions]);
            });
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(egui::Label::new(RichText::new(&run.title).weak()).truncate());
            });
        });
    }

    fn rows_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, run: &Run, listing: &Listing) {
        let analysis = view.analysis;
        if listing.rows.is_empty() {
            hint(ui, "No cluster has that in its name, or in a member's.");
            return;
        }
        let only = view.selection.cluster(analysis);
        if std::mem::replace(&mut self.last_selected, only) != only {
            self.table.wanted_row = only;
        }
        let selected = view.selection.clusters(analysis);
        let is_selected = |row: usize| selected.binary_search(&row).is_ok();
        // The order is the analysis's, since the cards follow it and it is saved.
        self.table.set_sort(analysis.viewing.sort.clone());
        let menu = |ui: &mut Ui, row: usize| cluster_menu::ui(ui, view, row);
        let picked = self.table.ui_with_menu(ui, "clusters", listing, is_selected, Some(menu));
        if self.table.sort() != analysis.viewing.sort.as_ref() {
            let sort = self.table.sort().cloned();
            view.emit(Command::change("sorting", |analysis| analysis.viewing.sort = sort));
        }
        match picked {
            Some(picked) if picked.is_plain && only == Some(picked.row) => {
                view.commands.extend([Command::select(Selection::default()), Command::look(None)]);
            }
            Some(picked) => view.reveal(Selection::of_clusters(run, picked.rows)),
            None => {}
        }
    }
}

fn out_of_date_ui(ui: &mut Ui, view: &mut View<'_>, run: &Run) {
    let made = match run.threshold {
        _ if run.outdated.is_some() => "before the network was changed".to_owned(),
        Some(threshold) => format!("at {}", exact(threshold)),
        None => "on the whole network".to_owned(),
    };
    ui.colored_label(ui.visuals().warn_fg_color, format!("Out of date: these were found {made}."));
    // Work by hand, or from a file, cannot simply be run again.
    if run.algorithm.is_none() {
        let tip = "Measures them on the network as it now is, and says so in the methods";
        if ui.button("Keep them as they are").on_hover_text(tip).clicked() {
            view.curate(Curation::Keep);
        }
    } else if run.outdated.is_some() && ui.button("Run again").clicked() {
        view.commands.extend(run.algorithm.clone().map(Command::parameters));
        view.emit(Command::Act(Action::Run));
    }
}

fn search_ui(ui: &mut Ui, view: &mut View<'_>) {
    let mut search = view.analysis.viewing.search.clone();
    let field = egui::TextEdit::singleline(&mut search)
        .hint_text("Filter by name or member")
        .desired_width(f32::INFINITY)
        .margin(egui::Margin::symmetric(8, 3));
    if ui.add(field).accessible_name("Filter the clusters").changed() {
        view.emit(Command::typing("filtering", |analysis| {
            analysis.viewing.search = search;
            analysis.camera = None;
        }));
    }
}
