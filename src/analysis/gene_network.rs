//! The network among a list of genes, taken from STRING or from another analysis.
//!
//! Adding partners or settling a name changes the nodes, so the network is taken again and the
//! user's settings are carried over to it.

use std::sync::Arc;

use foldhash::HashMap;

use super::editing::{self, carried_positions};
use super::{Analysis, Dataset, LayoutState, string_terms, subnetwork};
use crate::evaluate::background::Background;
use crate::genes::{Condition, Fit, GeneList, GeneTable, Interactome, OpenNetwork, best_partners};
use crate::graph::{Column, Node, Nodes, sets};
use crate::stringdb::{self, Address, Species, Store, StringNetwork};
use crate::{Error, Monitor, Result};

/// The column that tells the user's genes from their partners, once there are any.
pub(crate) const ROLE: &str = "Listed or added";
pub(crate) const ADDED: &str = "added";
const LISTED: &str = "listed";

/// How the nodes of an analysis were chosen.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picking {
    /// `None` if they were taken from a network in a file.
    pub string: Option<Address>,
    /// `None` for the whole interactome.
    pub list: Option<GeneList>,
    /// The ids of the partners.
    pub added: Vec<String>,
    /// The user has settled names or added partners, so the list alone would not give these nodes.
    pub is_edited: bool,
}

impl Picking {
    fn listed_ids(&self) -> Vec<String> {
        let found = self.list.iter().flat_map(|list| list.found().into_keys());
        found.map(str::to_owned).collect()
    }

    fn ids(&self) -> Vec<String> {
        [self.listed_ids(), self.added.clone()].concat()
    }
}

impl Analysis {
    pub fn gene_list(&self) -> Option<&GeneList> {
        self.picking.as_ref()?.list.as_ref()
    }

    /// The network of STRING's that the edges are from, directly or through a parent.
    pub fn string_address(&self) -> Option<Address> {
        let own = self.picking.as_ref().and_then(|picking| picking.string);
        own.or_else(|| self.parent.as_ref()?.string_address())
    }

    /// Whether its edges or its terms are STRING's.
    pub fn uses_string(&self) -> bool {
        self.string_address().is_some() || string_terms::species_of(self).is_some()
    }

    /// What a threshold is a threshold of.
    pub fn measure_title(&self) -> String {
        let mut outwards = std::iter::successors(Some(self), |part| part.parent.as_deref());
        match (outwards.find_map(Self::reweighting), self.string_address()) {
            (Some(reweighting), _) => reweighting.title(),
            (None, Some(_)) => "Confidence".to_owned(),
            (None, None) => self.data.measure_title(),
        }
    }

    /// Whether there is a larger network at hand to take more nodes from.
    pub fn can_gain_partners(&self) -> bool {
        self.parent.is_some() || (self.gene_list().is_some() && self.string_address().is_some())
    }
}

/// What the nodes are taken from.
pub(crate) enum Whole<'a> {
    String(Box<StringNetwork>, Address),
    Open(Box<OpenNetwork<'a>>, &'a Analysis),
}

impl<'a> Whole<'a> {
    pub fn string(store: &Store, address: Address, monitor: &Monitor) -> Result<Self> {
        Ok(Self::String(Box::new(StringNetwork::open(store, address, monitor)?), address))
    }

    pub fn open(analysis: &'a Analysis) -> Self {
        let network = &analysis.data.network;
        let open = OpenNetwork::new(network, &analysis.nodes(), &analysis.annotations);
        Self::Open(Box::new(open), analysis)
    }

    /// The one that a gene list's network was taken from.
    fn behind(analysis: &'a Analysis, store: &Store, monitor: &Monitor) -> Result<Self> {
        match (analysis.picking.as_ref().and_then(|picking| picking.string), &analysis.parent) {
            (Some(address), _) => Self::string(store, address, monitor),
            (None, Some(parent)) => Ok(Self::open(parent)),
            (None, None) => Err(Error::invalid(
                "the network that these genes were taken from is no part of this analysis",
            )),
        }
    }

    fn interactome(&self) -> &dyn Interactome {
        match self {
            Self::String(string, _) => &**string,
            Self::Open(open, _) => &**open,
        }
    }

    fn title(&self) -> String {
        match self {
            Self::String(_, address) => address.title(),
            Self::Open(_, analysis) => analysis.data.title.clone(),
        }
    }

    /// Looks up the genes that meet the conditions. With no table, all the proteins are picked.
    pub fn pick(
        &self,
        table: Option<&GeneTable>,
        conditions: &[Condition],
        monitor: &Monitor,
    ) -> Result<Picking> {
        let place = match self {
            Self::String(..) => self.title(),
            Self::Open(_, whole) => {
                format!("{}, which has names like \"{}\"", self.title(), whole.data.network.name(0))
            }
        };
        let find = |table| GeneList::find(table, conditions, self.interactome(), &place, monitor);
        let string = match self {
            Self::String(_, address) => Some(*address),
            Self::Open(..) => None,
        };
        Ok(Picking { string, list: table.map(find).transpose()?, ..Picking::default() })
    }

    /// Adds the best partners of the `seeds`, or of the listed genes if there are none.
    pub fn add_partners(
        &self,
        picking: &mut Picking,
        seeds: Option<Vec<String>>,
        count: usize,
        threshold: Option<f64>,
        monitor: &Monitor,
    ) -> Result<()> {
        let seeds = seeds.unwrap_or_else(|| picking.listed_ids());
        let present = picking.ids();
        let best = best_partners(self.interactome(), &seeds, &present, count, threshold, monitor)?;
        picking.is_edited |= !best.is_empty();
        picking.added.extend(best);
        Ok(())
    }

    /// The picked nodes and all the links among them, as a new analysis.
    pub fn take(&self, picking: Picking, monitor: &Monitor) -> Result<Analysis> {
        let title = match &picking.list {
            Some(list) => list.title.clone(),
            None => self.title(),
        };
        let mut analysis = match self {
            Self::String(string, address) => {
                let ids = if picking.list.is_some() { picking.ids() } else { string.all_ids() };
                let network = string.among(&ids, monitor)?;
                Analysis::new(Dataset::of_network(title, &address.title(), network), Vec::new())
            }
            Self::Open(open, whole) => {
                let nodes = sets::sorted(picking.ids().iter().filter_map(|id| open.node(id)));
                subnetwork::of(whole, &nodes, title)
            }
        };
        analysis.picking = Some(Arc::new(picking));
        add_list_columns(&mut analysis);
        Ok(analysis)
    }
}

/// Gives a new network from STRING its terms, and a threshold at which it can be read.
pub(crate) fn prepare_for_viewing(
    analysis: &mut Analysis,
    species: Species,
    store: &Store,
    monitor: &Monitor,
) -> Result<()> {
    // STRING's own levels. A whole interactome is a hairball at the first.
    const MEDIUM_CONFIDENCE: f64 = 0.4;
    const HIGH_CONFIDENCE: f64 = 0.7;
    string_terms::take(analysis, species, store, monitor)?;
    let is_list = analysis.gene_list().is_some();
    analysis.threshold = Some(if is_list { MEDIUM_CONFIDENCE } else { HIGH_CONFIDENCE });
    Ok(())
}

/// Each node's id in the interactome that it was picked from.
fn node_ids(analysis: &Analysis) -> Vec<String> {
    let nodes = analysis.data.nodes();
    let is_from_string = analysis.picking.as_ref().is_some_and(|picking| picking.string.is_some());
    match nodes.columns.iter().find(|column| is_from_string && column.name == stringdb::ID) {
        Some(column) => (0..column.len()).map(|row| column.text(row)).collect(),
        None => nodes.names.clone(),
    }
}

/// Puts the list's own columns on the nodes, with its fold change as their colour.
fn add_list_columns(analysis: &mut Analysis) {
    let Some(picking) = analysis.picking.clone() else { return };
    let Some(list) = &picking.list else { return };
    let ids = node_ids(analysis);
    let mut nodes = Nodes::clone(analysis.data.nodes());
    for mut column in list.columns_for(&ids) {
        let is_fold_change = list.fold_change.as_ref() == Some(&column.name);
        while is_reserved(&column.name)
            || nodes.columns.iter().chain(&*analysis.joined).any(|old| old.name == column.name)
        {
            column.name += " (list)";
        }
        if is_fold_change {
            analysis.style.colour_by = Some(column.name.clone());
        }
        nodes.columns.push(column);
    }
    if !picking.added.is_empty() {
        let listed = list.found();
        let role = |id: &String| if listed.contains_key(id.as_str()) { LISTED } else { ADDED };
        nodes.columns.retain(|column| column.name != ROLE);
        nodes.columns.push(Column::texts(ROLE, ids.iter().map(role)));
    }
    let data = Arc::make_mut(&mut analysis.data);
    data.network = Arc::new(data.network.keeping(Arc::new(nodes), Some));
    // Against only each other, genes that were picked for having something in common have nothing.
    analysis.background = Background::Annotated;
}

fn is_reserved(name: &str) -> bool {
    [ROLE, super::style::NAME].contains(&name) || super::style::COMPUTED.contains(&name)
}

/// A subnetwork that was selected by hand counts as a list of its own nodes.
fn picking_of(analysis: &Analysis) -> Picking {
    if let Some(picking) = analysis.picking.as_deref().filter(|picking| picking.list.is_some()) {
        return picking.clone();
    }
    let list = GeneList::of_ids(&analysis.data.title, &analysis.unedited().nodes().names);
    Picking { list: Some(list), ..Picking::default() }
}

/// The analysis with up to `count` more nodes: the best partners of the `selected` ones, or of the
/// listed genes if none is selected.
pub(crate) fn with_partners(
    analysis: &Analysis,
    selected: &[Node],
    count: usize,
    store: &Store,
    monitor: &Monitor,
) -> Result<Analysis> {
    let mut picking = picking_of(analysis);
    let whole = Whole::behind(analysis, store, monitor)?;
    let ids = node_ids(analysis);
    let seeds: Vec<String> = selected.iter().map(|&node| ids[node as usize].clone()).collect();
    let seeds = (!seeds.is_empty()).then_some(seeds);
    whole.add_partners(&mut picking, seeds, count, analysis.threshold, monitor)?;
    continued(analysis, whole.take(picking, monitor)?, store, monitor)
}

/// Another name to look an entry of the list up by, such as the id of one of its candidates.
#[derive(Clone, Debug)]
pub(crate) struct Correction {
    pub entry: usize,
    /// `None` leaves the entry out.
    pub name: Option<String>,
}

pub(crate) fn corrected(
    analysis: &Analysis,
    corrections: &[Correction],
    store: &Store,
    monitor: &Monitor,
) -> Result<Analysis> {
    let mut picking = picking_of(analysis);
    let whole = Whole::behind(analysis, store, monitor)?;
    if let Some(list) = &mut picking.list {
        for Correction { entry, name } in corrections {
            let Some(entry) = list.entries.get_mut(*entry) else { continue };
            entry.fit = Fit::of_names(name.as_slice(), |name| whole.interactome().look_up(name))?;
        }
    }
    let listed = picking.listed_ids();
    crate::error::require(!listed.is_empty(), "that would leave none of the genes")?;
    picking.added.retain(|id| !listed.contains(id));
    picking.is_edited = true;
    continued(analysis, whole.take(picking, monitor)?, store, monitor)
}

/// The `new` network with what the user had set up on the `old`. Runs are of the old one alone.
fn continued(old: &Analysis, new: Analysis, store: &Store, monitor: &Monitor) -> Result<Analysis> {
    if old.is_edited() {
        let unedited = editing::with_edits(old, Vec::new(), monitor)?;
        let continued = continued(&unedited, new, store, monitor)?;
        let at_the_threshold = Analysis { threshold: old.threshold, ..continued };
        return editing::with_edits(&at_the_threshold, old.edits(), monitor);
    }
    let old_rows: HashMap<String, usize> = node_ids(old).into_iter().zip(0..).collect();
    let rows: Vec<Option<usize>> =
        node_ids(&new).iter().map(|id| old_rows.get(id).copied()).collect();
    let renumbered = |set: &[Node]| -> Arc<Vec<Node>> {
        let was_in_set =
            |row: Option<usize>| row.is_some_and(|row| sets::contains(set, row as Node));
        Arc::new((0..rows.len() as Node).filter(|&node| was_in_set(rows[node as usize])).collect())
    };
    let mut joined = new.joined.to_vec();
    for column in old.joined.iter().filter(|old| new.columns().all(|new| new.name != old.name)) {
        joined.push(column.rearranged(&rows));
    }
    let mut analysis = Analysis {
        positions: Arc::new(carried_positions(&old.positions, &rows, &new.data.network)),
        layout: LayoutState { uses_forces: true, is_settled: false, ..old.layout },
        pinned: renumbered(&old.pinned),
        hidden: renumbered(&old.hidden),
        joined: Arc::new(joined),
        runs: Vec::new(),
        shown_run: None,
        camera: None,
        data: new.data,
        editing: new.editing,
        picking: new.picking,
        ..old.clone()
    };
    string_terms::refresh(&mut analysis, store, monitor)?;
    Ok(analysis)
}
