use rand::{RngExt, SeedableRng};

use super::*;

/// Counts of 60 genes in 12 samples. Each third of the first 48 is high in four samples, the last
/// 12 are seen once, and every other sample was read three times as deeply.
pub(super) fn raw_counts() -> String {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(5);
    let mut table = "gene".to_owned();
    for sample in 0..12 {
        table += &format!("\t{}_{}", ["liver", "lung", "skin"][sample / 4], sample % 4 + 1);
    }
    for gene in 0..60 {
        table += &format!("\ng{gene}");
        for sample in 0..12 {
            let level = if gene / 16 == sample / 4 { 400 + 60 * (gene % 16) } else { 20 };
            let count = level * (1 + 2 * (sample % 2)) * random.random_range(80..120) / 100;
            table += &format!("\t{}", if gene < 48 { count } else { usize::from(sample == 0) });
        }
    }
    table + "\n"
}

impl Window {
    /// A cluster may have the name of a sample too, and the box may be scrolled out of sight.
    fn tick(&mut self, label: &str) {
        let role = egui::accesskit::Role::CheckBox;
        self.harness.get_by_role_and_label(role, label).click_accesskit();
        self.settle();
    }

    pub(super) fn with_counts() -> Self {
        let mut window = Self::new();
        window.choose(window.file("counts.tsv", raw_counts())).click("Open a file…");
        window
    }
}

#[test]
fn raw_counts_get_the_usual_steps_in_one_click_which_is_saved_told_and_undone() {
    let mut window = Window::with_counts();
    window.expect("These look like raw counts").expect("60 nodes").click("Take the usual steps");
    assert!(!window.expect("48 nodes").shows("These look like") && !window.shows("on reading"));
    assert_eq!(window.click("Run").cluster_count(), 3);
    let methods = window.copied_by("Copy methods");
    for step in ["counts per million", "fewer than 3 samples", "log2(x + 1)", "That threshold is"] {
        assert!(methods.contains(step), "{methods}");
    }
    assert!(window.copied_by("Copy command").ends_with("--cpm --min-seen 3 --log"));

    // The raw values are in the saved file, so the steps can be taken back without the table.
    let saved = window.path("counts.coterie");
    window.choose(saved.clone()).command(Command::Act(Action::Save));
    std::fs::remove_file(window.path("counts.tsv")).unwrap();
    let mut again = Window::opening(saved);
    again.clicks(&["Prepare the data", "Seen in at least", "Logarithms", "Counts per million"]);
    again.expect("60 nodes").expect("These look like raw counts");

    window.command(Command::Act(Action::Undo)).command(Command::Act(Action::Undo));
    window.expect("60 nodes").expect("These look like raw counts");
    assert_eq!(as_saved(again.analysis()).matches("compared over").count(), 2);
}

#[test]
fn samples_become_the_nodes_and_can_be_left_out_and_annotated() {
    let mut window = Window::with_counts();
    window.clicks(&["Take the usual steps", "Prepare the data", "Nodes are", "Samples"]);
    assert_eq!(window.expect("12 nodes").click("Run").cluster_count(), 3);
    window.click("Samples: 12 of 12").tick("liver_2");
    window.expect("11 nodes").expect("Out of date");
    let sheet = window.file("sheet.csv", "sample,sex\nliver_1,f\nliver_2,m\nlung_1,m\nskin_4,f\n");
    window.command(Command::Chosen(FilePurpose::Load(Load::Samples), sheet));
    window.expect("4 of 12 samples matched").tick("liver_2");
    window.clicks(&["Nodes are", "Genes"]);
    let columns = &window.analysis().data.basis.features.columns;
    assert_eq!((columns.len(), columns[0].text(1).as_str()), (1, "m"));
}

#[test]
fn a_step_that_cannot_be_taken_says_why_and_changes_nothing() {
    let mut window = Window::opening(example("expression.tsv"));
    let before = as_saved(window.analysis());
    window.clicks(&["Prepare the data", "Logarithms"]).expect("may be logarithms already");
    assert!(as_saved(window.analysis()) == before);
    assert_eq!(window.click("Opposites are similar").analysis().data.options.arguments().len(), 1);
}

#[test]
fn salts_are_offered_to_be_stripped_and_then_repeats_to_be_united() {
    let mut window = Window::new();
    let molecules = "CCN(CC)CCO a\nCCN(CC)CCO.Cl b\nc1ccccc1CN c\nC1CCNCC1 d\n";
    window.choose(window.file("few.smi", molecules)).click("Open a file…");
    window.clicks(&["Compare without salts", "Unite them"]).expect("3 nodes");
    window.clicks(&["Prepare the data", "Fingerprint", "Morgan", "Run"]);
    let methods = window.copied_by("Copy methods");
    for step in ["Salts were stripped", "were united", "Morgan fingerprints of radius 2"] {
        assert!(methods.contains(step), "{methods}");
    }
    assert_eq!(window.analysis().data.nodes().columns.last().unwrap().text(0), "b");
}

#[test]
fn a_large_raw_table_is_asked_about_before_it_is_compared() {
    let mut window = Window::new();
    let unseen: String = (0..10_000).map(|gene| format!("z{gene}{}\n", "\t0".repeat(12))).collect();
    window.choose(window.file("large.tsv", raw_counts() + &unseen)).click("Open a file…");
    window.expect("Comparing all 10,060 genes").click("Prepare").expect("48 nodes");
}

#[test]
fn a_table_of_noise_says_so_beside_its_suggestion() {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(1);
    let mut table = "gene,s1,s2,s3,s4,s5,s6,s7,s8".to_owned();
    for gene in 0..200 {
        table += &format!("\ng{gene}");
        table.extend((0..8).map(|_| format!(",{:.3}", random.random_range(-1.0..1.0))));
    }
    let mut window = Window::new();
    window.choose(window.file("noise.csv", table)).click("Open a file…");
    window.expect("hardly more structured than chance").expect("Above shuffled");
    assert!(!Window::opening(example("expression.tsv")).shows("than chance"));
}
