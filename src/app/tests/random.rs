//! Long seeded sequences of the window's commands, many of them sent while earlier work is still
//! running.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::analysis::Style;
use crate::analysis::curation::Curation;
use crate::analysis::editing::{self, Merging, NetworkEdit, Reason, Reweighting};
use crate::analysis::style::{Look, Override, usual_dash_rule};
use crate::analysis::viewing::Keep;
use crate::app::panels::dock::TAB_COUNT;
use crate::app::state::actions::ACTIONS;
use crate::app::state::rework::Rework;
use crate::app::state::selection::Selection;
use crate::cluster::Algorithm;
use crate::formats::Conversion;
use crate::graph::filter::{Filter, Test};
use crate::graph::merging::SetOperation;
use crate::graph::{Edge, WEIGHT};
use crate::lessons::Topic;
use crate::scene::glyphs::Glyph;
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::preparation::Compared;

fn any_command(window: &mut Window, key: &Path, random: &mut rand_pcg::Pcg64) -> Command {
    let analysis = window.analysis().clone();
    let count = analysis.node_count() as Node;
    let mut nodes = || {
        Selection::of(
            (0..random.random_range(1..40))
                .map(|_| random.random_range(0..count))
                .collect::<Vec<_>>(),
        )
    };
    let selection = nodes();
    match random.random_range(0..28) {
        0 | 1 => Command::select(selection),
        2 => analysis.run().map_or(Command::Act(Action::Run), |run| {
            Command::select(Selection::of_cluster(run, random.random_range(0..8_u32) as usize))
        }),
        3 if analysis.data.has_threshold() => {
            Command::threshold(Some(f64::from(random.random_range(35..=100)) / 100.0))
        }
        4 | 5 => {
            let algorithm = Algorithm::all().choose(random).unwrap().clone();
            window.apply(Command::change("change of parameters", |analysis| {
                analysis.algorithm = algorithm;
            }));
            Command::Act(Action::Run)
        }
        6 if random.random_bool(0.5) => {
            let options = crate::formats::ReadOptions {
                absolute: analysis.data.basis.table().is_some() && random.random_bool(0.5),
                most_variable: random.random_bool(0.5).then_some(60),
                nodes: Compared::ALL.choose(random).copied(),
                fingerprint: Fingerprint::ALL.choose(random).copied(),
                ..analysis.data.options.clone()
            };
            crate::app::state::preparing::prepare(&analysis, options).0
        }
        6 => Command::show_run(random.random_range(0..3_u32) as usize),
        7 => Command::change("removal of a run", |analysis| analysis.remove_run(0)),
        8 => Command::move_nodes(selection.nodes, glam::Vec2::new(9.0, -4.0)),
        9 => {
            let looks = [Look::Labelled(true), Look::Shape(Glyph::Vee), Look::Colour(11)];
            let of_selection =
                |look| Override::of(&analysis.data.network, &selection.nodes, &[], look);
            let mut column = || {
                ["Degree", "Core number", "Betweenness", "scaffold", "module", "Name"]
                    .choose(random)
                    .map(|name| name.to_string())
            };
            let style = Style {
                further_slices: Vec::from_iter(column()),
                shape_by: column(),
                border_by: column(),
                edge_colour_by: Some(WEIGHT.to_owned()),
                dashed_edges: analysis.data.network.weight_column().as_ref().map(usual_dash_rule),
                overrides: Arc::new(Vec::from(looks.map(of_selection))),
                colour_by: column(),
                size_by: column(),
                label_by: column(),
                width_by_weight: true,
                ..Style::default()
            };
            Command::change("change of style", |analysis| analysis.style = style)
        }
        10 => {
            let loads = [
                Load::Reference,
                Load::Annotations,
                Load::Join,
                Load::Clusters,
                Load::Seeds,
                Load::Samples,
            ];
            Command::Chosen(FilePurpose::Load(*loads.choose(random).unwrap()), key.to_owned())
        }
        11 | 12 => {
            let app = window.harness.state_mut();
            app.workbench.panels.dock.open = Some(random.random_range(0..TAB_COUNT));
            app.session.apply(Command::Edit(Edit::KeepFollowing(random.random_bool(0.3))));
            Command::zoom_to(selection.nodes)
        }
        13 if random.random_bool(0.5) => Command::Edit(Edit::Explain(0)),
        13 => Command::OpenLesson(*Topic::ALL.choose(random).unwrap()),
        14 => {
            let keeps = [Keep::Usual, Keep::Best(2), Keep::LeastSize(6), Keep::MostP(0.0)];
            let keep = *keeps.choose(random).unwrap();
            let search = *["", "", "a", "no such name"].choose(random).unwrap();
            Command::change("choice of clusters", move |analysis| {
                analysis.viewing.keep = keep;
                analysis.viewing.search = search.to_owned();
            })
        }
        15 => Command::change("change of name", |analysis| {
            if let Some(run) = analysis.run_mut().filter(|run| !run.clusters.is_empty()) {
                run.customise(0, |custom| custom.name = "Mine".to_owned());
            }
        }),
        16 => {
            let views = [Action::ShowNetwork, Action::ShowMap, Action::ShowCards];
            Command::Act(*views.choose(random).unwrap())
        }
        20 => Command::move_tag(1, random.random_bool(0.5), Some(glam::Vec2::new(30.0, 8.0))),
        17..=19 => any_rework(&analysis, selection, random).into(),
        _ => {
            // Leaving has checks of its own, in `try_to_leave`. A paused layout never settles.
            let actions: Vec<Action> = ACTIONS
                .iter()
                .map(|row| row.action)
                .filter(|action| ![Action::Close, Action::Quit, Action::Pause].contains(action))
                .collect();
            Command::Act(*actions.choose(random).unwrap())
        }
    }
}

fn any_rework(analysis: &Analysis, selection: Selection, random: &mut rand_pcg::Pcg64) -> Rework {
    let network = &analysis.data.network;
    let column = network.edge_columns.first().map_or(WEIGHT, |column| &column.name).to_owned();
    let curations = [
        Curation::Add(0, selection.nodes.clone()),
        Curation::Drop(1, selection.nodes.clone()),
        Curation::Unite(vec![0, 2]),
        Curation::Dissolve(1),
        Curation::Keep,
    ];
    let edit = match random.random_range(0..8) {
        0 => NetworkEdit::removal_of(network, &selection.nodes, Reason::Listed),
        1 => NetworkEdit::removal_of_edges(network, network.edges().step_by(9).map(Edge::pair)),
        2 => {
            NetworkEdit::KeepEdges(Filter { column, test: Test::AtLeast, value: "0.3".to_owned() })
        }
        3 => NetworkEdit::Reweight(Reweighting { column, conversion: Some(Conversion::Rescale) }),
        4 => {
            let other =
                editing::incoming(analysis, &crate::analysis::tests::example("complexes.tsv"));
            let operations = [SetOperation::Union, SetOperation::Intersection];
            let operation = *operations.choose(random).unwrap();
            NetworkEdit::Merge(Merging { operation, other: other.data })
        }
        5 => match analysis.edits().choose(random) {
            Some(edit) => return Rework::take_back(edit.clone(), None),
            None => return Rework::take_all_back(),
        },
        _ => return Rework::curation(analysis, None, curations.choose(random).unwrap().clone()),
    };
    Rework::edit(edit)
}

/// Where the camera points is not undone.
fn text_of(analysis: &Analysis) -> String {
    as_saved(&Analysis { camera: None, ..analysis.clone() })
}

/// Closes or quits, and gives any answer to the question about unsaved work. True if the analysis
/// was left; it is then open again, from the file that it was saved to.
fn try_to_leave(window: &mut Window, random: &mut rand_pcg::Pcg64) -> bool {
    window.command(Command::Edit(Edit::KeepFollowing(false)));
    // A selection is not saved, and the map makes room for the clusters that it touches.
    window.command(Command::Act(Action::SelectNone));
    window.command(Command::Act(Action::Labels));
    let work = text_of(window.analysis());
    let saved_as = window.workspace().saved_as.clone();
    window.command(Command::Act(*[Action::Close, Action::Quit].choose(random).unwrap()));
    match random.random_range(0..4) {
        0 => window.click("Cancel"),
        1 if saved_as.is_none() => window.cancel_next_choice().click("Save"),
        2 if saved_as.is_none() => window.clicks(&["Save", "Cancel"]),
        _ => {
            let path = saved_as.unwrap_or_else(|| window.path("left.coterie"));
            assert!(window.choose(path.clone()).click("Save").app().session.workspace.is_none());
            let earlier = std::mem::replace(window, Window::opening(path));
            // The folder, with the saved file in it, must outlive the window that made it.
            window.folder = earlier.folder;
            assert!(text_of(window.analysis()) == work);
            return true;
        }
    };
    assert!(text_of(window.analysis()) == work && !window.app().session.has_ended());
    false
}

/// Asks for several saves of different states at once. The last must be the one that stays.
fn save_repeatedly(window: &mut Window) {
    let path = window.path("random.coterie");
    let mut last = String::new();
    for _ in 0..3 {
        window.apply(Command::Act(Action::Outlines));
        last = as_saved(window.analysis());
        window.apply(Command::Chosen(FilePurpose::Save { then: None }, path.clone()));
    }
    assert_eq!(window.settle().workspace().saved_as.as_ref(), Some(&path));
    assert!(as_saved(&crate::analysis::tests::opened(path)) == last);
}

fn assert_undoes_to(window: &mut Window, start: &str) {
    window.command(Command::Edit(Edit::KeepFollowing(false)));
    while window.workspace().history.undo_action().is_some() {
        window.apply(Command::Act(Action::Undo));
        window.harness.step();
    }
    let end = text_of(window.settle().analysis());
    // The whole texts are too long to be of use in a failure.
    let difference = end.lines().zip(start.lines()).find(|(end, start)| end != start);
    assert!(end == start, "{difference:?}");
}

#[test]
fn any_sequence_of_commands_can_be_saved_left_and_undone() {
    for (seed, data) in (0..).zip(["complexes.tsv", "molecules.smi", "expression.tsv"].repeat(2)) {
        let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
        let key = example(data).with_extension("key.txt");
        let mut window = Window::opening(example(data));
        let mut start = text_of(window.analysis());
        for step in 1..=240 {
            println!("seed {seed}, step {step}");
            let command = any_command(&mut window, &key, random);
            window.apply(command);
            window.harness.run_steps(2);
            if random.random_bool(0.4) {
                window.settle();
            }
            window.apply(Command::DismissQuestion);
            window.apply(Command::LeaveLesson);
            assert!(!window.shows("a fault in Coterie"));
            if step % 60 == 0 {
                save_repeatedly(&mut window);
            } else if [20, 40, 130].contains(&step) {
                // Whatever was still to open a dialog or a lesson has done so after this.
                window.settle().apply(Command::DismissQuestion);
                window.apply(Command::LeaveLesson);
                if try_to_leave(&mut window, random) {
                    start = text_of(window.analysis());
                }
            }
        }
        assert_undoes_to(&mut window, &start);
    }
}
