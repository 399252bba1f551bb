//! The column, test and value of a rule about edges.

use egui::Ui;

use crate::Network;
use crate::app::kit::widgets::choice;
use crate::graph::WEIGHT;
use crate::graph::filter::{Filter, Test};

const TEST_WIDTH: f32 = 84.0;

/// The name of each column of the edges, and whether it holds numbers.
pub(crate) fn edge_columns(network: &Network) -> Vec<(&str, bool)> {
    let own = network.edge_columns.iter().map(|column| (column.name.as_str(), column.is_numeric()));
    network.is_weighted().then_some((WEIGHT, true)).into_iter().chain(own).collect()
}

/// Gives a rule a test that suits its column.
pub(crate) fn suit_the_column(filter: &mut Filter, network: &Network) {
    let tests = Test::for_column(edge_columns(network).contains(&(filter.column.as_str(), true)));
    if !tests.contains(&filter.test) {
        filter.test = tests[0];
    }
}

/// Gives the field of the value.
pub(crate) fn rule_ui(ui: &mut Ui, filter: &mut Filter, network: &Network) -> egui::Response {
    let is_numeric = edge_columns(network).contains(&(filter.column.as_str(), true));
    let tests = Test::for_column(is_numeric);
    let row = ui.horizontal(|ui| {
        choice(ui, "Test", TEST_WIDTH, &mut filter.test, tests.map(|test| (test, test.title())));
        let field = egui::TextEdit::singleline(&mut filter.value)
            .hint_text(if is_numeric { "A number" } else { "Any text" })
            .desired_width(f32::INFINITY);
        ui.add(field).accessible_name("Value to test for")
    });
    row.inner
}
