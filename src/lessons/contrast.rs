//! Contrast: affinities, the tree, and the groups of it that stand out.

use super::frame::{Answer, EdgeLook, Ink, Quiz, Stage};
use super::inset::{Bar, Inset};
use crate::cluster::contrast::affinity::{Affinities, Likeness, UNSEEN_EDGE};
use crate::cluster::contrast::{LEAST_SCORE, MOST_OVERLAP, SHARING};
use crate::cluster::steps::{Fate, Observer, Rating, Step};
use crate::cluster::{Algorithm, Contrast};
use crate::graph::{Edge, Node, sets};
use crate::wording::short;
use crate::{Monitor, Network, Result};

const CODE: &[&str] = &[
    "affinity = weight² × likeness of neighbours",
    "join the closest groups, into a tree",
    "score each group by inside − outside",
    "best first, take a group",
    "  unless it is faint, or much like a better one",
    "  add the outsiders that are nearly as close",
];
// Lines of the listing.
const LINE_AFFINITY: usize = 0;
const LINE_JOIN: usize = 1;
const LINE_SCORE: usize = 2;
const LINE_TAKE: usize = 3;
const LINE_SKIP: usize = 4;
const LINE_SHARE: usize = 5;
const STRONG: f64 = 0.75;
const WEAK: f64 = 0.5;
const MOST_FAINT_SHOWN: usize = 2;

struct Join {
    groups: [Vec<Node>; 2],
    level: f64,
}

struct Rated {
    members: Vec<Node>,
    rating: Rating,
    outcome: Outcome,
}

/// A [`Fate`] that outlives its step.
enum Outcome {
    Taken { guests: Vec<Node>, is_new: bool },
    TooLike { better: Vec<Node>, overlap: f64 },
    TooFaint,
}

pub(super) fn record(
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    let mut joins = Vec::new();
    let mut rated = Vec::new();
    let mut keep = |step: Step<'_>| match step {
        Step::Likened { affinities } => show_affinities(affinities, stage),
        Step::Joined { groups, height } if groups.iter().any(|group| stage.concerns(group)) => {
            let groups = groups.map(|group| sets::sorted(group.iter().copied()));
            joins.push(Join { groups, level: height });
        }
        Step::Rated { members, rating, fate } if stage.concerns(members) => {
            let set = |nodes: &[Node]| sets::sorted(nodes.iter().copied());
            let outcome = match fate {
                Fate::Taken { guests, is_new } => Outcome::Taken { guests: set(guests), is_new },
                Fate::TooLike { better, overlap } => {
                    Outcome::TooLike { better: set(better), overlap }
                }
                Fate::TooFaint => Outcome::TooFaint,
            };
            rated.push(Rated { members: set(members), rating, outcome });
        }
        _ => {}
    };
    let contrast = Algorithm::Contrast(Contrast::default());
    contrast.observe(network, monitor, &mut Observer::new(&mut keep))?;
    if let Some(subject) = stage.subject {
        keep_what_made(subject.members(), &mut joins, &mut rated);
    }
    show_joins(&joins, stage);
    let first_faint = rated.partition_point(|it| !matches!(it.outcome, Outcome::TooFaint));
    for group in rated.iter().take(first_faint + MOST_FAINT_SHOWN) {
        show_rating(group, stage);
    }
    stage.conclude(stage.outcome());
    Ok(CODE)
}

/// The joins up to the one that absorbs the cluster's group, and the groups that gave way to it.
fn keep_what_made(cluster: &[Node], joins: &mut Vec<Join>, rated: &mut Vec<Rated>) {
    let is_it = |group: &&Rated| {
        matches!(&group.outcome, Outcome::Taken { guests, .. }
            if sets::union(&group.members, guests) == cluster)
    };
    let core = rated.iter().find(is_it).map(|group| group.members.clone()).unwrap_or_default();
    joins.retain(|join| join.groups.iter().any(|group| sets::is_subset(group, &core)));
    rated.retain(|group| match &group.outcome {
        Outcome::TooLike { better, .. } => *better == core,
        Outcome::Taken { .. } | Outcome::TooFaint => group.members == core,
    });
}

struct Pair {
    ends: [Node; 2],
    likeness: Likeness,
}

fn show_affinities(affinities: &Affinities, stage: &mut Stage<'_>) {
    let mut pairs = Vec::new();
    for (place, &a) in stage.shown.iter().enumerate() {
        for &b in stage.shown[place + 1..].iter().filter(|&&b| stage.concerns(&[a, b])) {
            pairs.extend(affinities.likeness(a, b).map(|likeness| Pair { ends: [a, b], likeness }));
        }
    }
    pairs.sort_by(|a, b| b.likeness.affinity.total_cmp(&a.likeness.affinity));
    let (seen, unseen): (Vec<Pair>, Vec<Pair>) =
        pairs.into_iter().partition(|pair| pair.likeness.weight > 0.0);
    if let Some(closest) = seen.first() {
        show_pair(closest, "An edge counts for more if its ends have the same neighbours.", stage);
    }
    if let [_, .., loosest] = &seen[..] {
        let least = loosest.likeness.affinity;
        let as_loose = seen.iter().filter(|pair| pair.likeness.affinity - least < 1e-9);
        let ends: Vec<Node> = as_loose.flat_map(|pair| pair.ends).collect();
        stage.ask(Quiz {
            question: "Click an end of the edge that will count for least.".to_owned(),
            answer: Answer::Node(stage.local(&ends)),
            reason: format!("{} have the least affinity, {least:.2}.", stage.names(&loosest.ends)),
        });
        show_pair(loosest, "This edge counts for least.", stage);
    }
    if let Some(likeliest) = unseen.first() {
        let lead = "Two nodes with no edge still count a little, if they share two neighbours or \
                    more: the experiment may have missed it.";
        show_pair(likeliest, lead, stage);
    }
    let affinity = |edge: &Edge| {
        let likeness =
            affinities.likeness(stage.shown[edge.a as usize], stage.shown[edge.b as usize]);
        likeness.map_or(0.0, |likeness| likeness.affinity)
    };
    let of_edges: Vec<f64> = stage.board.edges.iter().map(affinity).collect();
    stage.base.shows_weights = false;
    for (look, &affinity) in stage.base.edges.iter_mut().zip(&of_edges) {
        *look = match affinity {
            STRONG.. => EdgeLook::thick(Ink::Plain),
            WEAK.. => EdgeLook::thin(Ink::Plain),
            _ => EdgeLook::dashed(Ink::Plain),
        };
    }
    let text =
        format!("Thick edges have an affinity of {STRONG} or more, dashed ones under {WEAK}.");
    let mut frame = stage.blank(LINE_AFFINITY, text);
    frame.number_edges(of_edges.iter().map(|affinity| Some((affinity * 100.0).round() / 100.0)));
    stage.show(frame);
}

fn show_pair(Pair { ends, likeness }: &Pair, lead: &str, stage: &mut Stage<'_>) {
    let Likeness { weight, cosine, affinity } = *likeness;
    let graph = stage.network.adjacency();
    let shared = sets::intersection(graph.neighbours(ends[0]), graph.neighbours(ends[1]));
    let trust = if weight > 0.0 { format!("{}²", short(weight)) } else { short(UNSEEN_EDGE) };
    let text = format!(
        "{lead} {} share {}, and their neighbourhoods are {cosine:.2} alike, by the cosine. Their \
         affinity is {trust} × {cosine:.2} = {affinity:.2}.",
        stage.names(ends),
        if shared.is_empty() { "no neighbour".to_owned() } else { stage.names(&shared) }
    );
    let mut frame = stage.blank(LINE_AFFINITY, text);
    stage.light(&mut frame, &stage.local(ends), Ink::Accent);
    frame.ring(&stage.local(&shared), Ink::Gain);
    stage.show(frame);
}

fn show_joins(joins: &[Join], stage: &mut Stage<'_>) {
    let mut groups: Vec<Vec<Node>> = Vec::new();
    let mut levels = Vec::new();
    for Join { groups: [a, b], level } in joins {
        if stage.is_full() {
            return;
        }
        let union = stage.local(&sets::union(a, b));
        groups.retain(|group| !sets::is_subset(group, &union));
        let text = format!(
            "The closest groups, with a mean affinity of {level:.2}, are joined: {} with {}.",
            stage.names(a),
            stage.names(b)
        );
        let mut frame = stage.blank(LINE_JOIN, text);
        for group in &groups {
            frame.outline(group.clone(), Ink::Plain);
        }
        stage.light(&mut frame, &union, Ink::Accent);
        levels.push([levels.len() as f64 + 1.0, *level]);
        frame.inset = Some(Inset::Line {
            labels: ["Each join is looser", "Joins", "Mean affinity"],
            points: levels.clone(),
            reach: [joins.len() as f64, 1.0],
            mark: None,
        });
        stage.show(frame);
        groups.push(union);
    }
}

fn show_rating(Rated { members, rating, outcome }: &Rated, stage: &mut Stage<'_>) {
    let Rating { inside, outside, size_factor, support, score } = *rating;
    let local = stage.local(members);
    let bar = |label: &str, value: f64, ink| Bar {
        label: label.to_owned(),
        value,
        text: format!("{value:.2}"),
        ink,
    };
    let inset = Inset::Bars {
        title: "Mean affinity".to_owned(),
        bars: vec![
            bar("Inside the group", inside, Ink::Accent),
            bar("To the nearest group outside", outside, Ink::Plain),
        ],
        full: 1.0,
    };
    let sparse =
        if support < 1.0 { format!(" × {support:.2} for its few edges") } else { String::new() };
    let text = format!(
        "The group of {} scores ({inside:.2} inside − {outside:.2} outside) × {size_factor:.2} for \
         its size{sparse} = {score:.2}.",
        stage.names(members)
    );
    let show = |stage: &mut Stage<'_>, line: usize, text: &str, ink: Option<Ink>| {
        let mut frame = stage.blank(line, text);
        frame.inset = Some(inset.clone());
        if let Some(ink) = ink {
            stage.light(&mut frame, &local, ink);
        }
        stage.show(frame);
    };
    show(stage, LINE_SCORE, &text, Some(Ink::Accent));
    let reason = match outcome {
        Outcome::Taken { .. } => {
            format!("It reaches {LEAST_SCORE}, and no better group is much like it. It is taken.")
        }
        Outcome::TooLike { better, overlap } => format!(
            "It is skipped: its match score with the better group of {} is {overlap:.2}, which is \
             above {MOST_OVERLAP}.",
            stage.names(better)
        ),
        Outcome::TooFaint => format!("That is below {LEAST_SCORE}, as are all that are left."),
    };
    stage.ask(Quiz {
        question: "Will it be taken?".to_owned(),
        answer: Answer::YesOrNo(matches!(outcome, Outcome::Taken { .. })),
        reason: reason.clone(),
    });
    let Outcome::Taken { guests, is_new } = outcome else {
        return show(stage, LINE_SKIP, &reason, Some(Ink::Alarm));
    };
    stage.base.clusters.push(local.clone());
    show(stage, LINE_TAKE, &reason, None);
    if !guests.is_empty() {
        let text = format!(
            "A mean affinity to it of {SHARING} × {inside:.2} is enough to be added: {}. That is \
             how clusters come to share a subunit.",
            stage.names(guests)
        );
        stage.ask(Quiz {
            question: "Click an outsider that is close enough to be added.".to_owned(),
            answer: Answer::Node(stage.local(guests)),
            reason: text.clone(),
        });
        stage.base.clusters.pop();
        stage.base.clusters.push(stage.local(&sets::union(members, guests)));
        let mut frame = stage.blank(LINE_SHARE, text);
        frame.ring(&stage.local(guests), Ink::Gain);
        stage.show(frame);
    }
    if !is_new {
        stage.base.clusters.pop();
        stage.say(LINE_SHARE, "That makes it a cluster that was found before. It counts once.");
    }
}
