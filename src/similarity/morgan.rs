//! Circular fingerprints of radius 2, known as Morgan fingerprints or as ECFP4.
//!
//! Each atom starts with a label of what it is. Twice over, it then hashes its neighbours' labels
//! into its own, and each label sets a bit.

use super::molecule::{Bits, HeavyAtoms, mix};

const RADIUS: usize = 2;

/// The bonds that lie within some distance of an atom, sorted.
type Surroundings = Vec<[usize; 2]>;

pub(super) fn fingerprint(graph: &HeavyAtoms) -> Vec<u64> {
    let mut bits = Bits::default();
    let mut labels = first_labels(graph);
    for &atom in &graph.atoms {
        bits.set(labels[atom]);
    }
    let mut surroundings: Vec<Surroundings> = vec![Vec::new(); labels.len()];
    let mut seen: foldhash::HashSet<Surroundings> = [Vec::new()].into_iter().collect();
    for _ in 0..RADIUS {
        labels = next_labels(graph, &labels);
        surroundings = widened(graph, &surroundings);
        // Where two atoms see the same bonds, the lower label stands for both.
        let mut by_label = graph.atoms.clone();
        by_label.sort_by_key(|&atom| labels[atom]);
        for atom in by_label {
            if seen.insert(surroundings[atom].clone()) {
                bits.set(labels[atom]);
            }
        }
    }
    bits.into_words()
}

/// The same number for every spelling of one molecule, and all but surely for no other.
pub(super) fn identity(graph: &HeavyAtoms) -> u64 {
    let mut labels = first_labels(graph);
    // Neighbours alone cannot tell some rings from others, but distances can.
    for &atom in &graph.atoms {
        labels[atom] = mix(labels[atom], distance_sum(graph, atom));
    }
    let sorted = |labels: &[u64]| {
        let mut own: Vec<u64> = graph.atoms.iter().map(|&atom| labels[atom]).collect();
        own.sort_unstable();
        own
    };
    let mut kinds = 0;
    loop {
        labels = next_labels(graph, &labels);
        let own = sorted(&labels);
        let finer = own.chunk_by(|a, b| a == b).count();
        if finer <= kinds {
            return own.into_iter().fold(0, mix);
        }
        kinds = finer;
    }
}

fn distance_sum(graph: &HeavyAtoms, start: usize) -> u64 {
    let mut distances = vec![None; graph.bonds.len()];
    distances[start] = Some(0);
    let mut waiting = std::collections::VecDeque::from([(start, 0)]);
    while let Some((atom, distance)) = waiting.pop_front() {
        for &(next, _) in &graph.bonds[atom] {
            if distances[next].is_none() {
                distances[next] = Some(distance + 1);
                waiting.push_back((next, distance + 1));
            }
        }
    }
    distances.into_iter().flatten().sum()
}

fn first_labels(graph: &HeavyAtoms) -> Vec<u64> {
    let label = |atom: usize| {
        let own = graph.facts[atom];
        let facts = [
            u64::from(own.element),
            graph.bonds[atom].len() as u64,
            own.hydrogens as u64,
            own.charge as u64,
            u64::from(own.is_in_ring),
        ];
        facts.into_iter().fold(0, mix)
    };
    (0..graph.bonds.len()).map(label).collect()
}

fn next_labels(graph: &HeavyAtoms, labels: &[u64]) -> Vec<u64> {
    let next = |(bonds, &own): (&Vec<(usize, u64)>, &u64)| {
        let mut around: Vec<[u64; 2]> =
            bonds.iter().map(|&(other, kind)| [kind, labels[other]]).collect();
        around.sort_unstable();
        around.into_iter().flatten().fold(mix(0, own), mix)
    };
    graph.bonds.iter().zip(labels).map(next).collect()
}

fn widened(graph: &HeavyAtoms, surroundings: &[Surroundings]) -> Vec<Surroundings> {
    let mut wider = surroundings.to_vec();
    for (atom, own) in wider.iter_mut().enumerate() {
        for &(other, _) in &graph.bonds[atom] {
            own.push([atom.min(other), atom.max(other)]);
            own.extend(&surroundings[other]);
        }
        own.sort_unstable();
        own.dedup();
    }
    wider
}
