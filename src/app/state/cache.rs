//! What is computed from the analysis and shared by several panels. Nothing here is saved or
//! undone.

use std::sync::Arc;

use crate::Network;
use crate::analysis::annotating::AnnotationFile;
use crate::analysis::choosing::{self, Offer};
use crate::analysis::comparison::{self, Consensus, Judges};
use crate::analysis::enrichment;
use crate::analysis::levels::Levels;
use crate::analysis::naming::{BestMatches, KnownComplexes};
use crate::analysis::{Analysis, Enrichment, Style};
use crate::analysis::{annotating, style};
use crate::app::kit::jobs::{Derived, Progress, QUIET, Runner, Same, same};
use crate::cluster::{Algorithm, Cluster, Overlap, best_matches};
use crate::evaluate::background::Background;
use crate::evaluate::enrichment::Population;
use crate::evaluate::names::Matched;
use crate::evaluate::{Annotated, Groups, TermSource};
use crate::graph::Column;
use crate::scene::{Styled, Theme};
use crate::similarity::curve::Curve;

/// A network of this many nodes and edges is cut at a threshold in well under a frame.
const MOST_TAKEN_AT_ONCE: usize = 10_000;

/// Stands for a run in a key: its clusters stay the same when its colours or stability change.
pub(crate) type SameClusters = Same<Vec<Cluster>>;
/// What names are matched through.
type Naming = (Same<Vec<Column>>, Same<Vec<AnnotationFile>>);

/// Stands for [`Judges`] in a key.
#[derive(PartialEq)]
pub(crate) struct JudgesKey(Option<Same<Matched>>, Option<Same<Population>>);

impl JudgesKey {
    pub fn of(judges: &Judges) -> Self {
        Self(judges.reference.as_ref().map(same), judges.population.as_ref().map(same))
    }
}

/// The latest network that is ready.
#[derive(Clone)]
pub(crate) struct ReadyNetwork {
    pub network: Arc<Network>,
    /// Whether it is the one at the present threshold.
    pub is_current: bool,
}

struct Thresholded {
    threshold: Option<f64>,
    network: Arc<Network>,
}

/// Belongs to one data set, and is replaced with it.
pub(crate) struct Cache {
    pub runner: Runner,
    network: Derived<Option<f64>, Thresholded>,
    curve: Derived<(), Arc<Curve>>,
    annotated: Derived<Naming, Annotated>,
    population: Derived<(Same<Annotated>, TermSource, Background), Population>,
    enrichment: Derived<(Same<Population>, SameClusters), Enrichment>,
    reference: Derived<(Naming, Same<Groups>), Matched>,
    matches: Derived<(Same<Matched>, Same<Vec<Cluster>>), BestMatches>,
    styled: Derived<StyleKey, Styled>,
    levels: Derived<(Same<Network>, usize), Levels>,
    offers: Derived<(Same<Network>, Vec<Algorithm>), Vec<Offer>>,
    consensus: Derived<(SameClusters, Vec<SameClusters>), Option<Arc<Consensus>>>,
    /// Stands in until the style is ready, and keeps its identity from frame to frame.
    plain: Arc<Styled>,
}

type StyleKey = (Style, Theme, Option<Same<Network>>, Same<Vec<Column>>, Option<Same<Annotated>>);

fn naming(analysis: &Analysis) -> Naming {
    (same(&analysis.joined), same(&analysis.annotations))
}

impl Cache {
    pub fn new(runner: Runner) -> Self {
        Self {
            runner,
            network: Derived::default(),
            curve: Derived::default(),
            annotated: Derived::default(),
            population: Derived::default(),
            enrichment: Derived::default(),
            reference: Derived::default(),
            matches: Derived::default(),
            styled: Derived::default(),
            levels: Derived::default(),
            offers: Derived::default(),
            consensus: Derived::default(),
            plain: Default::default(),
        }
    }

    pub fn retry(&mut self) {
        self.curve.retry();
        self.annotated.retry();
        self.population.retry();
        self.enrichment.retry();
        self.levels.retry();
    }

    pub fn network(&mut self, analysis: &Analysis) -> Option<ReadyNetwork> {
        let threshold = analysis.threshold;
        // After an edit the panels would blink, if they had to wait for what takes no time.
        let whole = &analysis.data.network;
        let is_at_hand = (threshold.is_none() && whole.has_adjacency())
            || whole.edge_count() + whole.node_count() <= MOST_TAKEN_AT_ONCE;
        if self.network.latest.is_none() && is_at_hand {
            let network = analysis.data.at(threshold);
            self.network.set(threshold, Thresholded { threshold, network });
        }
        if !self.network.is_busy() {
            self.network.get(&self.runner, QUIET, threshold, || {
                let data = analysis.data.clone();
                move |_| {
                    let network = data.at(threshold);
                    // Built here so that the panels never have to.
                    network.adjacency();
                    Ok(Thresholded { threshold, network })
                }
            });
        }
        let ready = self.network.latest.as_ref()?;
        Some(ReadyNetwork {
            network: ready.network.clone(),
            is_current: ready.threshold == threshold,
        })
    }

    pub fn curve(&mut self, analysis: &Analysis) -> Progress<Curve> {
        let curve = self.curve.get(&self.runner, "Computing the curve", (), || {
            let data = analysis.data.clone();
            move |monitor| data.curve(monitor)
        });
        curve.map(|curve| curve.map(Arc::unwrap_or_clone))
    }

    pub fn annotated(&mut self, analysis: &Analysis) -> Progress<Annotated> {
        if analysis.annotations.is_empty() {
            return None;
        }
        self.annotated.get(&self.runner, "Matching annotations", naming(analysis), || {
            let analysis = analysis.clone();
            move |monitor| annotating::annotated(&analysis, monitor)
        })
    }

    pub fn population(&mut self, analysis: &Analysis) -> Progress<Population> {
        let annotated = match self.annotated(analysis)? {
            Ok(annotated) => annotated,
            Err(error) => return Some(Err(error)),
        };
        let key =
            (same(&annotated), enrichment::term_source(analysis), analysis.background.clone());
        self.population.get(&self.runner, "Counting the background", key, || {
            let analysis = analysis.clone();
            move |monitor| enrichment::population(&analysis, &annotated, monitor)
        })
    }

    pub fn enrichment(&mut self, analysis: &Analysis) -> Progress<Enrichment> {
        // Asked for first, so that it is ready by the time that there is a run.
        let population = self.population(analysis)?;
        let clusters = analysis.run()?.clusters.clone();
        let population = match population {
            Ok(population) => population,
            Err(error) => return Some(Err(error)),
        };
        let annotated = self.annotated(analysis)?.ok()?;
        let key = (same(&population), same(&clusters));
        self.enrichment.get(&self.runner, "Testing terms", key, || {
            move |monitor| Enrichment::new(annotated, population, &clusters, monitor)
        })
    }

    /// The best term of each shown cluster, or the empty text.
    pub fn best_terms(&mut self, analysis: &Analysis) -> Option<Arc<Vec<String>>> {
        Some(self.enrichment(analysis)?.ok()?.best.clone())
    }

    pub fn reference(&mut self, analysis: &Analysis) -> Progress<Matched> {
        let groups = analysis.reference.clone()?;
        self.reference.get(&self.runner, QUIET, (naming(analysis), same(&groups)), || {
            let analysis = analysis.clone();
            move |_| annotating::matched(&analysis, &groups)
        })
    }

    /// The reference, and the shown clusters' best matches in it.
    pub fn matches(&mut self, analysis: &Analysis) -> Option<KnownComplexes> {
        let (reference, clusters, count) = (
            self.reference(analysis)?.ok()?,
            analysis.run()?.clusters.clone(),
            analysis.node_count(),
        );
        let matches =
            self.matches.get(&self.runner, QUIET, (same(&reference), same(&clusters)), || {
                let reference = reference.clone();
                move |_| Ok(best_matches(count, &clusters, &reference.groups, Overlap::Match))
            });
        Some(KnownComplexes { reference, matches: matches?.ok()? })
    }

    /// `None` while any that is loaded is still being matched. One that matches nothing is left out.
    pub fn judges(&mut self, analysis: &Analysis) -> Option<Judges> {
        let mut judges = Judges::default();
        if analysis.reference.is_some() {
            judges.reference = self.reference(analysis)?.ok();
        }
        if !analysis.annotations.is_empty() {
            judges.population = self.population(analysis)?.ok();
        }
        Some(judges)
    }

    /// The latest that are ready.
    pub fn offers(&mut self, analysis: &Analysis, network: &Arc<Network>) -> Arc<Vec<Offer>> {
        let key = (same(network), choosing::algorithms(analysis));
        self.offers.get(&self.runner, QUIET, key, || {
            let (analysis, network) = (analysis.clone(), network.clone());
            move |_| Ok(choosing::offers(&analysis, &network))
        });
        self.offers.latest.clone().unwrap_or_default()
    }

    /// Of the shown run, once it is ready and if other methods have been run.
    pub fn consensus(&mut self, analysis: &Analysis) -> Option<Arc<Consensus>> {
        let run = analysis.run()?;
        let rivals = comparison::rivals(analysis, run);
        let key = (same(&run.clusters), rivals.iter().map(|rival| same(&rival.clusters)).collect());
        let consensus = self.consensus.get(&self.runner, QUIET, key, || {
            let (run, count) = (run.clone(), analysis.node_count());
            move |_| Ok(Consensus::of(&run, &rivals, count).map(Arc::new))
        });
        Option::clone(&*consensus?.ok()?)
    }

    pub fn styled(
        &mut self,
        analysis: &Analysis,
        network: &Arc<Network>,
        theme: Theme,
    ) -> Arc<Styled> {
        let annotated = self.annotated(analysis).and_then(Result::ok);
        let key = (
            analysis.style.clone(),
            theme,
            analysis.style.depends_on_edges().then(|| same(network)),
            same(&analysis.joined),
            annotated.as_ref().map(same),
        );
        self.styled.get(&self.runner, QUIET, key, || {
            let (analysis, network) = (analysis.clone(), network.clone());
            move |monitor| style::styled(&analysis, &network, annotated.as_ref(), theme, monitor)
        });
        self.styled.latest.clone().unwrap_or_else(|| self.plain.clone())
    }

    pub fn levels(&mut self, analysis: &Analysis, network: &Arc<Network>) -> Progress<Levels> {
        let max_cliques = analysis.algorithm.max_cliques();
        self.levels.get(
            &self.runner,
            "Finding the communities of every k",
            (same(network), max_cliques),
            || {
                let network = network.clone();
                move |monitor| Levels::new(&network, max_cliques, monitor)
            },
        )
    }
}
