//! Writes clusters.

use serde_json::{Value, json};

use super::cells::{guarded, in_quotes, spreadsheet, tab_cell};
use crate::Network;
use crate::cluster::Cluster;
use crate::cluster::measures::Measures;
use crate::wording::{exact, to_digits};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ClusterFormat {
    #[default]
    Plain,
    Csv,
    Genepro,
    Gmt,
    Json,
}

/// Between a cluster's number and its members.
const MEASURE_HEADINGS: [&str; 6] =
    ["Size", "Density", "Internal weight", "Boundary weight", "Quality", "P-value"];

pub(crate) struct Listing<'a> {
    pub network: &'a Network,
    pub clusters: &'a [Cluster],
    /// Needed for CSV and JSON only.
    pub measures: &'a [Measures],
    pub stability: Option<&'a [f64]>,
    /// None at all, or one (perhaps empty) for each cluster.
    pub names: &'a [String],
    pub algorithm: &'a str,
    pub parameters: Value,
}

/// The columns that only some algorithms fill.
#[derive(Clone, Copy)]
struct Extras {
    has_k: bool,
    has_score: bool,
    has_seed: bool,
}

impl Listing<'_> {
    pub fn write(&self, format: ClusterFormat) -> String {
        let each = |text_of: fn(&Self, usize) -> String| -> String {
            (0..self.clusters.len()).map(|index| text_of(self, index)).collect()
        };
        match format {
            ClusterFormat::Plain => each(Self::plain_line),
            ClusterFormat::Gmt => each(Self::gmt_line),
            ClusterFormat::Genepro => format!("CID\tORF\n{}", each(Self::genepro_lines)),
            ClusterFormat::Csv => self.csv(),
            ClusterFormat::Json => format!("{:#}\n", self.json()),
        }
    }

    fn members(&self, index: usize) -> Vec<&str> {
        self.clusters[index].sorted_names(self.network)
    }

    fn plain_line(&self, index: usize) -> String {
        let cells: Vec<_> = self.members(index).into_iter().map(tab_cell).collect();
        cells.join("\t") + "\n"
    }

    fn gmt_line(&self, index: usize) -> String {
        let description = match self.names.get(index).filter(|name| !name.is_empty()) {
            Some(name) => tab_cell(name).to_string(),
            None => format!("{} cluster", self.algorithm),
        };
        format!("cluster_{}\t{description}\t{}", index + 1, self.plain_line(index))
    }

    fn genepro_lines(&self, index: usize) -> String {
        let line = |name| format!("Complex {}\t{}\n", index + 1, tab_cell(name));
        self.members(index).into_iter().map(line).collect()
    }

    fn csv(&self) -> String {
        let has_any = |has: fn(&Cluster) -> bool| self.clusters.iter().any(has);
        let extras = Extras {
            has_k: has_any(|cluster| cluster.k.is_some()),
            has_score: has_any(|cluster| cluster.score.is_some()),
            has_seed: has_any(|cluster| cluster.seed.is_some()),
        };
        let mut header = [&["Cluster"], &MEASURE_HEADINGS[..], &["Members"]].concat();
        header.extend(extras.has_k.then_some("k"));
        header.extend(extras.has_score.then_some("Score"));
        header.extend(extras.has_seed.then_some("Seed"));
        header.extend(self.stability.map(|_| "Stability"));
        header.extend(self.names.first().map(|_| "Name"));
        let header = header.into_iter().map(str::to_owned).collect();
        let rows = (0..self.clusters.len()).map(|index| self.csv_row(index, extras));
        spreadsheet(std::iter::once(header).chain(rows), b',')
    }

    fn csv_row(&self, index: usize, extras: Extras) -> Vec<String> {
        let cluster = &self.clusters[index];
        let Measures { density, inside, boundary, cohesiveness, p_value, .. } =
            self.measures[index];
        let members: Vec<String> = self.members(index).into_iter().map(listed_member).collect();
        let mut cells = vec![(index + 1).to_string(), cluster.members.len().to_string()];
        cells.extend([density, inside, boundary, cohesiveness, p_value].map(six_digits));
        cells.push(members.join(" "));
        let seed = cluster.seed.map(|seed| guarded(self.network.name(seed)).into_owned());
        cells.extend(extras.has_k.then(|| cluster.k.map(|k| k.to_string()).unwrap_or_default()));
        cells.extend(extras.has_score.then(|| cluster.score.map(six_digits).unwrap_or_default()));
        cells.extend(extras.has_seed.then(|| seed.unwrap_or_default()));
        cells.extend(self.stability.map(|stability| format!("{:.4}", stability[index])));
        cells.extend(self.names.get(index).map(|name| guarded(name).into_owned()));
        cells
    }

    fn json(&self) -> Value {
        let clusters: Vec<Value> =
            (0..self.clusters.len()).map(|index| self.json_cluster(index)).collect();
        json!({ "algorithm": self.algorithm, "parameters": self.parameters, "clusters": clusters })
    }

    fn json_cluster(&self, index: usize) -> Value {
        let cluster = &self.clusters[index];
        let measures = &self.measures[index];
        let mut value = json!({
            "members": self.members(index),
            "size": cluster.members.len(),
            "density": measures.density,
            "internal_weight": measures.inside,
            "boundary_weight": measures.boundary,
            "cohesiveness": measures.cohesiveness,
            "p_value": measures.p_value,
        });
        if let Some(k) = cluster.k {
            value["k"] = k.into();
        }
        if let Some(score) = cluster.score {
            value["score"] = score.into();
        }
        if let Some(seed) = cluster.seed {
            value["seed"] = self.network.name(seed).into();
        }
        if let Some(stability) = self.stability {
            value["stability"] = stability[index].into();
        }
        value
    }
}

/// A name as it stands in a cell of members with spaces between them.
fn listed_member(name: &str) -> String {
    if name.contains([' ', '\t', '"']) || name.starts_with(['{', '#']) {
        in_quotes(&guarded(name))
    } else {
        guarded(name).into_owned()
    }
}

fn six_digits(value: f64) -> String {
    exact(to_digits(value, 6))
}
