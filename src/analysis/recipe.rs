//! How a run was made: as a title, as JSON, as the command that repeats it, and as a methods
//! paragraph. What they say of the algorithm comes from its descriptor.

use serde_json::{Value as Json, json};

use super::quoting::Shell;
use super::{Analysis, Curated, Run, preparing, provenance};
use crate::cluster::descriptor::Input;
use crate::cluster::parameter::{Kind, Role, SEED, Value};
use crate::cluster::{Algorithm, Setting};
use crate::wording::{counted, exact, grouped, listed, percent, short};

/// A reader wants to see these: what was changed, and what defines the run.
fn is_notable(setting: &Setting<'_>) -> bool {
    !setting.is_default || matches!(setting.parameter.role, Role::Defining(_))
}

/// As in "min size 3".
fn in_words(setting: &Setting<'_>) -> String {
    let flag = setting.parameter.flag;
    // A hyphen after one letter belongs to the word, as in k-core.
    let name = if flag.find('-') == Some(1) { flag.to_owned() } else { flag.replace('-', " ") };
    match setting.value.text() {
        Some(value) => format!("{name} {value}"),
        None => name,
    }
}

pub(crate) fn title(algorithm: &Algorithm) -> String {
    let mut parts = vec![algorithm.title().to_owned()];
    for setting in algorithm.settings().iter().filter(|setting| is_notable(setting)) {
        match setting.parameter.role {
            Role::Defining(words_for) => parts.push(words_for(&setting.value)),
            Role::Main | Role::Further => parts.push(in_words(setting)),
            Role::Limit => {}
        }
    }
    parts.join(", ")
}

/// The algorithm's id, and every parameter under the name of its flag.
pub(crate) fn as_json(
    algorithm: Option<&Algorithm>,
    threshold: Option<f64>,
) -> (&'static str, Json) {
    let mut parameters = serde_json::Map::new();
    for Setting { parameter, value, .. } in algorithm.map(Algorithm::settings).unwrap_or_default() {
        let json = match (parameter.kind, &value) {
            // A switch is true where its flag is given.
            (Kind::Switch { flag_sets }, _) => json!(value.is_on() == flag_sets),
            (_, Value::Whole(whole)) => json!(whole),
            (_, Value::Real(real)) => json!(real),
            (_, Value::Numbers(numbers)) => json!(numbers),
            _ => json!(value.text()),
        };
        parameters.insert(parameter.flag.replace('-', "_"), json);
    }
    parameters.insert("threshold".to_owned(), json!(threshold));
    (algorithm.map_or("imported", |algorithm| algorithm.descriptor().id), parameters.into())
}

/// Adds a flag, with the value that follows it if it takes one.
fn add_flag(words: &mut Vec<String>, flag: String, value: Option<String>) {
    match value {
        // On its own, such a value would be taken for another flag.
        Some(value) if value.starts_with('-') => words.push(format!("{flag}={value}")),
        Some(value) => words.extend([flag, value]),
        None => words.push(flag),
    }
}

/// The words of the command that repeats a run; `None` for a clustering made elsewhere.
pub(crate) fn command_words(analysis: &Analysis, run: &Run) -> Option<Vec<String>> {
    let algorithm = run.algorithm.as_ref()?;
    let data = &analysis.data;
    // Data that came from no file, or has been edited, is in the saved analysis, which the command
    // reads as well.
    let is_as_read = analysis.edit_sentences().is_empty();
    let path = data.path.as_ref().filter(|_| is_as_read);
    let file = match path {
        Some(path) => path.display().to_string(),
        None => "analysis.coterie".to_owned(),
    };
    let mut words = ["coterie", "cluster"].map(str::to_owned).to_vec();
    words.extend(provenance::command_input(analysis).filter(|_| is_as_read).unwrap_or(vec![file]));
    words.extend(["-a", algorithm.descriptor().id].map(str::to_owned));
    for setting in algorithm.settings().iter().filter(|setting| is_notable(setting)) {
        add_flag(&mut words, setting.parameter.dashed(), setting.value.text());
    }
    if let Some(threshold) = run.threshold {
        add_flag(&mut words, "--threshold".to_owned(), Some(exact(threshold)));
    }
    if path.is_some() {
        words.extend(data.options.arguments());
    }
    if let Some(stability) = &run.stability {
        let noise = stability.noise;
        words.extend(["--stability".to_owned(), noise.copies.to_string()]);
        words.extend(["--noise".to_owned(), exact(noise.share)]);
        let flag = if algorithm.setting(SEED.flag).is_some() { "--noise-seed" } else { "--seed" };
        words.extend([flag.to_owned(), noise.seed.to_string()]);
    }
    // Only a table has a place for each cluster's stability, or its k.
    let has_every_k = matches!(algorithm, Algorithm::Percolation(settings) if settings.k.is_none());
    if run.stability.is_some() || has_every_k {
        words.extend(["--output-format", "csv"].map(str::to_owned));
    }
    Some(words)
}

pub(crate) fn command(analysis: &Analysis, run: &Run) -> Option<String> {
    Shell::HERE.line(&command_words(analysis, run)?)
}

/// `edges` is the number at the run's threshold.
pub(crate) fn methods(analysis: &Analysis, run: &Run, edges: usize) -> Option<String> {
    let mut sentences = provenance::origin_sentences(analysis);
    sentences.extend(preparing::sentences(analysis));
    sentences.extend(analysis.edit_sentences());
    sentences.push(network_sentence(analysis, run, edges));
    let used_threshold =
        run.threshold.filter(|_| run.algorithm.as_ref().is_none_or(Algorithm::needs_edges));
    sentences.extend(preparing::threshold_sentence(&analysis.data, used_threshold));
    match &run.curated {
        Some(curated) => sentences.extend(curation_sentences(curated)),
        None => {
            let algorithm = run.algorithm.as_ref()?.spelled_out(&analysis.data.network);
            sentences.push(algorithm_sentence(&algorithm));
        }
    }
    sentences.push(format!(
        "This gave {}, covering {} ({}).",
        counted(run.clusters.len(), "cluster"),
        counted(run.covered, "node"),
        percent(run.covered, analysis.node_count())
    ));
    if let Some(stability) = &run.stability {
        sentences.push(format!(
            "The stability of a cluster is its mean best Jaccard index over {} copies of the \
             network, in each of which {}% of the edges were replaced at random.",
            stability.noise.copies,
            short(100.0 * stability.noise.share)
        ));
    }
    sentences.extend(provenance::enrichment_sentence(analysis));
    Some(sentences.join(" "))
}

fn network_sentence(analysis: &Analysis, run: &Run, edges: usize) -> String {
    let data = &analysis.data;
    let title = &data.title;
    let measure = if data.items.is_some() { data.measure_title() } else { "weight".to_owned() };
    let nodes = counted(analysis.node_count(), "node");
    let edges = counted(edges, "edge");
    let input =
        run.algorithm.as_ref().map_or(Input::Edges, |algorithm| algorithm.descriptor().input);
    match run.threshold {
        Some(_) if run.dendrogram.is_some() && data.items.is_some() => format!(
            "The {} items of {title} were compared by {measure}, with 1 − similarity as their \
             distance.",
            grouped(analysis.node_count())
        ),
        _ if input != Input::Edges && data.items.is_some() => format!(
            "The {} items of {title} were compared by {measure}.",
            grouped(analysis.node_count())
        ),
        Some(threshold) => format!(
            "The {nodes} of {title} were joined where their {measure} was at least {}, giving \
             {edges}.",
            exact(threshold)
        ),
        None if analysis.is_edited() => format!("That left {nodes} and {edges}."),
        None => format!("The network in {title} has {nodes} and {edges}."),
    }
}

fn curation_sentences(curated: &Curated) -> Vec<String> {
    const MOST_CHANGES: usize = 12;
    let mut changes = curated.changes.iter().take(MOST_CHANGES).cloned().collect::<Vec<_>>();
    if let more @ 1.. = curated.changes.len() - changes.len() {
        changes.push(format!("and {}", counted(more, "more change")));
    }
    let found = match (&curated.algorithm, curated.source.as_str()) {
        (Some(algorithm), _) => Some(algorithm_sentence(algorithm)),
        (None, "") => None,
        (None, source) => Some(format!("Clusters were taken from {source}.")),
    };
    let by_hand = format!("The clusters were curated by hand: {}.", changes.join("; "));
    found.into_iter().chain([by_hand]).collect()
}

fn algorithm_sentence(algorithm: &Algorithm) -> String {
    let mut stated = Vec::new();
    for setting in algorithm.settings() {
        let is_off = !algorithm.heeds(setting.parameter)
            || setting.value.number() == Some(0.0)
            || setting.value.text().is_none_or(|text| text.is_empty());
        let goes_without_saying = setting.is_default && is_off;
        if !goes_without_saying && !matches!(setting.parameter.role, Role::Limit) {
            stated.push(in_words(&setting));
        }
    }
    let mut sentence = format!("Clusters were found by {}", algorithm.descriptor().in_prose);
    if let Some(citation) = algorithm.citation() {
        sentence += &format!(" [{citation}]");
    }
    sentence += concat!(", as implemented in Coterie ", env!("CARGO_PKG_VERSION"));
    if !stated.is_empty() {
        sentence += &format!(", with {}", listed(&stated, stated.len()));
    }
    sentence + "."
}
