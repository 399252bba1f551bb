//! How the clusters change with one parameter. A click on a plot takes that value.

use egui::Ui;

use super::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::analysis::Analysis;
use crate::analysis::comparison::Verdict;
use crate::analysis::sweeps::{self, Span, Sweep, Swept, USUAL_STEPS};
use crate::app::controls::plot;
use crate::app::kit::jobs::{Derived, Progress, QUIET};
use crate::app::kit::widgets::{self, at_right, hint, number, sentence, split};
use crate::app::state::cache::JudgesKey;
use crate::app::state::command::{Command, Edit};
use crate::app::state::view::View;
use crate::cluster::Algorithm;
use crate::evaluate::scores::Scores;
use crate::scene::Theme;
use crate::scene::chart::{Chart, Kind, Series};
use crate::wording::short;

const CHOICE_WIDTH: f32 = 170.0;
/// It is the sum of three shares.
const HIGHEST_COMPOSITE: f64 = 3.0;

pub(super) const TAB: Entry = Entry {
    label: "Sweep",
    applies_to: |analysis| !analysis.runs.is_empty(),
    shows: None,
    height: USUAL_HEIGHT,
    new: || Box::<SweepTab>::default(),
};

/// What stays fixed while one thing is varied.
#[derive(Clone, PartialEq)]
struct Setup {
    swept: Swept,
    algorithm: Algorithm,
    threshold: Option<f64>,
}

impl Setup {
    /// With the swept value wiped out, so that taking one does not start the sweep again.
    fn of(analysis: &Analysis, swept: Swept) -> Self {
        let mut wiped = analysis.clone();
        swept.set(&mut wiped, 0.0);
        Self { swept, algorithm: wiped.algorithm, threshold: wiped.threshold }
    }
}

/// A span that the user has set, with what it was set for.
struct OwnSpan {
    algorithm: &'static str,
    swept: Swept,
    span: Span,
}

#[derive(Default)]
struct SweepTab {
    /// The first on offer stands in for one that the algorithm does not have.
    swept: Option<Swept>,
    usual_span: Derived<Setup, Span>,
    own_span: Option<OwnSpan>,
    sweep: Derived<(Setup, Span, JudgesKey), Sweep>,
    /// The value under the pointer, for as long as that is held down.
    taken: Option<f64>,
}

/// Clusters and coverage; and the scores, if there is a reference.
fn charts(swept: Swept, sweep: &Sweep, present: Option<f64>, theme: Theme) -> Vec<Chart> {
    let line = |name: &str, colour: usize, value: &dyn Fn(&Verdict) -> Option<f64>| {
        let points = sweep.points.iter().filter_map(|it| Some([it.value, value(&it.verdict)?]));
        Series::new(name, Kind::Line, theme.cluster(colour), points)
    };
    let score = |name: &str, colour: usize, value: fn(Scores) -> f64| {
        line(name, colour, &|verdict| verdict.scores.map(value))
    };
    let mut counts = vec![
        line("Clusters", 0, &|verdict| Some(verdict.clusters as f64)).normalised(),
        line("Coverage", 1, &|verdict| Some(verdict.coverage)),
        line("Enriched", 3, &|verdict| verdict.enriched),
    ];
    counts.retain(|series| !series.points.is_empty());
    let composite = score("Composite (1 = 3)", 2, |scores| scores.composite);
    let has_scores = !composite.points.is_empty();
    let scores = vec![
        Series { scale: HIGHEST_COMPOSITE, ..composite },
        score("One-to-one F", 4, |scores| scores.f_one_to_one),
        score("Sensitivity", 5, |scores| scores.sensitivity),
        score("Specificity", 6, |scores| scores.specificity),
    ];
    let ends = sweep.points.first().zip(sweep.points.last());
    let x_rule =
        present.filter(|at| ends.is_some_and(|(low, high)| (low.value..=high.value).contains(at)));
    let chart = |title, y_label, series| Chart {
        x_rule,
        ..Chart::new(title, swept.label(), y_label, series)
    };
    let mut charts = vec![chart("Clusters and coverage", "Share", counts)];
    if has_scores {
        charts.push(chart("Scores", "Score", scores));
    }
    charts
}

impl SweepTab {
    fn span(&mut self, view: &View<'_>, setup: &Setup) -> Progress<Span> {
        let is_for_this =
            |own: &&OwnSpan| own.swept == setup.swept && own.algorithm == setup.algorithm.title();
        if let Some(own) = self.own_span.as_ref().filter(is_for_this) {
            return Some(Ok(own.span.into()));
        }
        self.usual_span.get(&view.cache.runner, QUIET, setup.clone(), || {
            let (analysis, swept) = (view.analysis.clone(), setup.swept);
            move |_| swept.usual_span(&analysis)
        })
    }

    fn span_ui(&mut self, ui: &mut Ui, analysis: &Analysis, swept: Swept, shown: Span) {
        let range = swept.range(analysis);
        let speed = (shown.to - shown.from).abs().max(0.01) / USUAL_STEPS / 5.0;
        let mut span = shown;
        for (word, name, end) in
            [("from", "Sweep from", &mut span.from), ("to", "Sweep to", &mut span.to)]
        {
            ui.label(word);
            let field = number(end, range.least..=range.most, speed);
            let field = if range.is_whole { field.max_decimals(0) } else { field };
            ui.add(field.custom_formatter(|value, _| short(value))).accessible_name(name);
        }
        if span != shown {
            self.own_span = Some(OwnSpan { algorithm: analysis.algorithm.title(), swept, span });
        }
    }

    /// Sets the swept value nearest to `x`, and runs the algorithm there.
    fn take(&mut self, view: &mut View<'_>, swept: Swept, sweep: &Sweep, x: f64) {
        let values = sweep.points.iter().map(|point| point.value);
        let Some(value) = values.min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs())) else {
            return;
        };
        if self.taken.replace(value) == Some(value) {
            return;
        }
        let mut there = view.analysis.clone();
        swept.set(&mut there, value);
        view.emit(match swept {
            Swept::Threshold => Command::threshold(there.threshold),
            Swept::Parameter(..) => Command::parameters(there.algorithm.clone()),
        });
        view.emit(Command::Edit(Edit::Follow(there.algorithm)));
    }
}

impl Tab for SweepTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let analysis = view.analysis;
        let title = analysis.algorithm.title();
        let offered = Swept::all(analysis);
        let chosen = self.swept.filter(|swept| offered.contains(swept));
        // Algorithms may share a flag, so the parameter is always taken from those on offer.
        let Some(&swept) = offered.iter().find(|&&it| chosen.is_none_or(|chosen| chosen == it))
        else {
            return hint(ui, format!("{title} has no number to vary on this data."));
        };
        let setup = Setup::of(analysis, swept);
        let Some(span) = widgets::ready(ui, self.span(view, &setup), retry) else { return };
        let sweep = view.cache.judges(analysis).and_then(|judges| {
            let key = (setup, *span, JudgesKey::of(&judges));
            self.sweep.get(&view.cache.runner, "Sweeping", key, || {
                let (analysis, span) = (analysis.clone(), *span);
                move |monitor| {
                    let values = span.values(swept.range(&analysis), None)?;
                    sweeps::run(&analysis, swept, &values, &judges, monitor)
                }
            })
        });
        let present = swept.value_in(analysis);
        ui.horizontal(|ui| {
            ui.label(format!("{title} by"));
            let mut wanted = swept;
            let options = offered.iter().map(|&it| (it, it.label()));
            if widgets::choice(ui, "What to vary", CHOICE_WIDTH, &mut wanted, options).changed() {
                self.swept = Some(wanted);
            }
            self.span_ui(ui, analysis, swept, *span);
            at_right(ui, |ui| {
                if let Some(Ok(sweep)) = &sweep {
                    plot::export_menu(ui, view.commands, |theme| {
                        charts(swept, sweep, present, theme)
                    });
                    ui.add(
                        egui::Label::new(egui::RichText::new("A click takes that value").weak())
                            .truncate(),
                    );
                }
            });
        });
        let Some(sweep) = widgets::ready(ui, sweep, retry) else { return };
        if let Some(gaps) = sweep.gaps() {
            hint(ui, sentence(&gaps));
        }
        let held_at = match &charts(swept, &sweep, present, view.theme)[..] {
            [counts, scores] => {
                let [left, right] = &mut split(ui, 0.42);
                let on_left = plot::ui(left, counts, view.theme).held_at;
                on_left.or(plot::ui(right, scores, view.theme).held_at)
            }
            charts => plot::ui(ui, &charts[0], view.theme).held_at,
        };
        match held_at {
            Some([x, _]) => self.take(view, swept, &sweep, x),
            None => self.taken = None,
        }
    }
}
