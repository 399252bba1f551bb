//! An analysis as the picture that the canvas and the figures show.

use std::sync::Arc;

use super::cluster_table::{ClusterTable, Picked};
use super::naming::{self, Evidence, Names};
use super::viewing::{self, ViewKind};
use super::{Analysis, arranging, mapping};
use crate::layout::map::guests::{self, Guest};
use crate::scene::{Arrangement, Clustering, Deck, Focus, Picture, Styled, Theme};
use crate::similarity::preparation::Compared;
use crate::{Monitor, Network, Result};

/// What a picture is put together from, besides the analysis.
pub(crate) struct Parts<'a> {
    pub network: Arc<Network>,
    pub styled: Arc<Styled>,
    /// That of the shown run, if there is one.
    pub table: Option<&'a ClusterTable>,
    pub guests: Arc<Vec<Guest>>,
    pub focus: Focus,
    pub theme: Theme,
}

/// `None` if the view's layout has not been made yet.
pub(crate) fn picture(analysis: &Analysis, parts: Parts<'_>) -> Option<Picture> {
    let mut picture = Picture {
        hidden: analysis.hidden.clone(),
        pinned: analysis.pinned.clone(),
        focus: parts.focus,
        styled: parts.styled,
        ..Picture::plain(parts.network, analysis.positions.clone(), parts.theme)
    };
    if let Some((run, table)) = analysis.run().zip(parts.table) {
        picture.clustering = Some(Clustering {
            clusters: run.clusters.clone(),
            colours: run.colours.clone(),
            names: table.names.clone(),
            drawn: table.drawn.clone(),
            tags: run.tags.clone(),
            is_neutral: false,
            is_stale: analysis.current_run().is_none(),
        });
        picture.arrangement = match analysis.viewing.kind {
            ViewKind::Network => Arrangement::Network,
            ViewKind::Map => Arrangement::Map { map: run.map.clone()?, guests: parts.guests },
            ViewKind::Cards => Arrangement::Cards(Deck {
                order: table.cards.clone(),
                measures: run.measures.clone(),
                stability: run.stability.as_ref().map(|stability| stability.values.clone()),
                // Samples have no order along their genes, and so no profile to speak of.
                items: analysis
                    .data
                    .items
                    .clone()
                    .filter(|_| analysis.data.basis.compared == Compared::Genes),
            }),
        };
    }
    let needs_positions = matches!(picture.arrangement, Arrangement::Network);
    (!needs_positions || !picture.positions.is_empty()).then_some(picture)
}

/// An analysis with all that an export needs worked out, as the window does bit by bit.
#[derive(Clone)]
pub(crate) struct Prepared {
    /// Without its run, if that is out of date.
    pub analysis: Analysis,
    pub network: Arc<Network>,
    pub evidence: Evidence,
    pub names: Option<Names>,
    pub table: Option<ClusterTable>,
    focus: Focus,
    pub theme: Theme,
}

impl Prepared {
    pub fn new(
        analysis: &Analysis,
        mut focus: Focus,
        theme: Theme,
        monitor: &Monitor,
    ) -> Result<Self> {
        let mut analysis = analysis.clone();
        if analysis.current_run().is_none() {
            analysis.shown_run = None;
            focus.clusters = Arc::default();
        }
        let network = analysis.network();
        let evidence = Evidence::of(&analysis, &network, theme, monitor)?;
        let mut prepared =
            Self { analysis, network, evidence, names: None, table: None, focus, theme };
        let Self { analysis, network, evidence, focus, .. } = &prepared;
        if let Some(run) = analysis.run() {
            let names = naming::names(run, network, evidence, !analysis.style.hides_terms);
            let picked = Picked { nodes: &focus.nodes, clusters: &focus.clusters };
            let texts = names.texts.clone();
            prepared.table =
                Some(ClusterTable::new(run, network, texts, evidence, &analysis.viewing, picked));
            prepared.names = Some(names);
        }
        Ok(prepared)
    }

    pub fn kind(&self) -> ViewKind {
        viewing::shown_kind(&self.analysis)
    }

    /// Makes the layout of the shown view, if there is none. A new map gets this shape.
    pub fn lay_out(&mut self, aspect: Option<f32>, monitor: &Monitor) -> Result<()> {
        match (self.kind(), &self.table) {
            (ViewKind::Map, Some(table)) => {
                mapping::ensure(&mut self.analysis, &self.network, &table.drawn, aspect, monitor)
            }
            (ViewKind::Cards, Some(_)) => Ok(()),
            _ => self.place_nodes(monitor),
        }
    }

    /// Makes the force layout, if there is none.
    pub fn place_nodes(&mut self, monitor: &Monitor) -> Result<()> {
        if self.analysis.positions.is_empty() {
            arranging::settle(&mut self.analysis, &self.network, monitor)?;
        }
        Ok(())
    }

    /// `None` before [`Self::lay_out`].
    pub fn picture(&self) -> Option<Picture> {
        let map = self.analysis.run().and_then(|run| run.map.as_ref());
        let guests =
            map.map(|map| guests::of(map, &self.network, &self.focus.nodes, &self.focus.clusters));
        let parts = Parts {
            network: self.network.clone(),
            styled: self.evidence.styled.clone(),
            table: self.table.as_ref(),
            guests: Arc::new(guests.unwrap_or_default()),
            focus: self.focus.clone(),
            theme: self.theme,
        };
        picture(&self.analysis, parts)
    }
}
