//! Turns a file of version 1 into the file of version 2 that means the same.

use super::{
    version_1 as old, version_2 as new, version_2_genes as genes, version_2_methods as methods,
    version_2_views as views,
};

pub(super) fn analysis(old: old::Analysis) -> new::Analysis {
    new::Analysis {
        data: data(old.data),
        editing: None,
        threshold: old.threshold,
        positions: old.positions,
        layout: old.layout,
        pinned: old.pinned,
        hidden: old.hidden,
        algorithm: algorithm(old.algorithm),
        runs: old.runs.into_iter().map(run).collect(),
        shown_run: old.shown_run,
        style: style(old.style),
        joined: old.joined,
        joined_files: Vec::new(),
        reference: old.reference,
        annotations: old.knowledge.into_iter().map(annotation_file).collect(),
        aspect: aspect(old.aspect),
        term_file: None,
        // Even in a subnetwork, so that it keeps the results that it had.
        background: genes::Background::Network,
        picking: None,
        // As it was seen: the network, with every cluster.
        viewing: views::Viewing {
            kind: views::ViewKind::Network,
            is_chosen: false,
            keep: views::Keep::All,
            search: String::new(),
            sort: None,
        },
        camera: old.view,
        figure: None,
        parent: old.parent.map(|parent| Box::new(analysis(*parent))),
        parts: old.parts.into_iter().map(analysis).collect(),
    }
}

fn data(old: old::Data) -> new::Data {
    new::Data {
        title: old.title,
        path: old.path,
        nodes: old.nodes,
        weighted: old.weighted,
        edges: old.edges,
        edge_columns: old.edge_columns,
        items: old.items,
        basis: None,
        floor: old.floor,
        options: read_options(old.options),
        report: report(old.report),
    }
}

fn read_options(old: old::ReadOptions) -> new::ReadOptions {
    new::ReadOptions {
        format: old.format.map(format),
        source: old.source,
        target: old.target,
        weight: old.weight,
        sheet: old.sheet,
        header: old.header,
        transpose: old.transpose,
        measure: old.measure,
        absolute: old.absolute,
        convert: old.convert,
        ..new::ReadOptions::default()
    }
}

fn format(old: old::Format) -> new::Format {
    match old {
        old::Format::Edges => new::Format::Edges,
        old::Format::Sif => new::Format::Sif,
        old::Format::Mitab => new::Format::Mitab,
        old::Format::Matrix => new::Format::Matrix,
        old::Format::Distances => new::Format::Distances,
        old::Format::Expression => new::Format::Expression,
        old::Format::Smiles => new::Format::Smiles,
        old::Format::Sdf => new::Format::Sdf,
        old::Format::Fps => new::Format::Fps,
        old::Format::Graphml => new::Format::Graphml,
        old::Format::Xgmml => new::Format::Xgmml,
        old::Format::Gml => new::Format::Gml,
        old::Format::Cyjs => new::Format::Cyjs,
        old::Format::Cx => new::Format::Cx,
        old::Format::Pajek => new::Format::Pajek,
    }
}

/// Version 1 ended some warnings and notes with the flag to use, which the window must not show.
fn report(mut report: old::Report) -> old::Report {
    const ADVICE: [&str; 4] = [". Choose ", ". If it is ", ". If that is wrong", "; --weight can"];
    for text in report.warnings.iter_mut().chain(&mut report.notes) {
        if let Some(start) = ADVICE.iter().find_map(|advice| text.find(advice)) {
            text.truncate(start);
        }
    }
    report
}

fn algorithm(old: old::Algorithm) -> methods::Algorithm {
    match old {
        old::Algorithm::ClusterOne(settings) => methods::Algorithm::ClusterOne(settings),
        old::Algorithm::Hcs(settings) => methods::Algorithm::Hcs(settings),
        old::Algorithm::Percolation(settings) => methods::Algorithm::Percolation(settings),
        old::Algorithm::Lincs(settings) => methods::Algorithm::Lincs(settings),
        old::Algorithm::Hierarchical(old::Hierarchical { linkage, cut }) => {
            let cut = match cut {
                old::Cut::Kelley => methods::Cut::Kelley,
                old::Cut::Cohesive => methods::Cut::Cohesive,
                old::Cut::Count(count) => methods::Cut::Count(count),
            };
            methods::Algorithm::Hierarchical(methods::Hierarchical { linkage, cut })
        }
        old::Algorithm::Mcl(settings) => methods::Algorithm::Mcl(settings),
    }
}

fn cluster(old: old::Cluster) -> methods::Cluster {
    methods::Cluster { members: old.members, k: old.k, score: None, seed: None }
}

fn run(old: old::Run) -> new::Run {
    new::Run {
        title: old.title,
        algorithm: old.algorithm.map(algorithm),
        threshold: old.threshold,
        clusters: old.clusters.into_iter().map(cluster).collect(),
        measures: old.measures,
        colours: old.colours,
        covered: old.covered,
        dendrogram: old.dendrogram,
        stability: old.stability.map(|(noise, values)| new::Stability { noise, values }),
        is_provisional: old.is_provisional,
        imported_names: Vec::new(),
        custom: Vec::new(),
        tags: Vec::new(),
        map: None,
        outdated: None,
        curated: None,
    }
}

fn style(old: old::Style) -> new::Style {
    new::Style {
        colour_by: old.colour_by,
        size_by: old.size_by,
        label_by: old.label_by,
        width_by_weight: old.width_by_weight,
        hides_labels: old.hides_labels,
        hides_outlines: old.hides_outlines,
        hides_terms: old.hides_terms,
        ..new::Style::default()
    }
}

fn annotation_file(old: old::Annotations) -> new::AnnotationFile {
    let terms = old.terms.into_iter().map(term).collect();
    let contents = genes::Annotations { title: old.title, terms, genes: old.genes, excerpt: None };
    new::AnnotationFile { path: None, contents }
}

fn term(old: old::Term) -> genes::Term {
    let old::Term { id, name, parents, other_ids, .. } = old;
    genes::Term { id, name, aspect: aspect(old.aspect), parents, other_ids }
}

fn aspect(old: old::Aspect) -> genes::Aspect {
    match old {
        old::Aspect::Process => genes::Aspect::Process,
        old::Aspect::Function => genes::Aspect::Function,
        old::Aspect::Component => genes::Aspect::Component,
        old::Aspect::Sets => genes::Aspect::Sets,
    }
}
