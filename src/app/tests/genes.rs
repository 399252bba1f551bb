//! From a list of genes to named clusters. STRING is a server of the test's own, on loopback.

use super::*;
use crate::app::panels::welcome::GENE_EXAMPLES;
use crate::app::state::gene_requests::GeneCommand;
use crate::app::state::requests::OpenRequest;
use crate::formats::Source;
use crate::stringdb::tests::mirror::{self, Answer, Mirror};

const LIST: &str = "RIB1 RIB2 RIB3 RIB4 RIB5 RIB6, PSM1 PSM2 PSM3 PSM4 PSM5, p40, POL11";

impl Window {
    fn using(mirror: &Mirror) -> Self {
        let mut window = Self::new();
        window.command(Command::Genes(GeneCommand::SetOrigin(mirror.url())));
        window
    }

    fn of_list(mirror: &Mirror) -> Self {
        let mut window = Self::using(mirror);
        window.type_into("Your genes", LIST).click("Show the network");
        window
    }

    /// What dropping the file on the window does.
    fn drop_file(&mut self, name: &str, contents: &str) -> &mut Self {
        let source = Source::File(self.file(name, contents));
        self.command(Command::Open(OpenRequest::of(source)))
    }

    fn names(&self) -> &[String] {
        &self.analysis().data.nodes().names
    }
}

#[test]
fn a_pasted_list_becomes_named_clusters_and_again_with_the_server_gone() {
    let mirror = Mirror::start();
    let mut window = Window::using(&mirror);
    window.type_into("Your genes", LIST).expect("13 genes").expect("roughly 130 MB");
    assert!(mirror.requests().is_empty());
    window.click("Show the network").expect("Confidence ≥ 0.4").expect("STRING 12.0, under CC BY");
    window.click("Run").expect("Translation").expect("Protein breakdown");
    window.expect("against all 50 annotated genes");
    assert!(window.copied_by("Copy methods").contains("STRING 12.0 [Szklarczyk"));
    assert_eq!(mirror.requests().len(), 4);

    drop(mirror);
    let mut window = Window::with_storage(window.folder.clone());
    window.expect("no connection is needed");
    window.type_into("Your genes", "POL1 POL2 POL3 POL4 RIB1");
    window.clicks(&["Show the network", "Run"]).expect("DNA replication");
}

#[test]
fn names_are_settled_and_partners_added_and_undone() {
    let mirror = Mirror::start();
    let mut window = Window::of_list(&mirror);
    window.clicks(&["Run", "2 of 13 names left out…", "Protein for p40", "PSM6: Protein PSM6"]);
    window.type_into("Protein for POL11", "pol1").click("Apply").expect("13 of 13 genes found");
    assert_eq!(window.names()[11..], ["PSM6", "POL1"]);
    assert_eq!(window.cluster_count(), 2);

    window.clicks(&["Add partners…", "Add"]).expect("Added 5 partners");
    assert_eq!(window.selected(), ["POL6", "POL5", "POL4", "POL3", "POL2"]);
    assert_eq!(window.expect("DNA replication").cluster_count(), 3);
    window.clicks(&["Add partners…", "Add"]).expect("No other protein is linked");
    assert_eq!(window.key(Modifiers::COMMAND, Key::Z).names().len(), 13);
}

#[test]
fn a_dropped_results_table_is_filtered_with_a_live_count_and_gives_the_colours() {
    let mirror = Mirror::start();
    let mut window = Window::using(&mirror);
    let table = ",baseMean,log2FoldChange,lfcSE,pvalue,padj\nRIB1,9,2.5,0.3,1e-5,0.001\n\
                 RIB2,8,-1.5,0.3,1e-4,0.01\nRIB3,7,0.5,0.2,1e-3,0.02\nRIB4,6,0.1,0.3,0.5,0.9\n";
    window.drop_file("de.csv", table).expect("3 of 4 genes pass");
    window.click("Add a condition").expect("2 of 4 genes pass");
    window.clicks(&["Links", "Physical: proteins that bind", "Show the network"]);
    assert_eq!(window.names(), ["RIB1", "RIB2"]);
    assert_eq!(window.analysis().style.colour_by.as_deref(), Some("log2FoldChange"));
    assert!(mirror.requests().contains(&mirror::path("physical.links")));
}

#[test]
fn a_failed_or_cancelled_download_leaves_the_form_as_it_was() {
    let mirror = Mirror::start();
    let whole = || mirror::gzip(&mirror::text("links"));
    let page = Answer::Body(b"<html>Sign in</html>".to_vec());
    mirror.answer("links", [page, Answer::Stalled(whole()), Answer::Body(whole())]);
    let mut window = Window::of_list(&mirror);
    window.expect("this is a web page").expect("The functional links and terms for human will be");
    window.control("Show the network").click();
    window.until(|window| window.shows("Downloading from STRING (functional links, "));
    window.click("Cancel the download");
    assert!(window.app().session.workspace.is_none());
    assert_eq!(window.click("Show the network").names().len(), 11);
}

#[test]
fn nothing_is_fetched_unasked_and_the_cache_can_be_seen_and_cleared() {
    let mirror = Mirror::start();
    let mut window = Window::using(&mirror);
    window.clicks(&[GENE_EXAMPLES[0].title]).expect("Fetch STRING's files?").click("Cancel");
    assert!(mirror.requests().is_empty());
    window.type_into("Your genes", " ").clicks(&["open the whole interactome", "Fetch"]);
    assert_eq!((window.names().len(), window.analysis().threshold), (60, Some(0.7)));
    window.clicks(&["File", "Downloads from STRING…"]).expect("Human, ");
    window.click("Clear the cache").expect("Nothing has been downloaded");
    window.clicks(&["Close", "Run"]).expect("Translation");
}

#[test]
fn any_selection_is_tested_against_a_chosen_background_and_a_term_lights_its_genes() {
    let mirror = Mirror::start();
    let mut window = Window::of_list(&mirror);
    window.click("Terms tab").expect("Against all 50 annotated genes").expect("Translation");
    let rows = |window: &mut Window| window.click("Export").copied_by("Copy these rows");
    let folded = rows(&mut window);
    assert!(folded.contains("\tBiosynthesis\tRIB1, RIB2") && !folded.contains("\nBiosynthesis"));
    window.click("Protein breakdown");
    assert_eq!(window.selected(), ["PSM1", "PSM2", "PSM3", "PSM4", "PSM5"]);
    assert_eq!(rows(&mut window), folded, "lighting a term does not change what is tested");

    window.click("What do they have in common?");
    assert!(!rows(&mut window).contains("Translation"));
    window.key(Modifiers::NONE, Key::Escape);

    window.clicks(&["Background", "This network"]).expect("No term has q ≤ 0.05 against the 11");
    window.command(Command::select(crate::app::state::selection::Selection::of(0..6)));
    assert!(rows(&mut window).contains("\t6\t6\t6\t"));
    assert!(window.click("Fold alike").shows("Biosynthesis"));

    let measured = window.file("measured.txt", mirror::names()[..30].join("\n"));
    window.choose(measured).clicks(&["Background", "A list of my own…"]);
    window.expect("Against the 30 annotated genes of measured.txt");
    window.clicks(&["Aspect", "Reactome", "Run", "What to test", "Each cluster", "Dot plot"]);
    assert_eq!(window.click("Translation path").selected().len(), 6);
    let figure = window.path("dots.svg");
    window.choose(figure.clone()).clicks(&["Export", "Figure as SVG…"]);
    let figure = std::fs::read_to_string(figure).unwrap();
    assert!(figure.contains("Protein breakdown path") && figure.contains("18 annotated genes"));
}

#[test]
fn a_network_from_a_file_takes_terms_from_string_and_a_list_opens_within_it() {
    let mirror = Mirror::start();
    let mut window = Window::using(&mirror);
    // The three complexes, by their Entrez ids.
    let pairs = (5000..5018).flat_map(|a| (5000..a).map(move |b| (a, b)));
    let within = pairs.filter(|(a, b)| (a - 5000) / 6 == (b - 5000) / 6);
    window.drop_file("entrez.tsv", &within.map(|(a, b)| format!("{a}\t{b}\n")).collect::<String>());
    window.clicks(&["File", "Take names and terms from STRING…", "Take", "Fetch", "Run"]);
    window.expect("DNA replication").expect("against the 18 annotated nodes of this network");
    assert!(!mirror.requests().contains(&mirror::path("links")));

    window.clicks(&["File", "Start from a list of genes…"]).type_into("Your genes", "RIB1 RIB2");
    window.clicks(&["Show the network", "Add partners…", "Add", "Run"]);
    assert_eq!(window.expect("against all 50 annotated genes").names().len(), 6);
    assert_eq!(window.click("← Back to the whole network").names().len(), 18);
}

#[test]
fn genes_can_be_typed_without_a_click_in_the_field() {
    let mut window = Window::new();
    for letter in "RIB1 RIB2".chars() {
        window.harness.event(egui::Event::Text(letter.into()));
        window.harness.step();
    }
    window.settle().expect("2 genes");
    assert_eq!(window.control("Your genes").value().unwrap(), "RIB1 RIB2");
}

#[test]
fn the_genes_that_went_up_are_tested_apart_and_against_their_own_table() {
    let mirror = Mirror::start();
    let mut window = Window::using(&mirror);
    let mut table = "gene,logFC,padj\n".to_owned();
    for number in 1..=5 {
        table += &format!("RIB{number},2,0.01\nPSM{number},-2,0.01\nPOL{number},0.1,0.9\n");
    }
    window.drop_file("de.csv", &table).clicks(&["Show the network", "Terms tab"]);
    window.clicks(&["What to test", "Up in logFC"]).expect("Translation");
    assert!(!window.shows("Protein breakdown"));
    window.clicks(&["What to test", "Down in logFC"]).expect("Protein breakdown");
    assert!(!window.shows("Translation"));
    window.clicks(&["Background", "All genes of your table"]).expect("15 annotated genes");
}
