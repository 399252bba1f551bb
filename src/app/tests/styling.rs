//! Styling the picture, and making a figure of it.

use super::*;
use crate::app::state::selection::Selection;
use crate::scene::glyphs::Glyph;
use crate::scene::palette::Palette;
use crate::scene::{Styled, Theme};

impl Window {
    fn styled(&self) -> &Styled {
        &self.workspace().state.showing.picture.as_ref().unwrap().styled
    }

    fn join(&mut self, name: &str, table: &str) -> &mut Self {
        let path = self.file(name, table);
        self.choose(path).command(Command::Act(Action::JoinTable))
    }

    /// The SVG that the open figure dialog gives.
    fn exported_svg(&mut self) -> String {
        let path = self.path("figure.svg");
        self.choose(path.clone()).clicks(&["Format", "SVG", "Export…"]).expect("Exported");
        std::fs::read_to_string(path).unwrap()
    }
}

#[test]
fn two_conditions_are_told_apart_by_their_files_and_share_a_node_and_a_scale() {
    let mut window = Window::with_evidence();
    window.join("early.csv", "gene,logFC\nA,1\nB,-2\nC,0\n").clicks(&["Style", "Colour", "logFC"]);
    window.join("late.csv", "gene,logFC\nA,4\nC,-1\n").expect("Colour: logFC (early)");
    window.clicks(&["Compare columns", "logFC (late)"]).key(Modifiers::NONE, Key::Escape);
    let [a, b] = ["A", "B"].map(|name| window.node(name));
    assert_eq!(window.styled().slices(a), [0.625, 1.0].map(|share| Palette::BlueRed.at(share)));
    assert_eq!(window.styled().slices(b)[1], Theme::Light.no_value());

    window.clicks(&["Scale", "Purple, white, orange"]).type_into("To", "1");
    window.key(Modifiers::NONE, Key::Enter).expect("≥ 1");
    assert_eq!(window.styled().slices(a), [Palette::PurpleOrange.at(1.0); 2]);
    window.key(Modifiers::NONE, Key::Escape).key(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.styled().ruler.unwrap().high, 4.0);
}

#[test]
fn baits_are_marked_from_the_start_and_columns_give_borders_and_edge_looks() {
    let mut window = Window::new();
    let table = "Bait\tPrey\tscore\tcell\nA\tB\t0.9\tHeLa\nA\tC\t0.8\tHeLa\nC\tD\t0.7\tHEK\n";
    let path = window.file("pull-downs.tsv", table);
    window.choose(path).click("Open a file…").expect("prey; bait");
    assert_eq!(
        window.styled().glyphs,
        [Glyph::Diamond, Glyph::Circle, Glyph::Diamond, Glyph::Circle]
    );

    window.join("tests.csv", "gene,padj\nA,0.2\nB,0.001\n");
    window.clicks(&["Style", "Labels", "Labels", "Shapes, edges and type"]);
    for (choice, column) in [("Border", "padj"), ("Edge colour", "cell"), ("Dashed by", "cell")] {
        window.control(choice).scroll_to_me();
        window.settle().clicks(&[choice, column]);
    }
    let styled = window.expect("< 0.05").expect("cell ≠ \"HeLa\"").styled();
    assert_eq!(styled.borders, [None, Some(Theme::Light.ink()), None, None]);
    let [first, last] = [[0, 1], [2, 3]].map(|ends| styled.edges[&ends]);
    assert!(last.is_dashed && !first.is_dashed && first.colour != last.colour);
}

#[test]
fn a_selection_takes_a_look_of_its_own_which_outlasts_an_edit() {
    let mut window = Window::with_evidence();
    window.pick(&["E"]).clicks(&["Look", "Colour 2", "Look", "Always label these"]);
    window.command(Command::select(Selection::of_edges([[2, 3]]))).clicks(&["Look", "Dashed"]);
    window.pick(&["A"]).key(Modifiers::NONE, Key::Delete);
    let [c, d, e] = ["C", "D", "E"].map(|name| window.node(name));
    assert_eq!(window.styled().slices(e), [Theme::Light.cluster(1)]);
    assert_eq!(window.styled().always_labelled, [e]);
    assert!(window.styled().edges[&[c, d]].is_dashed);
    window.pick(&["E"]).clicks(&["Look", "Back to the style"]);
    assert_eq!(window.analysis().style.overrides.len(), 1);
}

#[test]
fn a_tag_stays_where_it_is_dragged() {
    let mut window = Window::clustered();
    let place_of_tag = |window: &Window| {
        let mut texts = window.canvas().texts().iter();
        let tag = texts.find(|text| text.text == "1" || text.text.starts_with("1: ")).unwrap();
        window.canvas().as_seen(tag.centre)
    };
    let from = place_of_tag(&window);
    let to = from.lerp(window.canvas().rect.unwrap().center(), 0.5);
    window.drag(from, to, Modifiers::NONE);
    assert!(place_of_tag(&window).distance(to) < 1.0, "{:?} {to:?}", place_of_tag(&window));
    window.key(Modifiers::COMMAND, Key::Z);
    assert!(place_of_tag(&window).distance(from) < 1.0);
}

#[test]
fn a_figure_has_its_size_in_print_its_title_and_the_legend_asked_for() {
    let mut window = Window::with_evidence();
    window.key(Modifiers::COMMAND, Key::E).expect("Preview of the figure");
    window.clicks(&["Size", "One column", "Background", "Transparent"]).type_into("Title", "A & B");
    let svg = window.exported_svg();
    // 85 mm is 240.9 points, in which labels of 11 units are to be 6 points high.
    assert!(svg.contains("width=\"85.0mm\" height=\"61.0mm\" viewBox=\"0 0 441.73 "), "{svg:.200}");
    assert!(svg.contains(">A &amp; B<") && svg.contains(">5 nodes, 6 edges<"));
    assert!(!svg.contains("evidence.tsv") && !svg.contains("paint-order"));
    assert_eq!(svg.matches("<rect").count(), svg.matches("<clipPath").count());

    window.key(Modifiers::COMMAND, Key::E).clicks(&["Legend", "None"]);
    let svg = window.exported_svg();
    assert!(svg.contains("width=\"85.0mm\"") && !svg.contains("5 nodes"));

    window.key(Modifiers::COMMAND, Key::E).control("Copy to the clipboard").click();
    let mut copied = None;
    window.until(|window| {
        for command in &window.harness.output().platform_output.commands {
            if let egui::OutputCommand::CopyImage(image) = command {
                copied = Some((image.size[0], image.pixels[0]));
            }
        }
        copied.is_some()
    });
    assert_eq!(copied, Some((1004, egui::Color32::TRANSPARENT)));
}

#[test]
fn the_cluster_table_has_the_median_of_what_colours_the_nodes() {
    let mut window = Window::with_evidence();
    window
        .join("de.csv", "gene,logFC\nA,1\nB,-2\nC,2\nE,50\n")
        .clicks(&["Style", "Colour", "logFC"]);
    window.pick(&["A", "C", "D"]).command(Command::Act(Action::MakeCluster));
    let table = window.workspace().state.showing.table(window.analysis()).unwrap();
    let medians = table.columns.iter().find(|column| column.name == "Median logFC").unwrap();
    assert_eq!(medians.number(0), Some(1.5));
}
