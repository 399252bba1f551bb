//! The Leiden algorithm (Traag, Waltman and van Eck 2019).

mod level;

use petgraph::unionfind::UnionFind;
use rand::SeedableRng;
use rand_pcg::Pcg64;
use serde::{Deserialize, Serialize};

use self::level::Level;
use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Choice, Choices, Kind, Parameter, Range, Role, SEED, Value};
use super::rows::{ByName, grouped_by};
use super::steps::Observer;
use crate::{Monitor, Network, Result};

/// With the constant Potts model, as a share of the heaviest weight.
const USUAL_DENSITY: f64 = 0.2;
/// Passes end when one gains no more than this share of all the weight.
const NEGLIGIBLE_GAIN: f64 = 2e-4;

/// Parameters of Leiden, which divides the whole network into connected communities.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Leiden {
    /// What is maximised.
    pub objective: Objective,
    /// Higher gives smaller communities. `None` is 1 for modularity, and a fifth of the heaviest
    /// weight for the constant Potts model.
    pub resolution: Option<f64>,
    /// Decides the order in which nodes are visited.
    pub seed: u64,
}

impl Default for Leiden {
    fn default() -> Self {
        Self { objective: Objective::Modularity, resolution: None, seed: 1 }
    }
}

/// What Leiden maximises: the weight inside communities, less a cost for each pair in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Objective {
    /// The cost is the resolution times the weight that chance would put between the pair.
    Modularity,
    /// The constant Potts model. The cost is the resolution, which is thus a least density.
    Cpm,
}

const OBJECTIVES: Choices<Objective, 2> = Choices {
    choices: [
        Choice { word: "modularity", label: "Modularity" },
        Choice { word: "cpm", label: "Constant Potts" },
    ],
    meanings: [Objective::Modularity, Objective::Cpm],
};

impl Method for Leiden {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "leiden",
        title: "Leiden",
        in_prose: "the Leiden algorithm",
        gist: "a few large ones, quickly",
        summary: "Divides the whole network into connected communities.",
        citation: "Traag, Waltman and van Eck (2019), Scientific Reports 9:5233",
        family: Family::Modules,
        input: Input::Edges,
        weights: Weights::Amounts,
        overlaps: false,
        can_explain: false,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "objective",
                short: None,
                label: "Maximise",
                help: "Modularity finds a few large modules. The constant Potts model finds \
                       groups of a given density, such as complexes",
                kind: Kind::Choice(&OBJECTIVES.choices),
                role: Role::Defining(|objective| match OBJECTIVES.meaning(objective) {
                    Objective::Modularity => "modularity".to_owned(),
                    Objective::Cpm => "constant Potts".to_owned(),
                }),
            },
            get: |settings| OBJECTIVES.word(&settings.objective),
            set: |settings, value| settings.objective = OBJECTIVES.meaning(&value),
        },
        Field {
            parameter: Parameter {
                flag: "resolution",
                short: None,
                label: "Resolution",
                help: "Higher gives more and smaller clusters. Auto is 1 for modularity, and a \
                       fifth of the heaviest weight for the constant Potts model",
                kind: Kind::NumberOr(Range::real_from(0.0), "auto"),
                role: Role::Main,
            },
            get: |settings| settings.resolution.map_or(Value::Word("auto"), Value::Real),
            set: |settings, value| settings.resolution = value.number(),
        },
        Field {
            parameter: SEED,
            get: |settings| Value::Whole(settings.seed),
            set: |settings, value| settings.seed = value.whole().unwrap_or_default(),
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        _: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        monitor.begin("Moving nodes between communities", 0);
        let names = ByName::new(network);
        let whole = self.first_level(network, &names);
        let total: f64 = whole.graph.nodes().map(|node| whole.strength(node)).sum();
        let random = &mut Pcg64::seed_from_u64(self.seed);
        let mut communities: Vec<u32> = whole.graph.nodes().collect();
        // Each edge is counted from both of its ends.
        let negligible = NEGLIGIBLE_GAIN * total / 2.0;
        while pass(&whole, &mut communities, random, monitor)? > negligible {}
        let pieces = grouped_by(&connected_pieces(&whole, &communities));
        Ok(pieces.iter().map(|members| names.cluster(members)).collect())
    }
}

impl Leiden {
    /// What "auto" comes to.
    pub(crate) fn effective_resolution(&self, network: &Network) -> f64 {
        self.resolution.unwrap_or_else(|| match self.objective {
            Objective::Modularity => 1.0,
            Objective::Cpm => USUAL_DENSITY * heaviest(network),
        })
    }

    fn first_level(&self, network: &Network, names: &ByName) -> Level {
        // Weights are brought to at most 1, so that one tolerance suits any network.
        let unit = heaviest(network);
        let graph = names.rows(network, |weight| weight / unit);
        let resolution = self.effective_resolution(network);
        let sizes = vec![1.0; graph.node_count()];
        let mut level = Level { graph, sizes, cost: resolution / unit };
        if self.objective == Objective::Modularity {
            level.sizes = level.graph.nodes().map(|node| level.strength(node)).collect();
            level.cost = resolution / level.sizes.iter().sum::<f64>().max(1.0);
        }
        level
    }
}

fn heaviest(network: &Network) -> f64 {
    network.weight_range().map(|(_, high)| high).filter(|&high| high > 0.0).unwrap_or(1.0)
}

/// Moves nodes, splits the communities into well-connected parts, makes each part one node, and
/// repeats on that smaller graph. Gives the gain.
fn pass(
    whole: &Level,
    communities: &mut [u32],
    random: &mut Pcg64,
    monitor: &Monitor,
) -> Result<f64> {
    let mut gain = 0.0;
    let mut shrunk: Option<Level> = None;
    // For each of the network's nodes, the node of the present level that holds it.
    let mut holders: Vec<u32> = whole.graph.nodes().collect();
    let mut labels = communities.to_vec();
    loop {
        monitor.check()?;
        let level = shrunk.as_ref().unwrap_or(whole);
        gain += level.move_nodes(&mut labels, random, monitor)?;
        let mut parts = level.refine(&labels, random);
        let part_count = renumber(&mut parts);
        if part_count == level.graph.node_count() {
            break;
        }
        renumber(&mut labels);
        let mut labels_of_parts = vec![0; part_count];
        for (&part, &label) in parts.iter().zip(&labels) {
            labels_of_parts[part as usize] = label;
        }
        for holder in &mut holders {
            *holder = parts[*holder as usize];
        }
        labels = labels_of_parts;
        shrunk = Some(level.shrunk(&parts, part_count));
    }
    for (community, holder) in communities.iter_mut().zip(holders) {
        *community = labels[holder as usize];
    }
    Ok(gain)
}

/// Numbers the labels from 0 without gaps, and gives how many there are.
fn renumber(labels: &mut [u32]) -> usize {
    let mut numbers = vec![None; labels.len()];
    let mut count = 0;
    for label in labels {
        let number = numbers[*label as usize].unwrap_or(count);
        numbers[*label as usize] = Some(number);
        count = count.max(number + 1);
        *label = number;
    }
    count as usize
}

/// A pass can end on a community in pieces only where they cost nothing to keep together. Parting
/// them never loses.
fn connected_pieces(whole: &Level, communities: &[u32]) -> Vec<u32> {
    let mut pieces = UnionFind::<u32>::new(communities.len());
    for node in whole.graph.nodes() {
        for link in whole.graph.of(node).iter().take_while(|link| link.node < node) {
            if communities[node as usize] == communities[link.node as usize] {
                pieces.union(node, link.node);
            }
        }
    }
    pieces.into_labeling()
}
