//! MCODE: the nodes' scores, and then seed by seed.

use super::frame::{Answer, Frame, Ink, Quiz, Stage};
use super::inset::{Bar, Inset};
use crate::cluster::mcode::neighbourhood::Neighbourhood;
use crate::cluster::steps::{Observer, Step};
use crate::cluster::{Algorithm, Mcode};
use crate::graph::{Node, sets};
use crate::wording::{counted, short};
use crate::{Monitor, Network, Result};

const CODE: &[&str] = &[
    "score each node by the densest core round it",
    "take the best unused node as a seed",
    "  spread to nodes that score nearly as well",
    "  drop the group if it holds no k-core",
    "  trim loose ends, and add any fluff",
    "  rank it by density × size",
];
// Lines of the listing.
const LINE_SCORE: usize = 0;
const LINE_SEED: usize = 1;
const LINE_SPREAD: usize = 2;
const LINE_DROP: usize = 3;
const LINE_TRIM: usize = 4;
const LINE_RANK: usize = 5;
const MOST_BARS: usize = 8;

pub(super) fn record(
    settings: &Mcode,
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    stage.base.shows_weights = false;
    let is_used = vec![false; network.node_count()];
    let mut recorder =
        Recorder { stage, settings, nodes: Vec::new(), is_used, group: None, ranks: Vec::new() };
    let observe = &mut |step: Step<'_>| recorder.step(step);
    Algorithm::Mcode(settings.clone()).observe(network, monitor, &mut Observer::new(observe))?;
    stage.conclude(stage.outcome());
    Ok(CODE)
}

struct Recorder<'a, 'b> {
    stage: &'a mut Stage<'b>,
    settings: &'a Mcode,
    nodes: Vec<Neighbourhood>,
    is_used: Vec<bool>,
    /// The present seed's group; `None` if its steps are left out.
    group: Option<Vec<Node>>,
    ranks: Vec<Bar>,
}

impl Recorder<'_, '_> {
    fn step(&mut self, step: Step<'_>) {
        match (step, self.group.clone()) {
            (Step::Scored { nodes }, _) => self.scored(nodes),
            (Step::Reached { seed, least_score, members }, _) => {
                let is_shown = match self.stage.subject {
                    Some(subject) => subject.seed() == Some(seed),
                    None => members.len() > 1,
                };
                self.group = is_shown.then(|| members.to_vec());
                if is_shown {
                    self.reached(seed, least_score, members);
                }
                for &member in members {
                    self.is_used[member as usize] = true;
                }
            }
            (Step::Coreless { members }, Some(_)) => {
                let text = format!(
                    "No part of this group gives each of its nodes {} neighbours, so it is \
                     dropped. Its nodes stay used.",
                    self.settings.k_core
                );
                self.stage.show(self.lit(LINE_DROP, text, members, Ink::Alarm));
            }
            (Step::Trimmed { loose }, Some(group)) if !loose.is_empty() => {
                self.trimmed(&group, loose);
            }
            (Step::Fluffed { added }, Some(group)) if !added.is_empty() => {
                let text = format!(
                    "Fluff adds {}: unused neighbours whose own neighbourhoods are denser than {}. \
                     They stay unused, so another cluster may have them too.",
                    self.stage.names(added),
                    short(self.settings.fluff_density)
                );
                let mut frame = self.lit(LINE_TRIM, text, &group, Ink::Accent);
                frame.fill(&self.stage.local(added), Ink::Gain);
                self.stage.show(frame);
            }
            (Step::Ranked { members, density, score }, Some(_)) => {
                self.ranked(members, density, score);
            }
            _ => {}
        }
    }

    fn score(&self, node: Node) -> f64 {
        self.nodes[node as usize].score
    }

    /// With the scores of the nodes that are still unused. The others are faint, unless they are in
    /// a cluster.
    fn frame(&self, line: usize, text: String) -> Frame {
        let mut frame = self.stage.blank(line, text);
        for (place, &node) in (0..).zip(self.stage.shown) {
            if !self.is_used[node as usize] {
                frame.nodes[place as usize].note = format!("{:.2}", self.score(node));
            } else if !frame.clusters.iter().any(|cluster| sets::contains(cluster, place)) {
                frame.fill(&[place], Ink::Faint);
            }
        }
        frame
    }

    fn lit(&self, line: usize, text: String, nodes: &[Node], ink: Ink) -> Frame {
        let mut frame = self.frame(line, text);
        self.stage.light(&mut frame, &self.stage.local(nodes), ink);
        frame
    }

    fn scored(&mut self, nodes: &[Neighbourhood]) {
        self.nodes = nodes.to_vec();
        let shown = self.stage.shown.iter().copied();
        let best = shown.max_by(|&a, &b| self.score(a).total_cmp(&self.score(b)));
        let Some(node) = self.stage.subject.and_then(|it| it.seed()).or(best) else { return };
        let Neighbourhood { core, core_density, score, .. } = nodes[node as usize];
        let name = self.stage.name(node);
        let graph = self.stage.network.adjacency();
        let text = if graph.degree(node) < self.settings.degree_cutoff as usize {
            format!("{name} has fewer neighbours than the degree cutoff, and so scores 0.")
        } else {
            format!(
                "Take {name} with its neighbours. The tightest core among them gives each of its \
                 nodes {core} neighbours or more, and has a density of {core_density:.2}. So \
                 {name} scores {core} × {core_density:.2} = {score:.2}."
            )
        };
        let mut frame = self.stage.blank(LINE_SCORE, text);
        self.stage.light(&mut frame, &self.stage.local(&graph.neighbourhood(&[node])), Ink::Accent);
        frame.ring(&self.stage.local(&[node]), Ink::Strong);
        self.stage.show(frame);
        let text = format!(
            "Every node is scored so; weights play no part. One with fewer than {} neighbours \
             scores 0.",
            self.settings.degree_cutoff
        );
        self.stage.show(self.frame(LINE_SCORE, text));
    }

    fn reached(&mut self, seed: Node, least_score: f64, members: &[Node]) {
        let score = self.score(seed);
        let name = self.stage.name(seed).to_owned();
        let is_as_good = |&node: &Node| !self.is_used[node as usize] && self.score(node) == score;
        let as_good: Vec<Node> = self.stage.shown.iter().copied().filter(is_as_good).collect();
        let tie =
            if as_good.len() > 1 { " Among equals, the last in the file goes first." } else { "" };
        if self.stage.subject.is_none() {
            self.stage.ask(Quiz {
                question: "Click a node that could seed the next group.".to_owned(),
                answer: Answer::Node(self.stage.local(&as_good)),
                reason: format!("{name} is unused, and scores {score:.2}.{tie}"),
            });
        }
        let text = format!(
            "{name} is the best unused node, and so the seed.{tie} To join it, a node must score \
             at least {score:.2} − {score:.2} × {} = {least_score:.2}.",
            short(self.settings.node_score_cutoff)
        );
        self.stage.show(self.lit(LINE_SEED, text, &[seed], Ink::Accent));

        let graph = self.stage.network.adjacency();
        let mut near = graph.neighbourhood(members);
        near.retain(|&node| node != seed && !self.is_used[node as usize]);
        let doubt = |&node: &Node| (self.score(node) - least_score).abs();
        if let Some(&asked) = near.iter().min_by(|a, b| doubt(a).total_cmp(&doubt(b))) {
            let joins = sets::contains(members, asked);
            let (name, own) = (self.stage.name(asked), self.score(asked));
            let why = match (joins, own >= least_score) {
                (true, _) => "is enough, and a path of such nodes leads to it",
                (false, false) => "falls short",
                (false, true) => "is enough, but it lies beyond the maximum depth",
            };
            let quiz = Quiz {
                question: format!("Will {name}, which scores {own:.2}, join?"),
                answer: Answer::YesOrNo(joins),
                reason: format!("Its score {why}."),
            };
            self.stage.ask(quiz);
        }
        let refused = sets::difference(&near, members);
        let mut text = format!(
            "The search spreads through the unused nodes that score {least_score:.2} or more, and \
             takes in {}.",
            counted(members.len(), "node")
        );
        if !refused.is_empty() {
            text += &format!(" It stops at {}.", self.stage.names(&refused));
        }
        if self.stage.subject.is_some()
            && self.stage.shown.iter().any(|&it| self.is_used[it as usize])
        {
            text += " The faint nodes were used by earlier seeds, and cannot join.";
        }
        let mut frame = self.lit(LINE_SPREAD, text, members, Ink::Accent);
        frame.ring(&self.stage.local(&refused), Ink::Alarm);
        self.stage.show(frame);
    }

    fn trimmed(&mut self, group: &[Node], loose: &[Node]) {
        let text = format!(
            "The haircut takes off what hangs by a single edge, until nothing does: {}.",
            self.stage.names(loose)
        );
        self.stage.ask(Quiz {
            question: "Click a node that the haircut will take off.".to_owned(),
            answer: Answer::Node(self.stage.local(loose)),
            reason: text.clone(),
        });
        let kept = sets::difference(group, loose);
        let mut frame = self.lit(LINE_TRIM, text, &kept, Ink::Accent);
        frame.fill(&self.stage.local(loose), Ink::Alarm);
        self.stage.show(frame);
        self.group = Some(kept);
    }

    fn ranked(&mut self, members: &[Node], density: f64, score: f64) {
        let clusters = &self.stage.base.clusters;
        let bar = Bar {
            label: self.stage.names(members),
            value: score,
            text: format!("{score:.2}"),
            ink: Ink::Cluster(clusters.len()),
        };
        self.ranks.insert(self.ranks.partition_point(|other| other.value >= score), bar);
        self.ranks.truncate(MOST_BARS);
        let local = self.stage.local(members);
        self.stage.base.clusters.push(local);
        self.stage.base.inset = Some(Inset::Bars {
            title: "The clusters by rank".to_owned(),
            full: self.ranks[0].value,
            bars: self.ranks.clone(),
        });
        let size = members.len();
        let text = format!(
            "That is a cluster of {size} nodes with a density of {density:.2}, which scores \
             {density:.2} × {size} = {score:.2}."
        );
        self.stage.show(self.frame(LINE_RANK, text));
    }
}
