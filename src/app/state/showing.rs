//! Keeps the picture in step with the analysis and the selection: the clusters' names, their table,
//! the map, and its guests. Each is made in the background, and the last whole picture stands until
//! all the parts of the next are there.

use std::sync::Arc;

use super::cache::{Cache, ReadyNetwork};
use super::selection::Selection;
use crate::Network;
use crate::analysis::cluster_table::{ClusterTable, Picked};
use crate::analysis::comparison::Consensus;
use crate::analysis::drawing::{self, Parts};
use crate::analysis::mapping::{self, Mapped};
use crate::analysis::naming::{self, BestMatches, Evidence, Names};
use crate::analysis::sorting::Sort;
use crate::analysis::viewing::{self, Keep, ViewKind};
use crate::analysis::{Analysis, Custom, Run};
use crate::app::kit::jobs::{Derived, QUIET, Runner, Same, same};
use crate::cluster::Cluster;
use crate::graph::Node;
use crate::layout::map::Map;
use crate::layout::map::guests::{self, Guest};
use crate::scene::{Focus, Picture, Styled, Theme};
use crate::{Error, Result};

#[derive(PartialEq)]
struct NamesKey {
    clusters: Same<Vec<Cluster>>,
    custom: Same<Vec<Custom>>,
    styled: Same<Styled>,
    terms: Option<Same<Vec<String>>>,
    matches: Option<Same<BestMatches>>,
    uses_terms: bool,
}

#[derive(PartialEq)]
struct TableKey {
    names: Same<Names>,
    stability: Option<Same<Vec<f64>>>,
    consensus: Option<Same<Consensus>>,
    keep: Keep,
    search: String,
    sort: Option<Sort>,
    counted: Same<Vec<Node>>,
    selected: Arc<Vec<usize>>,
}

#[derive(PartialEq)]
struct MapKey {
    clusters: Same<Vec<Cluster>>,
    drawn: Arc<Vec<usize>>,
    attempt: u32,
}

#[derive(PartialEq)]
struct GuestsKey {
    map: Same<Map>,
    network: Same<Network>,
    nodes: Same<Vec<Node>>,
}

#[derive(Default)]
pub(crate) struct Showing {
    names: Derived<NamesKey, Names>,
    table: Derived<TableKey, ClusterTable>,
    map: Derived<MapKey, Mapped>,
    guests: Derived<GuestsKey, Vec<Guest>>,
    /// The map that the next one should move least from.
    last_map: Option<Arc<Map>>,
    /// How often the user has asked for a map afresh.
    attempt: u32,
    /// The nodes that the table counts in each cluster. Selecting a cluster leaves them as they
    /// are, so that a table sorted by that count holds still while its rows are clicked.
    counted: Arc<Vec<Node>>,
    /// Keeps its identity from frame to frame, which a new empty list would not.
    no_guests: Arc<Vec<Guest>>,
    pub picture: Option<Picture>,
    /// False while `picture` is that of a moment ago.
    pub is_current: bool,
}

/// What the parts of the picture are made from.
pub(super) struct Sources<'a> {
    pub cache: &'a mut Cache,
    pub ready: &'a ReadyNetwork,
    pub selection: &'a Selection,
    pub theme: Theme,
    /// The canvas's width for each unit of its height.
    pub aspect: f32,
}

impl Showing {
    /// The latest table, if it is of the shown run.
    pub fn table(&self, analysis: &Analysis) -> Option<&Arc<ClusterTable>> {
        let run = analysis.run()?;
        self.table.latest.as_ref().filter(|table| Arc::ptr_eq(&table.clusters, &run.clusters))
    }

    pub fn cluster_name(&self, analysis: &Analysis, cluster: usize) -> String {
        let name = self.table(analysis).and_then(|table| table.names.get(cluster));
        name.cloned().unwrap_or_else(|| format!("Cluster {}", cluster + 1))
    }

    /// The next map is made as if there had been none before.
    pub fn forget_map(&mut self) {
        self.last_map = None;
        self.attempt += 1;
    }

    pub(super) fn update(&mut self, analysis: &mut Analysis, sources: Sources<'_>) -> Result<()> {
        let picture = self.next_picture(analysis, sources);
        self.is_current = matches!(picture, Ok(Some(_)));
        match picture {
            Ok(Some(picture)) => self.picture = Some(picture),
            Ok(None) => {}
            Err(error) => {
                // Without its map the view would stay empty, so the network takes its place.
                viewing::switch_to(analysis, ViewKind::Network);
                self.attempt += 1;
                return Err(error);
            }
        }
        Ok(())
    }

    fn next_picture(
        &mut self,
        analysis: &mut Analysis,
        sources: Sources<'_>,
    ) -> Result<Option<Picture>> {
        let Sources { cache, ready, selection, theme, aspect } = sources;
        let styled = cache.styled(analysis, &ready.network, theme);
        let focus = selection.focus(analysis);
        if focus.clusters.is_empty() {
            self.counted = focus.nodes.clone();
        }
        let mut table = None;
        let mut guests = self.no_guests.clone();
        if let Some(run) = analysis.run().cloned() {
            let evidence = Evidence {
                styled: styled.clone(),
                terms: cache.best_terms(analysis),
                complexes: cache.matches(analysis),
                consensus: cache.consensus(analysis),
                ..Evidence::default()
            };
            let own = RunNetwork::of(analysis, &run, ready);
            table = self.table_of(analysis, &own, evidence, &focus, &cache.runner);
            let Some(table) = &table else { return Ok(None) };
            if analysis.viewing.kind == ViewKind::Map {
                let Some(map) = self.map_of(analysis, &own, table, aspect, &cache.runner)? else {
                    return Ok(None);
                };
                let Some(found) = self.guests_of(&map, &ready.network, &focus, &cache.runner)
                else {
                    return Ok(None);
                };
                guests = found;
            }
        }
        let network = ready.network.clone();
        let parts = Parts { network, styled, table: table.as_deref(), guests, focus, theme };
        Ok(drawing::picture(analysis, parts))
    }

    fn table_of(
        &mut self,
        analysis: &Analysis,
        own: &RunNetwork,
        evidence: Evidence,
        focus: &Focus,
        runner: &Runner,
    ) -> Option<Arc<ClusterTable>> {
        let run = &own.run;
        let uses_terms = !analysis.style.hides_terms;
        let key = NamesKey {
            clusters: same(&run.clusters),
            custom: same(&run.custom),
            styled: same(&evidence.styled),
            terms: evidence.terms.as_ref().map(same),
            matches: evidence.complexes.as_ref().map(|known| same(&known.matches)),
            uses_terms,
        };
        let names = self.names.get(runner, QUIET, key, || {
            let (own, evidence) = (own.clone(), evidence.clone());
            move |_| Ok(naming::names(&own.run, &own.network(), &evidence, uses_terms))
        });
        let names = names?.ok()?;
        let key = TableKey {
            names: same(&names),
            stability: run.stability.as_ref().map(|stability| same(&stability.values)),
            consensus: evidence.consensus.as_ref().map(same),
            keep: analysis.viewing.keep,
            search: analysis.viewing.search.clone(),
            sort: analysis.viewing.sort.clone(),
            counted: same(&self.counted),
            selected: focus.clusters.clone(),
        };
        let table = self.table.get(runner, QUIET, key, || {
            let run = run.clone();
            let network = analysis.data.network.clone();
            let viewing = analysis.viewing.clone();
            let nodes = self.counted.clone();
            let clusters = focus.clusters.clone();
            move |_| {
                let picked = Picked { nodes: &nodes, clusters: &clusters };
                Ok(ClusterTable::new(
                    &run,
                    &network,
                    names.texts.clone(),
                    &evidence,
                    &viewing,
                    picked,
                ))
            }
        });
        table?.ok()
    }

    /// The map of the clusters that the table wants drawn, which the shown run then keeps.
    fn map_of(
        &mut self,
        analysis: &mut Analysis,
        own: &RunNetwork,
        table: &ClusterTable,
        aspect: f32,
        runner: &Runner,
    ) -> Result<Option<Arc<Map>>> {
        if let Some(map) = own.run.map.as_ref().filter(|map| map.shows(&table.drawn)) {
            self.last_map = Some(map.clone());
            return Ok(Some(map.clone()));
        }
        let drawn = table.drawn.clone();
        let key =
            MapKey { clusters: same(&table.clusters), drawn: drawn.clone(), attempt: self.attempt };
        let mapped = self.map.get(runner, "Making the map", key, || {
            let own = own.clone();
            let earlier = own.run.map.clone().or(self.last_map.clone());
            move |monitor| {
                mapping::make(&own.run, &own.network(), &drawn, earlier.as_deref(), aspect, monitor)
            }
        });
        let Some(mapped) = mapped.transpose()? else { return Ok(None) };
        let run = analysis.run_mut().ok_or(Error::Cancelled)?;
        if run.map.is_none() {
            run.set_colours(mapped.colours.clone());
        }
        run.map = Some(mapped.map.clone());
        Ok(run.map.clone())
    }

    fn guests_of(
        &mut self,
        map: &Arc<Map>,
        network: &Arc<Network>,
        focus: &Focus,
        runner: &Runner,
    ) -> Option<Arc<Vec<Guest>>> {
        if focus.nodes.is_empty() {
            return Some(self.no_guests.clone());
        }
        let key = GuestsKey { map: same(map), network: same(network), nodes: same(&focus.nodes) };
        let guests = self.guests.get(runner, QUIET, key, || {
            let (map, network, focus) = (map.clone(), network.clone(), focus.clone());
            move |_| Ok(guests::of(&map, &network, &focus.nodes, &focus.clusters))
        });
        guests?.ok()
    }
}

/// A run, with the way to the network that it was made on.
#[derive(Clone)]
struct RunNetwork {
    run: Arc<Run>,
    data: Arc<crate::analysis::Dataset>,
    at_hand: Option<Arc<Network>>,
}

impl RunNetwork {
    fn of(analysis: &Analysis, run: &Arc<Run>, ready: &ReadyNetwork) -> Self {
        let is_its_own = ready.is_current && run.is_current_at(analysis.threshold);
        Self {
            run: run.clone(),
            data: analysis.data.clone(),
            at_hand: is_its_own.then(|| ready.network.clone()),
        }
    }

    /// May take long.
    fn network(&self) -> Arc<Network> {
        self.at_hand.clone().unwrap_or_else(|| self.data.at(self.run.threshold))
    }
}
