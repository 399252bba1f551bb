//! What ClusterONE says of itself. The flags are those of its authors' program.

use super::{ClusterOne, Merge, Overlap, Seeds};
use crate::cluster::Cluster;
use crate::cluster::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use crate::cluster::parameter::{Choice, Choices, Kind, Parameter, Range, Role, Value};
use crate::cluster::steps::Observer;
use crate::{Monitor, Network, Result};

const OVERLAPS: Choices<Overlap, 4> = Choices {
    choices: [
        Choice { word: "match", label: "Match" },
        Choice { word: "simpson", label: "Simpson" },
        Choice { word: "jaccard", label: "Jaccard" },
        Choice { word: "dice", label: "Dice" },
    ],
    meanings: [Overlap::Match, Overlap::Simpson, Overlap::Jaccard, Overlap::Dice],
};

const MERGES: Choices<Merge, 2> = Choices {
    choices: [
        Choice { word: "single", label: "In one pass" },
        Choice { word: "multi", label: "Pair by pair" },
    ],
    meanings: [Merge::Single, Merge::Multi],
};

static SEEDS: Choices<Seeds, 4> = Choices {
    choices: [
        Choice { word: "unused_nodes", label: "Unused nodes" },
        Choice { word: "nodes", label: "Every node" },
        Choice { word: "edges", label: "Every edge" },
        Choice { word: "cliques", label: "Every clique" },
    ],
    meanings: [Seeds::UnusedNodes, Seeds::Nodes, Seeds::Edges, Seeds::Cliques],
};

impl Method for ClusterOne {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "clusterone",
        title: "ClusterONE",
        in_prose: "ClusterONE",
        gist: "overlapping; the usual start",
        summary: "Grows dense, well-separated groups. A good start for protein complexes.",
        citation: "Nepusz, Yu and Paccanaro (2012), Nature Methods 9:471-472",
        family: Family::Complexes,
        input: Input::Edges,
        weights: Weights::Amounts,
        overlaps: true,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "min-size",
                short: Some('s'),
                label: "Minimum size",
                help: "Smaller clusters are dropped",
                kind: Kind::Number(Range::count_from(0)),
                role: Role::Main,
            },
            get: |settings| Value::Whole(settings.min_size as u64),
            set: |settings, value| settings.min_size = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "min-density",
                short: Some('d'),
                label: "Minimum density",
                help: "Sparser clusters are dropped. Auto is 0.3 for a weighted network, and \
                       otherwise 0.5, or 0.6 if it has few triangles",
                kind: Kind::NumberOr(Range::real_from(0.0), "auto"),
                role: Role::Main,
            },
            get: |settings| settings.min_density.map_or(Value::Word("auto"), Value::Real),
            set: |settings, value| settings.min_density = value.number(),
        },
        Field {
            parameter: Parameter {
                flag: "penalty",
                short: None,
                label: "Penalty",
                help: "The weight of undiscovered edges assumed for each member. Higher drops \
                       weakly attached nodes",
                kind: Kind::Number(Range::real_from(0.0)),
                role: Role::Further,
            },
            get: |settings| Value::Real(settings.penalty),
            set: |settings, value| settings.penalty = value.number().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "max-overlap",
                short: None,
                label: "Maximum overlap",
                help: "Clusters that overlap this much are merged, so lower merges more",
                kind: Kind::Number(Range::above(0.0, 1.0)),
                role: Role::Further,
            },
            get: |settings| Value::Real(settings.max_overlap),
            set: |settings, value| settings.max_overlap = value.number().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "similarity",
                short: None,
                label: "Overlap by",
                help: "How the overlap of two clusters is scored",
                kind: Kind::Choice(&OVERLAPS.choices),
                role: Role::Further,
            },
            get: |settings| OVERLAPS.word(&settings.similarity),
            set: |settings, value| settings.similarity = OVERLAPS.meaning(&value),
        },
        Field {
            parameter: Parameter {
                flag: "merge-method",
                short: None,
                label: "Merge",
                help: "Clusters that nearly coincide are united in one pass, or pair by pair",
                kind: Kind::Choice(&MERGES.choices),
                role: Role::Further,
            },
            get: |settings| MERGES.word(&settings.merge),
            set: |settings, value| settings.merge = MERGES.meaning(&value),
        },
        // After the method, which it overrules where both are given.
        Field {
            parameter: Parameter {
                flag: "no-merge",
                short: Some('n'),
                label: "Merge nothing",
                help: "Keeps clusters apart however much they overlap",
                kind: Kind::Switch { flag_sets: true },
                role: Role::Further,
            },
            get: |settings| Value::Switch(settings.merge == Merge::Never),
            set: |settings, value| {
                settings.merge = if value.is_on() { Merge::Never } else { Merge::Single };
            },
        },
        Field {
            parameter: Parameter {
                flag: "haircut",
                short: None,
                label: "Haircut",
                help: "Drops members whose inside weight is below this share of the mean. 0 is off",
                kind: Kind::Number(Range::between(0.0, 1.0)),
                role: Role::Further,
            },
            get: |settings| Value::Real(settings.haircut),
            set: |settings, value| settings.haircut = value.number().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "fluff",
                short: None,
                label: "Fluff",
                help: "Adds outside nodes that are adjacent to two thirds of a cluster",
                kind: Kind::Switch { flag_sets: true },
                role: Role::Further,
            },
            get: |settings| Value::Switch(settings.fluff),
            set: |settings, value| settings.fluff = value.is_on(),
        },
        Field {
            parameter: Parameter {
                flag: "k-core",
                short: None,
                label: "Must hold a k-core",
                help: "Keeps only clusters with a part in which every node has k neighbours. 0 is \
                       off",
                kind: Kind::Number(Range::whole_from(0)),
                role: Role::Further,
            },
            get: |settings| Value::Whole(settings.k_core.into()),
            set: |settings, value| settings.k_core = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "keep-initial-seeds",
                short: None,
                label: "Keep the seeds",
                help: "Never removes a seed's own nodes while it grows",
                kind: Kind::Switch { flag_sets: true },
                role: Role::Further,
            },
            get: |settings| Value::Switch(settings.keep_initial_seeds),
            set: |settings, value| settings.keep_initial_seeds = value.is_on(),
        },
        Field {
            parameter: Parameter {
                flag: "seed-method",
                short: None,
                label: "Seeds",
                help: "Where growth starts. More seeds find more, and take longer",
                kind: Kind::Seeds(&SEEDS.choices),
                role: Role::Further,
            },
            get: |settings| match &settings.seeds {
                Seeds::Given(sets) => Value::Sets(sets.into()),
                method => SEEDS.word(method),
            },
            set: |settings, value| {
                settings.seeds = match value {
                    Value::Sets(sets) => Seeds::Given(sets.into_owned()),
                    method => SEEDS.meaning(&method),
                };
            },
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        self.grow_and_merge(network, monitor, observer)
    }
}
