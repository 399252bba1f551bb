//! Markov clustering (van Dongen 2000).

mod bands;
mod columns;
pub(crate) mod flow;
mod round;
mod scout;
#[cfg(test)]
mod tests;
mod walk;

use serde::{Deserialize, Serialize};

use self::flow::Flow;
use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::steps::{Observer, Step};
use crate::{Monitor, Network, Result};

/// Parameters of MCL, which alternately spreads and sharpens a random walk until it falls into
/// disjoint basins.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Mcl {
    /// Above 1. Higher values give smaller clusters.
    pub inflation: f64,
}

impl Default for Mcl {
    fn default() -> Self {
        Self { inflation: 2.0 }
    }
}

const MAX_ROUNDS: usize = 1000;

impl Method for Mcl {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "mcl",
        title: "MCL",
        in_prose: "MCL",
        gist: "many, by random walks",
        summary: "Follows random walks into the basins where they collect.",
        citation: "van Dongen (2000), Graph Clustering by Flow Simulation, PhD thesis, Utrecht",
        family: Family::Modules,
        input: Input::Edges,
        weights: Weights::Amounts,
        overlaps: false,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[Field {
        parameter: Parameter {
            flag: "inflation",
            short: None,
            label: "Inflation",
            help: "Higher gives more and smaller clusters",
            kind: Kind::Number(Range::above(1.0, 30.0)),
            role: Role::Main,
        },
        get: |settings| Value::Real(settings.inflation),
        set: |settings, value| settings.inflation = value.number().unwrap_or_default(),
    }];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let mut flow = Flow::new(network);
        observer.report(Step::Flowed { flow: &flow });
        for _ in 0..MAX_ROUNDS {
            flow = flow.next(self.inflation, monitor)?;
            observer.report(Step::Flowed { flow: &flow });
            if flow.is_settled() {
                break;
            }
        }
        let basins = flow.basins();
        observer.report(Step::Drained { flow: &flow, basins: &basins });
        Ok(basins.into_iter().map(|members| Cluster::new(members, None)).collect())
    }
}
