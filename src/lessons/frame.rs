//! One step of a lesson. A frame holds all that is shown, so going back is only showing an earlier
//! one.

use glam::Vec2;

use super::Board;
use super::inset::Inset;
use crate::Network;
use crate::cluster::Cluster;
use crate::graph::{NONE, Node, sets};
use crate::wording::{counted, listed};

/// Bounds the memory of a replay, whatever the network.
const MOST_FRAMES: usize = 600;
/// More weights would cover each other.
const MOST_WEIGHTS_SHOWN: usize = 40;
const MOST_NAMES_IN_A_STEP: usize = 7;
const MOST_NAMES_IN_THE_OUTCOME: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Plain,
    Faint,
    Strong,
    /// What is being looked at.
    Accent,
    /// What is being cut, removed or refused.
    Alarm,
    Gain,
    Cluster(usize),
    /// The accent, the stronger the more per cent.
    Share(u8),
    Gone,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NodeLook {
    /// A plain node takes the colours of its clusters.
    pub fill: Ink,
    pub ring: Ink,
    pub note: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct EdgeLook {
    pub ink: Ink,
    pub is_thick: bool,
    pub is_dashed: bool,
}

impl EdgeLook {
    pub const fn thin(ink: Ink) -> Self {
        Self { ink, is_thick: false, is_dashed: false }
    }

    pub const fn thick(ink: Ink) -> Self {
        Self { ink, is_thick: true, is_dashed: false }
    }

    pub const fn dashed(ink: Ink) -> Self {
        Self { ink, is_thick: false, is_dashed: true }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    /// Any of these nodes of the board.
    Node(Vec<Node>),
    YesOrNo(bool),
}

/// A question about what the next frame will show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quiz {
    pub question: String,
    pub answer: Answer,
    pub reason: String,
}

/// An outline round some of the board's nodes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Region {
    pub nodes: Vec<Node>,
    pub ink: Ink,
}

/// One of several small pictures of the board.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Panel {
    pub title: &'static str,
    pub clusters: Vec<Vec<Node>>,
}

/// Nodes are those of the board.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    /// The line of the lesson's pseudo-code that is lit.
    pub line: Option<usize>,
    pub text: String,
    /// The clusters so far.
    pub clusters: Vec<Vec<Node>>,
    pub regions: Vec<Region>,
    pub nodes: Vec<NodeLook>,
    pub edges: Vec<EdgeLook>,
    pub positions: Vec<Vec2>,
    pub shows_weights: bool,
    /// Written on the edges in place of their weights: none at all, or one for each.
    pub edge_numbers: Vec<Option<f64>>,
    /// If there are any, they are drawn side by side in place of the one picture.
    pub panels: Vec<Panel>,
    pub inset: Option<Inset>,
    pub quiz: Option<Quiz>,
}

impl Frame {
    pub fn plain(board: &Board) -> Self {
        Self {
            line: None,
            text: String::new(),
            clusters: Vec::new(),
            regions: Vec::new(),
            nodes: vec![
                NodeLook { fill: Ink::Plain, ring: Ink::Gone, note: String::new() };
                board.names.len()
            ],
            edges: vec![EdgeLook::thin(Ink::Plain); board.edges.len()],
            positions: board.positions.clone(),
            shows_weights: board.is_weighted && board.edges.len() <= MOST_WEIGHTS_SHOWN,
            edge_numbers: Vec::new(),
            panels: Vec::new(),
            inset: None,
            quiz: None,
        }
    }

    pub fn fill(&mut self, nodes: &[Node], ink: Ink) {
        for &node in nodes {
            self.nodes[node as usize].fill = ink;
        }
    }

    pub fn ring(&mut self, nodes: &[Node], ink: Ink) {
        for &node in nodes {
            self.nodes[node as usize].ring = ink;
        }
    }

    /// Of many numbers, only the highest are written.
    pub fn number_edges(&mut self, numbers: impl IntoIterator<Item = Option<f64>>) {
        self.edge_numbers = numbers.into_iter().collect();
        let numbers = &mut self.edge_numbers;
        let mut order: Vec<usize> =
            (0..numbers.len()).filter(|&it| numbers[it].is_some()).collect();
        order.sort_by(|&a, &b| numbers[b].unwrap_or(0.0).total_cmp(&numbers[a].unwrap_or(0.0)));
        for edge in order.into_iter().skip(MOST_WEIGHTS_SHOWN) {
            numbers[edge] = None;
        }
    }

    pub fn outline(&mut self, nodes: Vec<Node>, ink: Ink) {
        self.regions.push(Region { nodes, ink });
    }
}

/// Where frames are made. The algorithm runs on `network`, of which the board may be only a part.
pub(super) struct Stage<'a> {
    pub network: &'a Network,
    pub board: &'a Board,
    /// The network's nodes that the board has, in its order.
    pub shown: &'a [Node],
    /// The cluster being explained, if the steps that have nothing to do with it are to be left
    /// out.
    pub subject: Option<&'a Cluster>,
    /// What every new frame starts from.
    pub base: Frame,
    on_board: Vec<Node>,
    frames: Vec<Frame>,
    skipped: usize,
}

impl<'a> Stage<'a> {
    pub fn new(
        network: &'a Network,
        board: &'a Board,
        shown: &'a [Node],
        subject: Option<&'a Cluster>,
    ) -> Self {
        let mut on_board = vec![NONE; network.node_count()];
        for (place, &node) in (0..).zip(shown) {
            on_board[node as usize] = place;
        }
        Self {
            network,
            board,
            shown,
            subject,
            base: Frame::plain(board),
            on_board,
            frames: Vec::new(),
            skipped: 0,
        }
    }

    /// Those of the network's nodes that are on the board, as a set of the board's.
    pub fn local(&self, nodes: &[Node]) -> Vec<Node> {
        sets::sorted(
            nodes.iter().map(|&node| self.on_board[node as usize]).filter(|&place| place != NONE),
        )
    }

    /// For each edge of the network, its place among the board's if it is there.
    pub fn edge_places(&self, edges: &[[Node; 2]]) -> Vec<Option<usize>> {
        let pair = |a: Node, b: Node| [a.min(b), a.max(b)];
        let own = self.board.edges.iter().map(|edge| pair(edge.a, edge.b));
        let places: foldhash::HashMap<[Node; 2], usize> = own.zip(0..).collect();
        let place = |&[a, b]: &[Node; 2]| {
            places.get(&pair(self.on_board[a as usize], self.on_board[b as usize])).copied()
        };
        edges.iter().map(place).collect()
    }

    /// Whether a step about these nodes of the network belongs in the lesson.
    pub fn concerns(&self, nodes: &[Node]) -> bool {
        self.subject
            .is_none_or(|subject| nodes.iter().any(|&node| sets::contains(&subject.members, node)))
    }

    pub fn name(&self, node: Node) -> &str {
        self.board
            .names
            .get(self.on_board[node as usize] as usize)
            .map_or(self.network.label(node), String::as_str)
    }

    pub fn names(&self, nodes: &[Node]) -> String {
        let nodes = sets::sorted(nodes.iter().copied());
        listed(nodes.into_iter().map(|node| self.name(node)), MOST_NAMES_IN_A_STEP)
    }

    pub fn blank(&self, line: impl Into<Option<usize>>, text: impl Into<String>) -> Frame {
        Frame { line: line.into(), text: text.into(), ..self.base.clone() }
    }

    /// Shows the picture as it stands, with a new text.
    pub fn say(&mut self, line: usize, text: impl Into<String>) {
        self.show(self.blank(line, text));
    }

    /// For each edge, the number of its ends that are in the board's set `nodes`.
    pub fn ends_among(&self, nodes: &[Node]) -> impl Iterator<Item = usize> {
        let count = |node: Node| usize::from(sets::contains(nodes, node));
        self.board.edges.iter().map(move |edge| count(edge.a) + count(edge.b))
    }

    /// Outlines a set of the board's nodes, and draws its nodes and edges in that ink.
    pub fn light(&self, frame: &mut Frame, nodes: &[Node], ink: Ink) {
        frame.fill(nodes, ink);
        for (look, ends) in frame.edges.iter_mut().zip(self.ends_among(nodes)) {
            if ends == 2 && look.ink != Ink::Gone {
                *look = EdgeLook::thick(ink);
            }
        }
        frame.outline(nodes.to_vec(), ink);
    }

    /// True once there is no room for more steps; the one asked about is counted as left out.
    pub fn is_full(&mut self) -> bool {
        let is_full = self.frames.len() >= MOST_FRAMES;
        if is_full {
            self.skipped += 1;
        }
        is_full
    }

    pub fn show(&mut self, frame: Frame) {
        if !self.is_full() {
            self.frames.push(frame);
        }
    }

    /// Puts a question to the last frame, about the one that is coming.
    pub fn ask(&mut self, quiz: Quiz) {
        let can_be_answered = self.skipped == 0 && quiz.answer != Answer::Node(Vec::new());
        if can_be_answered && let Some(last) = self.frames.last_mut() {
            last.quiz = Some(quiz);
        }
    }

    /// Forgets all but the introduction.
    pub fn rewind(&mut self) {
        self.frames.truncate(1);
        self.skipped = 0;
    }

    /// The closing frame, with the clusters that the steps have built up. There is always room for
    /// it.
    pub fn conclude(&mut self, text: impl Into<String>) {
        let skipped = if self.skipped > 0 {
            " Some steps were left out, to keep the replay short."
        } else {
            ""
        };
        let Frame { clusters, inset, .. } = self.base.clone();
        self.frames.push(Frame {
            text: text.into() + skipped,
            clusters,
            inset,
            shows_weights: self.base.shows_weights,
            ..Frame::plain(self.board)
        });
    }

    /// How many clusters there are, and which nodes are in several or in none.
    pub fn outcome(&self) -> String {
        // A node alone is in no cluster.
        let clusters: Vec<_> = self.base.clusters.iter().filter(|it| it.len() > 1).collect();
        if let Some(subject) = self.subject {
            return format!("That is the cluster: {}.", self.names(&subject.members));
        }
        let held = |wanted: fn(usize) -> bool| -> Vec<&str> {
            let count = |node: Node| {
                clusters.iter().filter(|cluster| sets::contains(cluster, node)).count()
            };
            (0..)
                .zip(&self.board.names)
                .filter(|&(node, _)| wanted(count(node)))
                .map(|(_, name)| name.as_str())
                .collect()
        };
        let sentence = |names: Vec<&str>, place: &str| match names.len() {
            0 => String::new(),
            count => format!(
                " {} {} in {place}.",
                listed(names, MOST_NAMES_IN_THE_OUTCOME),
                if count == 1 { "is" } else { "are" }
            ),
        };
        format!(
            "The result is {}.{}{}",
            counted(clusters.len(), "cluster"),
            sentence(held(|count| count > 1), "more than one"),
            sentence(held(|count| count == 0), "none")
        )
    }

    pub fn into_frames(self) -> Vec<Frame> {
        self.frames
    }
}
