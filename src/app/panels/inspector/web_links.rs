//! Links from a protein to the databases. They open in the browser, and only on a click.

use egui::{RichText, Ui};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::analysis::string_terms;
use crate::app::state::view::View;
use crate::graph::Node;
use crate::similarity::Items;

/// All but the characters that mean nothing in any part of an address.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// Each database with its search for the name, within the species if that is known.
fn addresses(name: &str, taxon: Option<u32>) -> [(&'static str, String); 3] {
    // Of a group of proteins, the first stands for all.
    let name = name.split(';').next().unwrap_or(name).trim();
    let name = utf8_percent_encode(name, ESCAPED);
    let within = |before: &str, after: &str| {
        taxon.map(|taxon| format!("{before}{taxon}{after}")).unwrap_or_default()
    };
    let uniprot = within("%20AND%20taxonomy_id%3A", "");
    let string = within("&species=", "");
    let ncbi = within("%20AND%20txid", "%5Borgn%5D");
    [
        ("UniProt", format!("https://www.uniprot.org/uniprotkb?query={name}{uniprot}")),
        ("STRING", format!("https://string-db.org/cgi/network?identifiers={name}{string}")),
        ("NCBI", format!("https://www.ncbi.nlm.nih.gov/gene/?term={name}{ncbi}")),
    ]
}

pub(super) fn ui(ui: &mut Ui, view: &View<'_>, node: Node) {
    let analysis = view.analysis;
    if matches!(analysis.data.items.as_deref(), Some(Items::Fingerprints { .. })) {
        return;
    }
    let of_edges = analysis.string_address().map(|address| address.species);
    let taxon = of_edges.or_else(|| string_terms::species_of(analysis)).map(|known| known.taxon);
    ui.horizontal(|ui| {
        // The gene name, and not whatever column the style has put in its place.
        for (database, address) in addresses(view.network.label(node), taxon) {
            let link =
                egui::Hyperlink::from_label_and_url(RichText::new(database).small(), &address);
            ui.add(link.open_in_new_tab(true)).on_hover_text(address);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_can_add_nothing_to_an_address() {
        let [(_, uniprot), (_, string), _] = addresses("MF(ALPHA)1 &x=#é;second", Some(4932));
        let escaped = "MF%28ALPHA%291%20%26x%3D%23%C3%A9";
        assert!(uniprot.ends_with(&format!("query={escaped}%20AND%20taxonomy_id%3A4932")));
        assert!(string.ends_with(&format!("identifiers={escaped}&species=4932")));
    }
}
