//! The formats in which the clusters or the network can be exported.

use egui::Ui;

use super::form::{Buttons, Dialog, Form};
use crate::analysis::export::FigureOptions;
use crate::app::kit::widgets::hint;
use crate::app::state::command::Command;
use crate::app::state::requests::Export;

const FORMAT_BUTTON_SIZE: [f32; 2] = [110.0, 24.0];

pub(super) struct Formats {
    title: &'static str,
    offers: &'static [Offer],
}

struct Offer {
    ending: &'static str,
    name: &'static str,
    good_for: &'static str,
}

const fn offer(ending: &'static str, name: &'static str, good_for: &'static str) -> Offer {
    Offer { ending, name, good_for }
}

pub(super) const CLUSTER_FORMATS: Formats = Formats {
    title: "Export the clusters",
    offers: &[
        offer("csv", "CSV", "A row of measures and members for each cluster"),
        offer("gmt", "GMT", "Gene sets, for GSEA, g:Profiler and the like"),
    ],
};

pub(super) const NETWORK_FORMATS: Formats = Formats {
    title: "Export the network",
    offers: &[
        offer("graphml", "GraphML", "With positions and clusters; for Gephi, igraph, networkx"),
        offer("cx2", "CX2", "With positions, clusters and a style; for Cytoscape and NDEx"),
        offer("cyjs", "Cytoscape.js", "The map or the network, as shown; for web pages"),
        offer("tsv", "TSV", "The edges, with their weights and columns"),
        offer("sif", "SIF", "The edges alone"),
    ],
};

impl Dialog for Formats {
    fn title(&self) -> &'static str {
        self.title
    }

    fn width(&self) -> f32 {
        440.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        for offer in self.offers {
            ui.horizontal(|ui| {
                let button = egui::Button::new(format!("{}…", offer.name));
                if ui.add_sized(FORMAT_BUTTON_SIZE, button).clicked() {
                    let export = Export::Analysis(offer.ending, FigureOptions::default());
                    form.finish([Command::export(export)]);
                }
                hint(ui, offer.good_for);
            });
        }
        form.buttons(ui, Buttons::dismiss("Cancel"));
    }
}
