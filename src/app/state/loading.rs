//! Reads a file into the open analysis, or tries out how one would be read. All of this runs in the
//! background.

use std::sync::Arc;

use super::command::Command;
use super::requests::{Load, LoadRequest, Question, Reading};
use crate::analysis::{Analysis, annotating, clustering, join, sample_sheet};
use crate::cluster::{Algorithm, ClusterOne, Seeds};
use crate::evaluate::Groups;
use crate::evaluate::names::Matched;
use crate::formats::{self, Loaded, Remedy, Report, annotations, groups};
use crate::wording::counted;
use crate::{Error, Monitor, Result};

/// The change to make, and a line on how much of the file matched.
struct Change {
    command: Command,
    summary: String,
    report: Report,
}

/// What reading a file would give, for the preview.
pub(crate) struct Outcome {
    pub summary: String,
    pub warnings: Vec<String>,
}

pub(super) fn load(
    request: LoadRequest,
    analysis: Analysis,
    monitor: &Monitor,
) -> Result<Vec<Command>> {
    let ask = |doubt| vec![Command::Ask(Question::about(Reading::Load(request.clone()), doubt))];
    let Change { command, mut summary, report } = match read(&request, analysis, monitor) {
        Err(Error::Doubt(doubt)) => return Ok(ask(doubt)),
        change => change?,
    };
    if let Some(doubt) = report.question().filter(|_| report.is_table && !request.is_confirmed) {
        return Ok(ask(doubt.clone()));
    }
    for warning in report.all_warnings() {
        summary += &format!("; {warning}");
    }
    Ok(vec![command, Command::Tell(summary)])
}

pub(crate) fn outcome(
    reading: &Reading,
    analysis: Option<Analysis>,
    monitor: &Monitor,
) -> Result<Outcome> {
    match (reading, analysis) {
        (Reading::Open(request), _) => {
            let imported = formats::read(request.source.open(monitor)?, &request.options, monitor)?;
            let summary = format!("This gives {}", imported.content.summary());
            Ok(Outcome { summary, warnings: imported.report.all_warnings() })
        }
        (Reading::Load(request), Some(analysis)) => {
            let Change { summary, report, .. } = read(request, analysis, monitor)?;
            Ok(Outcome { summary, warnings: report.all_warnings() })
        }
        (Reading::Load(_), None) => Err(Error::invalid("no network is open")),
    }
}

fn read(request: &LoadRequest, analysis: Analysis, monitor: &Monitor) -> Result<Change> {
    match request.load {
        Load::Reference => reference(request, &analysis, monitor),
        Load::Annotations => annotation_file(request, analysis, monitor),
        Load::Join => joined_table(request, &analysis, monitor),
        Load::Samples => samples(request, &analysis, monitor),
        Load::Clusters => clusters(request, &analysis, monitor),
        Load::Seeds => seeds(request, &analysis, monitor),
    }
}

fn matched_groups(
    request: &LoadRequest,
    analysis: &Analysis,
    monitor: &Monitor,
) -> Result<Loaded<(Groups, Matched)>> {
    let LoadRequest { load, source, options, .. } = request;
    let Loaded { value: groups, mut report } =
        groups::load(source, load.purpose(), options, analysis.data.nodes(), monitor)?;
    let matched = annotating::matched(analysis, &groups)?;
    if let Some(cause) = matched.few(analysis.node_count()) {
        report.doubt(cause, Remedy::Columns(load.purpose()));
    }
    Ok(Loaded { value: (groups, matched), report })
}

fn reference(request: &LoadRequest, analysis: &Analysis, monitor: &Monitor) -> Result<Change> {
    let Loaded { value: (groups, matched), report } = matched_groups(request, analysis, monitor)?;
    let summary = format!("{}; {}", counted(groups.groups.len(), "group"), matched.summary());
    let command = Command::change("loading of complexes", |open| {
        open.reference = Some(Arc::new(groups));
    });
    Ok(Change { command, summary, report })
}

fn annotation_file(
    request: &LoadRequest,
    mut analysis: Analysis,
    monitor: &Monitor,
) -> Result<Change> {
    let LoadRequest { load, source, options, .. } = request;
    let Loaded { value, report } = annotations::load(source, load.purpose(), options, monitor)?;
    let terms = if value.genes.is_empty() { 0 } else { value.terms.len() };
    let mut summary = annotating::add(&mut analysis, source, value, monitor)?;
    if terms > 0 {
        summary += &format!(", which has {}", counted(terms, "term"));
    }
    let command = Command::change("loading of annotations", move |open| {
        open.annotations = analysis.annotations;
        open.aspect = analysis.aspect;
    });
    Ok(Change { command, summary, report })
}

fn joined_table(request: &LoadRequest, analysis: &Analysis, monitor: &Monitor) -> Result<Change> {
    let Loaded { value, report } =
        join::columns(analysis, &request.source, &request.options, monitor)?;
    let summary = value.summary.clone();
    let command = Command::change("joining of a table", |open| value.add_to(open));
    Ok(Change { command, summary, report })
}

fn samples(request: &LoadRequest, analysis: &Analysis, monitor: &Monitor) -> Result<Change> {
    let Loaded { value, report } =
        sample_sheet::read(analysis, &request.source, &request.options, monitor)?;
    let command =
        Command::change("annotating of samples", |open| sample_sheet::add(open, value.columns));
    Ok(Change { command, summary: value.summary, report })
}

fn clusters(request: &LoadRequest, analysis: &Analysis, monitor: &Monitor) -> Result<Change> {
    let Loaded { value: (groups, _), report } = matched_groups(request, analysis, monitor)?;
    let (run, matches) = clustering::import(analysis, &groups, &analysis.network(), monitor)?;
    let summary = format!("{}; {matches}", counted(run.clusters.len(), "cluster"));
    Ok(Change { command: Command::show_new_run(run), summary, report })
}

fn seeds(request: &LoadRequest, analysis: &Analysis, monitor: &Monitor) -> Result<Change> {
    let Loaded { value: (_, matched), report } = matched_groups(request, analysis, monitor)?;
    let network = &analysis.data.network;
    let mut seeds = Vec::new();
    for group in matched.groups.iter().filter(|group| !group.members.is_empty()) {
        seeds.push(group.members.iter().map(|&node| network.name(node).to_owned()).collect());
    }
    let summary = format!("{}; {}", counted(seeds.len(), "seed"), matched.summary());
    let command = Command::change("change of parameters", |open| {
        let settings = ClusterOne { seeds: Seeds::Given(seeds), ..open.algorithm.as_cluster_one() };
        open.algorithm = Algorithm::ClusterOne(settings);
    });
    Ok(Change { command, summary, report })
}
