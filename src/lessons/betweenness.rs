//! Girvan-Newman, edge by edge.

use super::frame::{Answer, EdgeLook, Ink, Quiz, Stage};
use super::inset::Inset;
use crate::cluster::steps::{Observer, Step};
use crate::cluster::{Algorithm, GirvanNewman};
use crate::graph::{Node, sets};
use crate::wording::{counted, short};
use crate::{Monitor, Network, Result};

const CODE: &[&str] = &[
    "count the shortest paths along each edge",
    "  remove the edge with most, and count again",
    "  when a piece splits, note the modularity",
    "keep the division with the highest modularity",
];
// Lines of the listing.
const LINE_COUNT: usize = 0;
const LINE_REMOVE: usize = 1;
const LINE_SPLIT: usize = 2;
const LINE_KEEP: usize = 3;
/// The axes reach at least these pieces and this modularity.
const USUAL_REACH: [f64; 2] = [6.0, 0.5];

pub(super) fn record(
    settings: &GirvanNewman,
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    stage.base.shows_weights = false;
    let mut pieces = network.adjacency().components();
    let first_count = pieces.len();
    pieces.retain(|piece| stage.concerns(piece));
    let mut recorder =
        Recorder { stage, settings, first_count, divisions: vec![pieces], curve: Vec::new() };
    let observe = &mut |step: Step<'_>| recorder.step(step);
    let algorithm = Algorithm::GirvanNewman(settings.clone());
    algorithm.observe(network, monitor, &mut Observer::new(observe))?;
    stage.conclude(stage.outcome());
    Ok(CODE)
}

struct Recorder<'a, 'b> {
    stage: &'a mut Stage<'b>,
    settings: &'a GirvanNewman,
    /// The number of the network's components.
    first_count: usize,
    /// The pieces that concern the lesson: at the start, and after each split.
    divisions: Vec<Vec<Vec<Node>>>,
    /// The modularity for each number of pieces.
    curve: Vec<[f64; 2]>,
}

impl Recorder<'_, '_> {
    fn step(&mut self, step: Step<'_>) {
        match step {
            Step::Undivided { modularity } => {
                self.note(modularity);
                let text = format!(
                    "The network starts in {}. Modularity is the share of its edges that lie \
                     within pieces, less the share that chance would put there: now {modularity:.3}.",
                    counted(self.first_count, "piece")
                );
                self.stage.say(LINE_COUNT, text);
            }
            Step::Severed { edges, betweenness, removed } => {
                self.severed(edges, betweenness, removed);
            }
            Step::Parted { sides, modularity } => self.parted(sides, modularity),
            Step::Chosen { splits } => self.chosen(splits),
            _ => {}
        }
    }

    fn note(&mut self, modularity: f64) {
        self.curve.push([(self.first_count + self.curve.len()) as f64, modularity]);
        self.plot(None);
    }

    fn plot(&mut self, mark: Option<f64>) {
        self.stage.base.inset = Some(Inset::Line {
            labels: ["Modularity at each split", "Pieces", "Modularity"],
            points: self.curve.clone(),
            reach: USUAL_REACH,
            mark,
        });
    }

    /// Once the cluster that is being explained is a piece, what follows is no part of its story.
    fn is_subject_made(&self) -> bool {
        let (Some(subject), Some(pieces)) = (self.stage.subject, self.divisions.last()) else {
            return false;
        };
        pieces.iter().all(|piece| piece.len() <= subject.members().len())
    }

    fn severed(&mut self, edges: &[[Node; 2]], betweenness: &[f64], removed: usize) {
        let ends = edges[removed];
        let on_board = self.stage.edge_places(edges);
        let Some(place) = on_board[removed].filter(|_| !self.is_subject_made()) else { return };
        let stage = &mut *self.stage;
        if stage.concerns(&ends) && !stage.is_full() {
            let mut numbers = vec![None; stage.board.edges.len()];
            for (place, paths) in on_board.iter().zip(betweenness) {
                if let Some(place) = *place {
                    numbers[place] = Some((paths * 10.0).round() / 10.0);
                }
            }
            let most = betweenness[removed];
            let as_high = edges.iter().zip(betweenness).filter(|&(_, paths)| most - paths < 1e-6);
            let as_high: Vec<Node> = as_high.flat_map(|(&ends, _)| ends).collect();
            let tie = if as_high.len() > 2 { " Among equals, the first by name goes." } else { "" };
            let text = format!(
                "The edge between {} carries the shortest paths of {} pairs, and none carries \
                 more. It is removed.{tie}",
                stage.names(&ends),
                short(most)
            );
            let counting = "Each pair of nodes sends one unit along its shortest path, split \
                            evenly if it has several. An edge's betweenness is what it carries.";
            let mut frame = stage.blank(LINE_COUNT, counting);
            frame.number_edges(numbers.iter().copied());
            stage.show(frame);
            stage.ask(Quiz {
                question: "Click an end of the edge that carries most.".to_owned(),
                answer: Answer::Node(stage.local(&as_high)),
                reason: text.clone(),
            });
            let mut frame = stage.blank(LINE_REMOVE, text);
            frame.number_edges(numbers);
            frame.edges[place] = EdgeLook::thick(Ink::Alarm);
            frame.ring(&stage.local(&ends), Ink::Alarm);
            stage.show(frame);
        }
        stage.base.edges[place] = EdgeLook::dashed(Ink::Faint);
    }

    fn parted(&mut self, sides: [&[Node]; 2], modularity: f64) {
        let is_shown = !self.is_subject_made() && sides.iter().any(|it| self.stage.concerns(it));
        let mut pieces = self.divisions.last().cloned().unwrap_or_default();
        let split = pieces.iter().position(|piece| piece.contains(&sides[0][0]));
        if let Some(split) = split {
            pieces.remove(split);
            // The larger side keeps the place, and so the colour, of the whole.
            let [a, b] = sides.map(|side| sets::sorted(side.iter().copied()));
            let [larger, smaller] = if a.len() >= b.len() { [a, b] } else { [b, a] };
            pieces.insert(split, larger);
            pieces.push(smaller);
            pieces.retain(|piece| self.stage.concerns(piece));
        }
        self.divisions.push(pieces);
        let before = self.curve.last().map_or(0.0, |&[_, modularity]| modularity);
        self.note(modularity);
        if is_shown {
            self.colour(self.divisions.len() - 1);
            let text = format!(
                "That leaves pieces of {} and {}. Modularity goes from {before:.3} to \
                 {modularity:.3}.",
                sides[0].len(),
                counted(sides[1].len(), "node")
            );
            self.stage.say(LINE_SPLIT, text);
        }
    }

    fn colour(&mut self, splits: usize) {
        let pieces = self.divisions[splits].iter().map(|piece| self.stage.local(piece));
        self.stage.base.clusters = pieces.collect();
    }

    fn chosen(&mut self, splits: usize) {
        let [count, modularity] = self.curve[splits];
        self.colour(splits);
        self.plot(Some(count));
        let pieces = counted(count as usize, "piece");
        let text = match self.settings.clusters {
            Some(_) => format!("It was told where to stop, and has {pieces}."),
            None => format!(
                "Too few edges are left within pieces for any later division to do better. \
                 Modularity was highest with {pieces}, at {modularity:.3}."
            ),
        };
        let stage = &mut *self.stage;
        // The edges that were removed after that division are its own again.
        for cluster in stage.base.clusters.clone() {
            let ends: Vec<usize> = stage.ends_among(&cluster).collect();
            for (look, _) in stage.base.edges.iter_mut().zip(ends).filter(|&(_, ends)| ends == 2) {
                *look = EdgeLook::thin(Ink::Plain);
            }
        }
        stage.say(LINE_KEEP, text);
    }
}
