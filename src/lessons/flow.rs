//! MCL, round by round, as seen by the walk from one node.

use super::frame::{Answer, EdgeLook, Frame, Ink, Quiz, Stage};
use super::inset::{Bar, Inset};
use crate::cluster::mcl::flow::{Flow, Place};
use crate::cluster::steps::{Observer, Step};
use crate::cluster::{Algorithm, Cluster, Mcl};
use crate::graph::{Node, sets};
use crate::wording::{counted, short};
use crate::{Monitor, Network, Result};

const CODE: &[&str] = &[
    "start a random walk at every node",
    "  expand: let each walk go on as far again",
    "  inflate: favour its likeliest places",
    "repeat until no walk changes",
    "walks that end together make a cluster",
];
// Lines of the listing.
const LINE_START: usize = 0;
const LINE_EXPAND: usize = 1;
const LINE_INFLATE: usize = 2;
const LINE_REPEAT: usize = 3;
const LINE_BASINS: usize = 4;
/// Less flow than this would be written as 0%.
const VISIBLE: f32 = 0.005;
const STRONG: f32 = 0.2;
const MOST_BARS: usize = 7;

pub(super) fn record(
    settings: &Mcl,
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    let algorithm = Algorithm::Mcl(settings.clone());
    let clusters = match stage.subject {
        Some(subject) => vec![subject.clone()],
        None => algorithm.run(network, monitor)?,
    };
    stage.base.shows_weights = false;
    let walker = most_torn(network, &clusters);
    let inflation = settings.inflation;
    let mut recorder = Recorder { stage, inflation, walker, rounds: 0, last: None };
    algorithm.observe(network, monitor, &mut Observer::new(&mut |step| recorder.step(step)))?;
    stage.conclude(stage.outcome());
    Ok(CODE)
}

/// The member with the largest share of its weight outside its cluster, whose walk has most to
/// decide.
fn most_torn(network: &Network, clusters: &[Cluster]) -> Node {
    let mut most_torn = 0;
    let mut most_share = -1.0;
    for cluster in clusters {
        for &member in cluster.members() {
            let mut outside = 0.0;
            let mut all = f64::MIN_POSITIVE;
            for (other, weight) in network.weighted_neighbours(member) {
                all += weight;
                if !sets::contains(cluster.members(), other) {
                    outside += weight;
                }
            }
            if outside / all > most_share {
                most_torn = member;
                most_share = outside / all;
            }
        }
    }
    most_torn
}

fn share_of(walk: &[Place], node: Node) -> f32 {
    walk.iter().find(|place| place.node == node).map_or(0.0, |place| place.flow)
}

fn percent(share: f32) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// The places that can be seen, likeliest first.
fn ranked(walk: &[Place]) -> Vec<Place> {
    let mut places: Vec<Place> = walk.iter().copied().filter(|it| it.flow >= VISIBLE).collect();
    places.sort_by(|a, b| b.flow.total_cmp(&a.flow).then(a.node.cmp(&b.node)));
    places
}

/// The followed walk at the start of a round, and once it has been expanded.
struct Round {
    before: Vec<Place>,
    spread: Vec<Place>,
}

struct Recorder<'a, 'b> {
    stage: &'a mut Stage<'b>,
    inflation: f64,
    /// The node whose walk is followed.
    walker: Node,
    rounds: usize,
    last: Option<Round>,
}

impl Recorder<'_, '_> {
    fn step(&mut self, step: Step<'_>) {
        match step {
            Step::Flowed { flow } => self.flowed(flow),
            Step::Drained { flow, basins } => self.drained(flow, basins),
            _ => {}
        }
    }

    fn flowed(&mut self, flow: &Flow) {
        let walk = flow.walk_from(self.walker);
        let round = Round { before: walk.to_vec(), spread: flow.spread_from(self.walker) };
        let Some(last) = self.last.replace(round) else {
            let text = format!(
                "A walk starts at every node; we follow the one from {}. It takes an edge in \
                 proportion to its weight, or stays where it is. The numbers say where it is after \
                 one step.",
                self.stage.name(self.walker)
            );
            self.stage.show(self.frame(LINE_START, text, walk));
            return;
        };
        self.rounds += 1;
        let has_moved = |place: &Place| {
            (share_of(walk, place.node) - share_of(&last.before, place.node)).abs() >= VISIBLE
        };
        if self.rounds == 1 || last.spread.iter().any(has_moved) {
            self.expansion(&last);
            self.draw_edges(flow);
            self.inflation(&last.spread, walk);
        }
    }

    fn frame(&self, line: usize, text: String, walk: &[Place]) -> Frame {
        let stage = &self.stage;
        let mut frame = stage.blank(line, text);
        let places = ranked(walk);
        for place in &places {
            for node in stage.local(&[place.node]) {
                frame.nodes[node as usize].note = percent(place.flow);
                frame.fill(&[node], Ink::Share((100.0 * place.flow).round() as u8));
            }
        }
        frame.ring(&stage.local(&[self.walker]), Ink::Strong);
        let bar = |place: &Place| Bar {
            label: stage.name(place.node).to_owned(),
            value: place.flow.into(),
            text: percent(place.flow),
            ink: Ink::Accent,
        };
        frame.inset = Some(Inset::Bars {
            title: format!("Where the walk from {} is", stage.name(self.walker)),
            bars: places.iter().take(MOST_BARS).map(bar).collect(),
            full: 1.0,
        });
        frame
    }

    fn expansion(&mut self, Round { before, spread }: &Round) {
        let name = self.stage.name(self.walker).to_owned();
        if self.rounds == 1 {
            let places = spread.iter().map(|place| place.node);
            let new: Vec<Node> = places.filter(|&node| share_of(before, node) == 0.0).collect();
            self.stage.ask(Quiz {
                question: "Click a node that the walk will reach for the first time.".to_owned(),
                answer: Answer::Node(self.stage.local(&new)),
                reason: format!("Two steps from {name} lie {}.", self.stage.names(&new)),
            });
        }
        let text = format!(
            "Round {}, expansion: from wherever it is, the walk goes on as the walk from there \
             does. The flow from {name} was on {}, and is now on {}.",
            self.rounds,
            counted(ranked(before).len(), "node"),
            ranked(spread).len()
        );
        self.stage.show(self.frame(LINE_EXPAND, text, spread));
    }

    fn inflation(&mut self, spread: &[Place], walk: &[Place]) {
        let places = ranked(spread);
        let change = |place: &Place| {
            let (name, after) = (self.stage.name(place.node), share_of(walk, place.node));
            format!("{name} goes from {} to {}", percent(place.flow), percent(after))
        };
        let mut text = format!(
            "Round {}, inflation: each share is raised to the power {}, and all are rescaled to \
             100%. The strong gain and the weak lose",
            self.rounds,
            short(self.inflation)
        );
        text += &match &places[..] {
            [first, .., last] => format!(": {}, and {}.", change(first), change(last)),
            _ => ".".to_owned(),
        };
        if self.stage.base.edges.iter().any(|look| look.is_dashed) {
            text += " Dashed edges no longer carry any walk.";
        }
        // Neither the likeliest, which always gains, nor one that hardly changes.
        let changes = |it: &&Place| (share_of(walk, it.node) - it.flow).abs() >= 2.0 * VISIBLE;
        if let Some(asked) = places.iter().skip(1).find(changes) {
            let quiz = Quiz {
                question: format!(
                    "Will inflation raise the share of {}, now {}?",
                    self.stage.name(asked.node),
                    percent(asked.flow)
                ),
                answer: Answer::YesOrNo(share_of(walk, asked.node) > asked.flow),
                reason: format!("{}. Only the largest shares gain.", change(asked)),
            };
            self.stage.ask(quiz);
        }
        self.stage.show(self.frame(LINE_INFLATE, text, walk));
    }

    /// By the flow of all walks, and not only of the followed one.
    fn draw_edges(&mut self, flow: &Flow) {
        let stage = &mut *self.stage;
        for (look, edge) in stage.base.edges.iter_mut().zip(&stage.board.edges) {
            let [a, b] = [edge.a, edge.b].map(|end| stage.shown[end as usize]);
            *look = match share_of(flow.walk_from(a), b).max(share_of(flow.walk_from(b), a)) {
                STRONG.. => EdgeLook::thick(Ink::Plain),
                VISIBLE.. => EdgeLook::thin(Ink::Plain),
                _ => EdgeLook::dashed(Ink::Faint),
            };
        }
    }

    fn drained(&mut self, flow: &Flow, basins: &[Vec<Node>]) {
        self.draw_edges(flow);
        let text = format!("After {}, no walk changes any more.", counted(self.rounds, "round"));
        self.stage.show(self.frame(LINE_REPEAT, text, flow.walk_from(self.walker)));
        let stage = &mut *self.stage;
        let mut attractors = Vec::new();
        for basin in basins {
            if stage.concerns(basin) {
                stage.base.clusters.push(stage.local(basin));
                let attracts = |&node: &Node| share_of(flow.walk_from(node), node) >= VISIBLE;
                attractors.extend(basin.iter().copied().filter(attracts));
            }
        }
        let text = format!(
            "The flow has collected at {}. Each node belongs where its own walk has ended, so no \
             node is in two clusters.",
            stage.names(&attractors)
        );
        let mut frame = stage.blank(LINE_BASINS, text);
        frame.ring(&stage.local(&attractors), Ink::Strong);
        stage.show(frame);
    }
}
