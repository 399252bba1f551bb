//! What the formats other than tables have in common: nodes and edges with named values. Which
//! value is the name, the gene name or the weight is decided here, once for all of them.

use foldhash::HashSet;
use indexmap::IndexSet;

use super::collector::Collector;
use super::table::Numbers;
use super::table::headings::{self, Meaning};
use super::{Format, Imported, ReadOptions, Remedy, Report};
use crate::graph::{Repeats, is_missing, parse_number};
use crate::wording::{clipped, listed};
use crate::{Error, Monitor, Result};

pub(super) const MAX_NESTING: usize = 100;
/// Bookkeeping of the program that wrote the file.
const INTERNAL: &[&str] = &["selected", "suid", "sharedname", "sharedinteraction"];
/// What our own exports add for other programs to draw by. It says nothing that the rest does not.
const DISPLAY_PREFIX: &str = "display_";

#[derive(Debug, Default)]
pub(super) struct Values(pub Vec<(String, String)>);

impl Values {
    pub fn set(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.0.push((name.into(), value.into()));
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0
            .iter()
            .rev()
            .find(|(known, _)| known == name)
            .map(|(_, value)| value.trim())
            .filter(|value| !value.is_empty())
    }
}

#[derive(Debug, Default)]
pub(super) struct Vertex {
    pub id: String,
    pub line: usize,
    pub values: Values,
    pub position: Option<[f32; 2]>,
}

#[derive(Debug, Default)]
pub(super) struct Link {
    pub ends: [String; 2],
    pub line: usize,
    pub values: Values,
}

#[derive(Default)]
pub(super) struct Document {
    pub report: Report,
    pub vertices: Vec<Vertex>,
    pub links: Vec<Link>,
}

pub(super) fn position(x: Option<&str>, y: Option<&str>) -> Option<[f32; 2]> {
    Some([parse_number(x?)? as f32, parse_number(y?)? as f32])
        .filter(|point| point.iter().all(|value| value.abs() < 1e12))
}

fn names_of<'a>(all: impl Iterator<Item = &'a Values>) -> Vec<&'a str> {
    all.flat_map(|values| &values.0)
        .map(|(name, _)| name.as_str())
        .collect::<IndexSet<_, foldhash::fast::RandomState>>()
        .into_iter()
        .collect()
}

/// Those of the names that are not bookkeeping, nor among `used`.
fn kept<'a>(names: &[&'a str], used: &[Option<&str>]) -> HashSet<&'a str> {
    let is_kept = |name: &&str| !headings::is_one_of(name, INTERNAL) && !used.contains(&Some(name));
    names.iter().copied().filter(is_kept).collect()
}

impl Document {
    pub fn new(format: Format) -> Self {
        Self { report: Report::new(format.title()), ..Self::default() }
    }

    pub fn leave_out_graphs(&mut self, lines: impl Iterator<Item = usize>) {
        let mut further = Repeats::default();
        for line in lines {
            further.add(line);
        }
        self.report.warn(further, "further graph", ": only the first is read");
    }

    pub fn assemble(self, options: &ReadOptions, monitor: &Monitor) -> Result<Imported> {
        let weight_from = self.weight_name(options)?;
        let mut collector = Collector::new(self.report.clone());
        self.add_nodes(&mut collector, monitor)?;
        let undeclared = self.add_edges(weight_from, &mut collector, monitor)?;
        collector.report.warn(undeclared, "node", " named by an edge but never declared: added");
        match weight_from {
            Some(name) => collector.report.notes.push(format!("weight \"{name}\"")),
            None if options.wants_no_weights() => {}
            None => self.mention_unused_numbers(&mut collector.report),
        }
        let positions: Option<Vec<[f32; 2]>> = self.vertices.iter().map(|v| v.position).collect();
        // Some writers put every node at the origin.
        let is_layout = |points: &Vec<[f32; 2]>| points.iter().any(|point| *point != points[0]);
        let positions = positions.filter(|points| undeclared.count == 0 && is_layout(points));
        collector.finish(weight_from.is_some(), options.convert, positions)
    }

    fn node_attributes(&self) -> Vec<&str> {
        let mut names = names_of(self.vertices.iter().map(|vertex| &vertex.values));
        names.retain(|name| !name.starts_with(DISPLAY_PREFIX));
        names
    }

    pub fn edge_attributes(&self) -> Vec<&str> {
        let mut names = names_of(self.links.iter().map(|link| &link.values));
        names.retain(|name| !headings::is_one_of(name, INTERNAL));
        names
    }

    /// The attribute that names the nodes, if their ids do not.
    fn name_attribute<'a>(&self, known: &[&'a str]) -> Option<&'a str> {
        // Such as `17`, `n17` or `n0::n17`.
        let is_arbitrary = |vertex: &Vertex| {
            let id = vertex.id.trim_start_matches(['n', '-']);
            id.bytes().all(|byte| byte.is_ascii_digit() || b":n".contains(&byte))
        };
        let label =
            headings::find(known, &["label"]).filter(|_| self.vertices.iter().all(is_arbitrary));
        headings::find(known, &["name", "sharedname", "canonicalname"])
            .or(label)
            .map(|at| known[at])
    }

    /// What the node with this id is called. It searches them all, so it is for a few only.
    pub fn name_of<'a>(&'a self, id: &'a str) -> &'a str {
        let vertex = self.vertices.iter().find(|vertex| vertex.id == id);
        vertex.and_then(|v| v.values.get("name").or(v.values.get("label"))).unwrap_or(id)
    }

    fn add_nodes(&self, collector: &mut Collector, monitor: &Monitor) -> Result<()> {
        let known = self.node_attributes();
        let name_from = self.name_attribute(&known);
        let gene_name = known.iter().position(|name| headings::suggests(name, Meaning::GeneName));
        let label_from = gene_name.or(headings::find(&known, &["label"])).map(|at| known[at]);
        let label_from = label_from.filter(|&label| Some(label) != name_from);
        let kept = kept(&known, &[name_from, label_from]);
        let mut names = HashSet::default();
        let mut namesakes = Repeats::default();
        for Vertex { id, line, values, .. } in &self.vertices {
            monitor.check()?;
            let (node, is_new) = collector.new_node(id, *line)?;
            if !is_new || id.is_empty() {
                let cause =
                    format!("the node id \"{}\" is empty or was used before", clipped(id, 40));
                return Err(Error::at_line(*line, cause));
            }
            let name = name_from.and_then(|name| values.get(name)).unwrap_or(id);
            if !names.insert(name) {
                namesakes.add(*line);
            }
            collector.builder.set_name(node, name);
            if let Some(label) = label_from.and_then(|label| values.get(label)) {
                collector.builder.set_label(node, label);
            }
            for (column, value) in values.0.iter().filter(|(name, _)| kept.contains(name.as_str()))
            {
                collector.builder.set_node_value(node, column, value.trim());
            }
        }
        let outcome = " with the name of another: kept apart, with the id added";
        collector.report.warn(namesakes, "node", outcome);
        Ok(())
    }

    /// Gives the nodes that only an edge mentions.
    fn add_edges(
        &self,
        weight_from: Option<&str>,
        collector: &mut Collector,
        monitor: &Monitor,
    ) -> Result<Repeats> {
        let kept = kept(&self.edge_attributes(), &[weight_from]);
        let mut undeclared = Repeats::default();
        for link in &self.links {
            monitor.check()?;
            let mut ends = [0; 2];
            for (end, id) in ends.iter_mut().zip(&link.ends) {
                if id.is_empty() {
                    return Err(Error::at_line(
                        link.line,
                        "an edge lacks its source or its target",
                    ));
                }
                let (node, is_new) = collector.new_node(id, link.line)?;
                *end = node;
                if is_new {
                    undeclared.add(link.line);
                }
            }
            let weight = weight_from.map_or(Ok(None), |name| link.weight(name))?;
            let values = link.values.0.iter().map(|(name, value)| (name.as_str(), value.trim()));
            collector.edge(
                ends,
                weight,
                link.line,
                values.filter(|(name, _)| kept.contains(name)),
            )?;
        }
        Ok(undeclared)
    }

    /// A decimal comma counts here, so that it is reported when it is read, and not passed over.
    fn has_weights_in(&self, name: &str) -> bool {
        let mut numbers =
            self.links.iter().filter_map(|link| Numbers::loose(link.values.get(name)?));
        numbers.any(|value| value != 0.0)
    }

    pub fn weight_name(&self, options: &ReadOptions) -> Result<Option<&str>> {
        if options.wants_no_weights() {
            return Ok(None);
        }
        let mut known = self.edge_attributes();
        if let Some(wanted) = &options.weight {
            let found = headings::find(&known, &[&headings::key(wanted)]).ok_or_else(|| {
                let known = if known.is_empty() { "none".to_owned() } else { listed(&known, 20) };
                Error::invalid(format!(
                    "the edges have no attribute \"{wanted}\"; they have {known}"
                ))
            });
            return found.map(|place| Some(known[place]));
        }
        known.retain(|name| self.has_weights_in(name));
        let ranked = known.iter().filter_map(|&name| Some((headings::weight_rank(name)?, name)));
        let is_score =
            |name: &&str| headings::suggests(name, Meaning::Score) && !is_lower_closer(name);
        let only_score = known.first().copied().filter(is_score).filter(|_| known.len() == 1);
        Ok(ranked.min_by_key(|&(rank, _)| rank).map(|(_, name)| name).or(only_score))
    }

    /// Scores that were passed over are a doubt. Other numbers, such as betweenness, are only
    /// noted.
    fn mention_unused_numbers(&self, report: &mut Report) {
        let mut numeric = self.edge_attributes();
        numeric.retain(|name| self.has_weights_in(name));
        if numeric.is_empty() {
            return;
        }
        let cause =
            format!("read without weights, though there are numbers in {}", listed(&numeric, 8));
        if numeric
            .iter()
            .any(|name| headings::suggests(name, Meaning::Score) || is_lower_closer(name))
        {
            report.doubt(cause, Remedy::Weight);
        } else {
            report.notes.push(cause);
        }
    }
}

fn is_lower_closer(name: &str) -> bool {
    headings::suggests(name, Meaning::Distance) || headings::suggests(name, Meaning::PValue)
}

impl Link {
    fn weight(&self, attribute: &str) -> Result<Option<f64>> {
        let Some(text) = self.values.get(attribute).filter(|text| !is_missing(text)) else {
            return Ok(None);
        };
        let cause = || format!("the weight \"{}\" is not a number", clipped(text, 40));
        parse_number(text).map(Some).ok_or_else(|| Error::at_line(self.line, cause()))
    }
}
