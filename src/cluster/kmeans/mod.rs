//! k-means (Lloyd 1982), on profiles or fingerprints.

mod lloyd;
mod points;

use rand::SeedableRng;
use rand_pcg::Pcg64;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::points::Points;
use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, SEED, Value};
use super::rows::{ByName, grouped_by};
use super::steps::Observer;
use crate::error::require;
use crate::graph::{MAX_WEIGHT, Node};
use crate::similarity::{Items, Measure};
use crate::wording::{counted, grouped};
use crate::{Error, Monitor, Network, Result};

/// Parameters of k-means. It needs rows of numbers, which a network does not have, so it is run by
/// [`Kmeans::run_on_rows`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Kmeans {
    /// The number of clusters.
    pub k: usize,
    /// It starts this many times, and keeps the tightest result.
    pub restarts: u32,
    /// Decides the starting centres.
    pub seed: u64,
}

impl Default for Kmeans {
    fn default() -> Self {
        Self { k: 8, restarts: 10, seed: 1 }
    }
}

impl Method for Kmeans {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "kmeans",
        title: "k-means",
        in_prose: "k-means",
        gist: "as many as you ask for",
        summary: "Gathers profiles or fingerprints round k centres.",
        citation: "Lloyd (1982), IEEE Transactions on Information Theory 28:129-137",
        family: Family::Similarity,
        input: Input::Coordinates,
        weights: Weights::Ignored,
        overlaps: false,
        can_explain: false,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "k",
                short: None,
                label: "Number of clusters",
                help: "Every item goes to the nearest of this many centres",
                kind: Kind::Number(Range::whole_from(1)),
                role: Role::Defining(|k| format!("k = {}", k.text().unwrap_or_default())),
            },
            get: |settings| Value::Whole(settings.k as u64),
            set: |settings, value| settings.k = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "restarts",
                short: None,
                label: "Restarts",
                help: "Starts this many times, and keeps the tightest result",
                kind: Kind::Number(Range { most: 10_000.0, ..Range::whole_from(1) }),
                role: Role::Further,
            },
            get: |settings| Value::Whole(settings.restarts.into()),
            set: |settings, value| settings.restarts = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: SEED,
            get: |settings| Value::Whole(settings.seed),
            set: |settings, value| settings.seed = value.whole().unwrap_or_default(),
        },
    ];

    fn find(&self, _: &Network, monitor: &Monitor, _: &mut Observer<'_>) -> Result<Vec<Cluster>> {
        monitor.check()?;
        Err(no_coordinates("a network has only edges"))
    }

    fn find_among_items(
        &self,
        items: &Items,
        network: &Network,
        monitor: &Monitor,
    ) -> Option<Result<Vec<Cluster>>> {
        if let Err(obstacle) = Self::require_coordinates(Some(items)) {
            return Some(Err(obstacle));
        }
        Some(self.gather(&Points::of_items(items, &ByName::new(network).original)?, monitor))
    }
}

fn no_coordinates(why: &str) -> Error {
    Error::invalid(format!(
        "k-means needs a table of measurements or a set of molecules to take means of, and {why}"
    ))
}

impl Kmeans {
    /// Clusters rows of equal length by Euclidean distance, largest cluster first. Members are row
    /// numbers. NaN is a missing value, and a row with no other is in no cluster.
    ///
    /// ```
    /// let mut settings = coterie::cluster::Kmeans::default();
    /// settings.k = 2;
    /// let rows = [vec![0.0, 0.1], vec![5.0, 5.2], vec![0.2, 0.0], vec![0.1, f64::NAN]];
    /// let clusters = settings.run_on_rows(&rows, &coterie::Monitor::default())?;
    /// assert_eq!([clusters[0].members(), clusters[1].members()], [&[0, 2, 3][..], &[1]]);
    /// # Ok::<(), coterie::Error>(())
    /// ```
    pub fn run_on_rows(&self, rows: &[Vec<f64>], monitor: &Monitor) -> Result<Vec<Cluster>> {
        for field in Self::FIELDS {
            field.parameter.check(&(field.get)(self))?;
        }
        let is_even = rows.iter().all(|row| row.len() == rows[0].len());
        require(is_even, "the rows must all be of one length")?;
        let is_sound = |value: &f64| value.is_nan() || value.abs() <= MAX_WEIGHT;
        require(rows.iter().flatten().all(is_sound), "a value is infinite, or beyond 1e100")?;
        let nodes: Vec<Node> = (0..rows.len() as Node).collect();
        let mut clusters =
            self.gather(&Points::of_rows(rows, Measure::Euclidean, &nodes), monitor)?;
        clusters.sort_by_key(|it| (std::cmp::Reverse(it.members.len()), it.members[0]));
        Ok(clusters)
    }

    pub(super) fn require_coordinates(items: Option<&Items>) -> Result<()> {
        match items {
            None => Err(no_coordinates("a network has only edges")),
            Some(Items::Matrix { .. }) => Err(no_coordinates("a matrix has only similarities")),
            Some(Items::Profiles { absolute: true, .. }) => Err(Error::invalid(
                "k-means cannot count opposite profiles as alike, since their mean is flat. Read \
                 the table without taking absolute values",
            )),
            Some(_) => Ok(()),
        }
    }

    fn gather(&self, all: &Points, monitor: &Monitor) -> Result<Vec<Cluster>> {
        if self.k > all.points.len() {
            return Err(Error::invalid(format!(
                "{} cannot be made of the {} items that can be compared",
                counted(self.k, "cluster"),
                grouped(all.points.len())
            )));
        }
        monitor.begin("Moving centres", self.restarts as usize);
        let start = |restart: u32| {
            let seed = self.seed.wrapping_mul(0x1_0000_0001).wrapping_add(restart.into());
            let outcome = lloyd::run(all, self.k, &mut Pcg64::seed_from_u64(seed), monitor)?;
            monitor.advance(1)?;
            Ok(outcome)
        };
        // The earlier restart wins a tie, whichever thread ran it.
        let tighter =
            |a: lloyd::Outcome, b: lloyd::Outcome| Ok(if b.spread < a.spread { b } else { a });
        let best = (0..self.restarts).into_par_iter().map(start).try_reduce_with(tighter);
        let labels = best.transpose()?.map_or_else(Vec::new, |outcome| outcome.labels);
        let cluster = |places: Vec<Node>| {
            Cluster::new(places.into_iter().map(|place| all.points[place as usize].node), None)
        };
        Ok(grouped_by(&labels).into_iter().map(cluster).collect())
    }
}
