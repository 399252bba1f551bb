//! What each cluster is called: the user's own name, else an imported one, else its well-matched
//! known complex, else its best term, else its most central gene or two. No two read the same.

use std::sync::Arc;

use foldhash::HashSet;

use super::comparison::{self, Consensus};
use super::{Analysis, Enrichment, Run, annotating, enrichment, style};
use crate::cluster::{Overlap, best_matches};
use crate::evaluate::names::Matched;
use crate::graph::{Node, sets};
use crate::scene::{Styled, Theme};
use crate::{Monitor, Network, Result};

/// The match score from which a cluster is taken to be a known complex. Benchmarks count a match
/// from 0.25, which is half of each; a name claims more than that.
const WELL_MATCHED: f64 = 0.4;
/// So many of the most central members may help to tell a cluster from others.
const MOST_GENES: usize = 24;

/// For each cluster, its best match among some groups, and their match score.
pub(crate) type BestMatches = Vec<Option<(usize, f64)>>;

/// What is known of a run's clusters, beyond the run itself.
#[derive(Clone, Default)]
pub(crate) struct Evidence {
    /// For the names of the members.
    pub styled: Arc<Styled>,
    /// Each cluster's best term, or the empty text.
    pub terms: Option<Arc<Vec<String>>>,
    /// What the terms were tested against, for a figure to state.
    pub background: Option<String>,
    pub complexes: Option<KnownComplexes>,
    pub consensus: Option<Arc<Consensus>>,
}

#[derive(Clone)]
pub(crate) struct KnownComplexes {
    pub reference: Arc<Matched>,
    pub matches: Arc<BestMatches>,
}

impl Evidence {
    /// All of it at once. The window gathers the same parts one by one, and keeps them.
    pub fn of(
        analysis: &Analysis,
        network: &Network,
        theme: Theme,
        monitor: &Monitor,
    ) -> Result<Self> {
        // Files that match nothing here, as in a small subnetwork, only mean that they name
        // nothing.
        let mut annotated = None;
        if !analysis.annotations.is_empty() {
            annotated = annotating::annotated(analysis, monitor).ok().map(Arc::new);
        }
        let styled = style::styled(analysis, network, annotated.as_ref(), theme, monitor)?;
        let mut evidence = Self { styled: Arc::new(styled), ..Self::default() };
        let Some(run) = analysis.current_run() else { return Ok(evidence) };
        let rivals = comparison::rivals(analysis, run);
        evidence.consensus = Consensus::of(run, &rivals, analysis.node_count()).map(Arc::new);
        if let Some(annotated) = annotated {
            let population = Arc::new(enrichment::population(analysis, &annotated, monitor)?);
            evidence.background = Some(population.background.description.clone());
            evidence.terms =
                Some(Enrichment::new(annotated, population, &run.clusters, monitor)?.best);
        }
        if let Some(Ok(reference)) =
            analysis.reference.as_ref().map(|groups| annotating::matched(analysis, groups))
        {
            let matches = best_matches(
                analysis.node_count(),
                &run.clusters,
                &reference.groups,
                Overlap::Match,
            );
            evidence.complexes =
                Some(KnownComplexes { reference: Arc::new(reference), matches: Arc::new(matches) });
        }
        Ok(evidence)
    }
}

/// In the order in which they have the right to a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    User,
    Import,
    Complex,
    Term,
    Genes,
}

#[derive(Clone)]
pub(crate) struct Names {
    pub texts: Arc<Vec<String>>,
    pub origins: Vec<Origin>,
}

struct Claim {
    cluster: usize,
    origin: Origin,
    /// Of two clusters that claim one complex, the better match has its plain name.
    strength: f64,
    text: String,
}

/// `network` is that at the run's threshold.
pub(crate) fn names(run: &Run, network: &Network, evidence: &Evidence, uses_terms: bool) -> Names {
    let mut claims: Vec<Claim> =
        (0..run.clusters.len()).map(|cluster| claim(run, cluster, evidence, uses_terms)).collect();
    let origins = claims.iter().map(|claim| claim.origin).collect();
    claims.sort_by(|a, b| a.origin.cmp(&b.origin).then(b.strength.total_cmp(&a.strength)));
    let mut texts = vec![String::new(); claims.len()];
    let mut taken = HashSet::default();
    for Claim { cluster, text, .. } in claims {
        let central = central_first(network, run.clusters[cluster].members());
        let genes: Vec<&str> =
            central.iter().map(|&node| evidence.styled.label(network, node)).collect();
        let mut tries = spellings(&text, &genes).chain((1..).map(|copy| match copy {
            1 => format!("{} #{}", if text.is_empty() { genes[0] } else { &text }, cluster + 1),
            _ => format!("#{}.{copy}", cluster + 1),
        }));
        texts[cluster] = tries.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
    }
    Names { texts: Arc::new(texts), origins }
}

/// The ways to call a cluster, plainest first.
fn spellings<'a>(text: &'a str, genes: &'a [&str]) -> impl Iterator<Item = String> + 'a {
    let plain = (!text.is_empty()).then(|| text.to_owned());
    let pairs = (0..genes.len()).flat_map(move |first| {
        genes[first + 1..].iter().map(move |second| format!("{}, {second}", genes[first]))
    });
    let by_genes = std::iter::once(genes[0].to_owned()).chain(pairs);
    let told_apart =
        move |genes: String| if text.is_empty() { genes } else { format!("{text} ({genes})") };
    plain.into_iter().chain(by_genes.map(told_apart))
}

fn claim(run: &Run, cluster: usize, evidence: &Evidence, uses_terms: bool) -> Claim {
    let by =
        |origin, strength, text: &str| Claim { cluster, origin, strength, text: text.to_owned() };
    if let Some(custom) = run.custom_of(cluster).filter(|custom| !custom.name.is_empty()) {
        return by(Origin::User, 0.0, &custom.name);
    }
    if let Some(name) = run.imported_names.get(cluster).filter(|name| is_a_name(name)) {
        return by(Origin::Import, 0.0, name);
    }
    if let Some(known) = &evidence.complexes
        && let Some((group, score)) = known.matches[cluster]
        && score >= WELL_MATCHED
        && is_a_name(&known.reference.groups[group].name)
    {
        return by(Origin::Complex, score, &known.reference.groups[group].name);
    }
    match evidence.terms.as_ref().map(|terms| &terms[cluster]) {
        Some(term) if uses_terms && !term.is_empty() => by(Origin::Term, 0.0, &tidied(term)),
        _ => by(Origin::Genes, 0.0, ""),
    }
}

/// Files number the groups that they have no name for, as `17`, `cluster_17` or `Complex 17`.
fn is_a_name(text: &str) -> bool {
    const COUNTED: [&str; 7] = ["", "c", "cluster", "community", "complex", "group", "module"];
    let stem = text.trim_end_matches(|letter: char| !letter.is_alphabetic());
    !COUNTED.iter().any(|word| stem.eq_ignore_ascii_case(word))
}

/// Without what gene set libraries add for machines, as in "Proteasome_Homo sapiens_hsa03050" or
/// "mRNA splicing (GO:0000398)".
fn tidied(term: &str) -> String {
    let is_id = |word: &&str| {
        let word = word.trim_matches(['(', ')']);
        let digits = word.bytes().rev().take_while(u8::is_ascii_digit).count();
        let prefix = &word[..word.len() - digits];
        digits >= 3 && ["GO:", "hsa", "mmu", "sce", "R-HSA-", "R-MMU-", "WP"].contains(&prefix)
    };
    let mut words: Vec<&str> = term.split([' ', '_']).filter(|word| !word.is_empty()).collect();
    if words.len() > 1 && words.last().is_some_and(is_id) {
        words.pop();
    }
    for species in [["Homo", "sapiens"], ["Mus", "musculus"]] {
        if words.len() > species.len() && words.ends_with(&species) {
            words.truncate(words.len() - species.len());
        }
    }
    words.join(" ")
}

/// The few members with most weight of edges inside the cluster. Of equals, the one with fewest
/// edges in all says most about this cluster.
fn central_first(network: &Network, members: &[Node]) -> Vec<Node> {
    let inside = |node: Node| -> f64 {
        let edges = network.weighted_neighbours(node);
        edges.filter(|&(other, _)| sets::contains(members, other)).map(|(_, weight)| weight).sum()
    };
    let tie_breaker = |node: Node| (network.adjacency().degree(node), network.name(node));
    let mut weighed: Vec<(f64, Node)> = members.iter().map(|&node| (inside(node), node)).collect();
    weighed
        .sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| tie_breaker(a.1).cmp(&tie_breaker(b.1))));
    weighed.into_iter().take(MOST_GENES).map(|(_, node)| node).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_no_name_and_a_term_loses_its_id() {
        assert_eq!(["group 12", "cluster_3", "17", "Complex 2"].map(is_a_name), [false; 4]);
        assert_eq!(["20S proteasome", "Complex I", "CCR4"].map(is_a_name), [true; 3]);
        let terms =
            ["Proteasome_Homo sapiens_hsa03050", "splicing (GO:0000398)", "GO:0000398", "p450"];
        assert_eq!(terms.map(tidied), ["Proteasome", "splicing", "GO:0000398", "p450"]);
    }
}
