//! How well clusters agree with known groups.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use pathfinding::kuhn_munkres::kuhn_munkres;
use pathfinding::matrix::Matrix;
use petgraph::unionfind::UnionFind;
use serde::Serialize;

use super::names::Matched;
use crate::cluster::{Overlap, covered};
use crate::graph::sets::Memberships;
use crate::graph::triangles::pairs_among;
use crate::graph::{NONE, Node};
use crate::{Monitor, Result};

/// The ClusterONE paper's thresholds on the match score.
pub(crate) const MATCHED_ABOVE: f64 = 0.25;
const PAIRED_ABOVE: f64 = 0.2;
const LEAST_COUNTED_SIZE: usize = 3;

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Scores {
    pub coverage: f64,
    pub sensitivity: f64,
    pub specificity: f64,
    pub complexes: usize,
    pub fraction_matched: f64,
    pub accuracy: f64,
    pub mmr: f64,
    /// The sum of the three before it. More clusters nearly always raise it, and the rest guard
    /// against that. They count only clusters of three or more.
    pub composite: f64,
    pub clusters: usize,
    /// The share of the clusters that match a complex.
    pub precision: f64,
    pub f_measure: f64,
    /// As F, but no cluster or complex counts for more than one match.
    pub f_one_to_one: f64,
}

/// The pairs of nodes that are together in both of two clusterings, and in each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pairs {
    pub both: usize,
    pub first: usize,
    pub second: usize,
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// Meets each pair of nodes that share a group once, from its higher node.
struct Partners<'a, G> {
    groups: &'a [G],
    memberships: Memberships,
    /// Marking with the node in hand saves clearing this for the next.
    last_met_by: Vec<Node>,
}

impl<'a, G: AsRef<[Node]>> Partners<'a, G> {
    fn new(node_count: usize, groups: &'a [G]) -> Self {
        let memberships = Memberships::new(node_count, groups);
        Self { groups, memberships, last_met_by: vec![NONE; node_count] }
    }

    /// The lower nodes that share a group with `node`.
    fn meet(&mut self, node: Node) -> Vec<Node> {
        let mut partners = Vec::new();
        for &group in self.memberships.of(node) {
            let members = self.groups[group as usize].as_ref();
            for &other in members.iter().take_while(|&&other| other < node) {
                if self.last_met_by[other as usize] != node {
                    self.last_met_by[other as usize] = node;
                    partners.push(other);
                }
            }
        }
        partners
    }
}

impl Pairs {
    pub fn count<A: AsRef<[Node]>, B: AsRef<[Node]>>(
        node_count: usize,
        first: &[A],
        second: &[B],
        monitor: &Monitor,
    ) -> Result<Self> {
        let mut in_first = Partners::new(node_count, first);
        let mut in_second = Partners::new(node_count, second);
        let mut pairs = Self::default();
        for node in 0..node_count as Node {
            monitor.check()?;
            pairs.first += in_first.meet(node).len();
            for other in in_second.meet(node) {
                pairs.second += 1;
                pairs.both += usize::from(in_first.last_met_by[other as usize] == node);
            }
        }
        Ok(pairs)
    }

    /// Sensitivity and specificity of the first clustering, with the second as the truth.
    pub fn rates(self, node_count: usize) -> [f64; 2] {
        let apart = pairs_among(node_count) - self.second as f64;
        [
            share(self.both as f64, self.second as f64),
            1.0 - share((self.first - self.both) as f64, apart),
        ]
    }
}

/// The complexes that a network could reveal: those with 3 to 100 members in it, and at least half
/// of all their members. Each counts once.
pub(crate) fn findable(reference: &Matched) -> Vec<&[Node]> {
    let groups = reference.groups.iter().filter(|group| {
        (3..=100).contains(&group.members.len()) && group.members.len() >= group.absent.len()
    });
    groups.map(|group| &group.members[..]).collect::<IndexSet<_>>().into_iter().collect()
}

impl Scores {
    /// Pairs are counted against the whole reference, and complexes against `complexes`.
    pub fn new<C: AsRef<[Node]>>(
        node_count: usize,
        clusters: &[C],
        reference: &Matched,
        complexes: &[&[Node]],
        monitor: &Monitor,
    ) -> Result<Self> {
        let [sensitivity, specificity] =
            Pairs::count(node_count, clusters, &reference.groups, monitor)?.rates(node_count);
        let memberships = Memberships::new(node_count, clusters);
        let mut pairings = Vec::new();
        let mut matches = Vec::new();
        let mut matched = 0;
        // Counts of shared members: each complex's most, each cluster's most, and all.
        let mut best_of_complexes = 0;
        let mut best_of_cluster = vec![0; clusters.len()];
        let mut all_shared = 0;
        for (complex, members) in complexes.iter().enumerate() {
            let mut most_shared = 0;
            let mut is_matched = false;
            for (cluster, shared) in memberships.overlaps(members) {
                let cluster_size = clusters[cluster].as_ref().len();
                let score = Overlap::Match.score(shared, members.len(), cluster_size);
                is_matched |= score > MATCHED_ABOVE;
                if score > MATCHED_ABOVE && cluster_size >= LEAST_COUNTED_SIZE {
                    matches.push(Pairing { complex, cluster, score: 1.0 });
                }
                if score > PAIRED_ABOVE {
                    pairings.push(Pairing { complex, cluster, score });
                }
                most_shared = most_shared.max(shared);
                best_of_cluster[cluster] = best_of_cluster[cluster].max(shared);
                all_shared += shared;
            }
            matched += usize::from(is_matched);
            best_of_complexes += most_shared;
        }
        // Accuracy is the geometric mean of these two.
        let all_members: usize = complexes.iter().map(|members| members.len()).sum();
        let found = share(best_of_complexes as f64, all_members as f64);
        let predicted = share(best_of_cluster.iter().sum::<usize>() as f64, all_shared as f64);
        let matching = heaviest_matching(&pairings, complexes.len(), clusters.len(), monitor)?;
        let fraction_matched = share(matched as f64, complexes.len() as f64);
        let accuracy = (found * predicted).sqrt();
        let mmr = share(matching, complexes.len() as f64);

        let is_counted = |cluster: &&C| cluster.as_ref().len() >= LEAST_COUNTED_SIZE;
        let counted = clusters.iter().filter(is_counted).count();
        let distinct = |side: fn(&Pairing) -> usize| {
            matches.iter().map(side).collect::<IndexSet<_>>().len() as f64
        };
        let precision = share(distinct(|pairing| pairing.cluster), counted as f64);
        let recall = share(distinct(|pairing| pairing.complex), complexes.len() as f64);
        let one_to_one = heaviest_matching(&matches, complexes.len(), clusters.len(), monitor)?;
        Ok(Self {
            coverage: share(covered(clusters) as f64, node_count as f64),
            sensitivity,
            specificity,
            complexes: complexes.len(),
            fraction_matched,
            accuracy,
            mmr,
            composite: fraction_matched + accuracy + mmr,
            clusters: counted,
            precision,
            f_measure: share(2.0 * precision * recall, precision + recall),
            f_one_to_one: share(2.0 * one_to_one, (counted + complexes.len()) as f64),
        })
    }
}

/// A complex and a cluster that are alike enough to be matched with each other.
struct Pairing {
    complex: usize,
    cluster: usize,
    score: f64,
}

/// The greatest total score of pairings that use no complex or cluster twice.
///
/// Each connected group of pairings is matched apart, which keeps the matrices small.
fn heaviest_matching(
    pairings: &[Pairing],
    complex_count: usize,
    cluster_count: usize,
    monitor: &Monitor,
) -> Result<f64> {
    // The solver takes whole numbers.
    const SCALE: f64 = 1e12;
    let mut joined = UnionFind::<usize>::new(complex_count + cluster_count);
    for pairing in pairings {
        joined.union(pairing.complex, complex_count + pairing.cluster);
    }
    let mut groups: BTreeMap<usize, Vec<&Pairing>> = BTreeMap::new();
    for pairing in pairings {
        groups.entry(joined.find_mut(pairing.complex)).or_default().push(pairing);
    }
    let mut total = 0;
    for group in groups.values() {
        monitor.check()?;
        let mut rows: IndexSet<usize> = group.iter().map(|pairing| pairing.complex).collect();
        let mut columns: IndexSet<usize> = group.iter().map(|pairing| pairing.cluster).collect();
        // It also needs no fewer columns than rows.
        let mut weights = Matrix::new(rows.len(), columns.len().max(rows.len()), 0_i64);
        for pairing in group {
            let (row, _) = rows.insert_full(pairing.complex);
            let (column, _) = columns.insert_full(pairing.cluster);
            weights[(row, column)] = (pairing.score * SCALE).round() as i64;
        }
        let (weight, _) = kuhn_munkres(&weights);
        total += weight;
    }
    Ok(total as f64 / SCALE)
}
