//! Shows a `Chart` with egui_plot, reads out its values, and lets its rule be dragged.

use std::ops::RangeInclusive;
use std::sync::Arc;

use egui::{Align2, CursorIcon, FontId, RichText, Ui};
use egui_plot::{AxisHints, Bar, BarChart, HLine, Line, Plot, PlotBounds, PlotUi, Points, VLine};
use glam::DVec2;

use crate::app::kit::theme::{SMALL_TEXT_SIZE, colour};
use crate::app::kit::widgets;
use crate::app::state::command::Command;
use crate::app::state::requests::Export;
use crate::formats::cells::spreadsheet;
use crate::scene::chart::{Chart, Kind, Series};
use crate::scene::figure::{FigureFormat, FigureSize};
use crate::scene::{Scene, Theme};
use crate::wording::{exact, short, to_digits};

/// The room round the data, as shares of its extent. Less is needed below, where y starts at 0.
const MARGIN: DVec2 = DVec2::new(0.012, 0.06);
const LOW_MARGIN_SHARE: DVec2 = DVec2::new(1.0, 0.3);
/// In points, as are the other lengths.
const SMALLEST_PLOT: egui::Vec2 = egui::vec2(60.0, 50.0);
const KEY_SPACING: egui::Vec2 = egui::vec2(4.0, 0.0);
const KEY_HEIGHT: f32 = 14.0;
/// egui_plot fades lines and labels in as the gap between them grows through these ranges.
const GRID_FADING: RangeInclusive<f32> = 12.0..=60.0;
const X_LABEL_FADING: RangeInclusive<f32> = 30.0..=40.0;
const Y_LABEL_FADING: RangeInclusive<f32> = 12.0..=16.0;
const X_MARK_GAP: f64 = 55.0;
const Y_MARK_GAP: f64 = 22.0;
const MOST_MARKS: i32 = 200;
const Y_AXIS_WIDTH: f32 = 34.0;
const GRID_DARKENING: f32 = 0.1;
const LINE_WIDTH: f32 = 1.6;
const RULE_WIDTH: f32 = 1.5;
const DOT_RADIUS: f32 = 4.0;
const READOUT_OFFSET: f32 = 16.0;
const READOUT_PADDING: f32 = 5.0;
const READOUT_ROUNDING: f32 = 4.0;
const EXPORT_SIZE: FigureSize = FigureSize { width: 2400, height: 1300 };
const EXPORT_POINTS: f32 = 760.0;

/// The turn of the wheel, in points, that zooms by a factor of e.
const WHEEL_PER_ZOOM: f32 = 180.0;

/// What the wheel or a pinch asks of the x axis, in the chart's units.
#[derive(Clone, Copy)]
pub(crate) struct Wheel {
    pub at: f64,
    pub factor: f64,
    pub shift: f64,
}

pub(crate) struct Pointer {
    /// Where it is held down, in the chart's units.
    pub held_at: Option<[f64; 2]>,
    pub wheel: Option<Wheel>,
    /// Where the plot lies on the screen, and the values at its two sides.
    pub across: egui::Rangef,
    pub x_ends: [f64; 2],
}

/// Fills the room that is left.
pub(crate) fn ui(ui: &mut Ui, chart: &Chart, theme: Theme) -> Pointer {
    key_ui(ui, chart);
    let (low, high) = chart.extent();
    let margin = (high - low) * MARGIN;
    let shown = fixed_plot(chart, theme).show(ui, |plot| {
        let lowest = low - margin * LOW_MARGIN_SHARE;
        plot.set_plot_bounds(PlotBounds::from_min_max(lowest.into(), (high + margin).into()));
        for series in &chart.series {
            draw(plot, series);
        }
        let rule = egui::Stroke::new(RULE_WIDTH, colour(theme.ink()));
        if let Some(x) = chart.x_rule {
            plot.vline(VLine::new("", x).stroke(rule));
        }
        if let Some(y) = chart.y_rule {
            plot.hline(HLine::new("", y).stroke(rule));
        }
    });
    let response = shown.response.accessible_name(&chart.title);
    let transform = shown.transform;
    // A drag may leave the plot, but the rule stays within the data.
    let at = |pointer: egui::Pos2| {
        let point = transform.value_from_position(pointer);
        [point.x.clamp(low.x, high.x), point.y.clamp(low.y, high.y + margin.y)]
    };
    let mut wheel = None;
    if let Some(pointer) = response.hover_pos() {
        let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
        wheel = (scroll != egui::Vec2::ZERO || pinch != 1.0).then(|| Wheel {
            at: at(pointer)[0],
            factor: f64::from(pinch * (scroll.y / WHEEL_PER_ZOOM).exp()),
            shift: -f64::from(scroll.x) * transform.dvalue_dpos()[0],
        });
        if chart.x_rule.is_some() {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        } else if chart.y_rule.is_some() {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical);
        }
        let [x, y] = at(pointer);
        let text = match chart.x_names {
            None => readout(chart, x),
            Some(_) => format!("{} {}", chart.y_label, short(y)),
        };
        let painter = ui.ctx().layer_painter(egui::LayerId::new(egui::Order::Tooltip, response.id));
        paint_readout(&painter, text, pointer.x, transform.frame().center(), theme);
    }
    // A click that starts and ends within one frame is never seen to be down.
    let is_held = response.is_pointer_button_down_on() || response.clicked();
    Pointer {
        held_at: if is_held { response.interact_pointer_pos().map(at) } else { None },
        wheel,
        across: transform.frame().x_range(),
        x_ends: [low.x - margin.x, high.x + margin.x],
    }
}

/// Above the plot, where it covers no data. A single series is named by the axis.
fn key_ui(ui: &mut Ui, chart: &Chart) {
    let named: Vec<_> = chart.series.iter().filter(|series| !series.name.is_empty()).collect();
    if named.len() < 2 {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = KEY_SPACING;
        ui.spacing_mut().interact_size.y = KEY_HEIGHT;
        for series in named {
            widgets::swatch(ui, series.colour);
            let name = RichText::new(format!("{}  ", series.name)).small();
            ui.add(egui::Label::new(name).extend());
        }
    });
}

/// A plot that neither pans nor zooms by itself, since dragging in it moves the rule.
fn fixed_plot(chart: &Chart, theme: Theme) -> Plot<'_> {
    let shows_x = chart.x_names.is_none();
    let x_axis = AxisHints::new_x()
        .formatter(mark_text)
        .label(RichText::new(&chart.x_label).small())
        .label_spacing(X_LABEL_FADING);
    let y_axis = AxisHints::new_y()
        .formatter(mark_text)
        .label(RichText::new(&chart.y_label).small())
        .label_spacing(Y_LABEL_FADING)
        .min_thickness(Y_AXIS_WIDTH);
    Plot::new(&chart.title)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_double_click_reset(false)
        .allow_axis_zoom_drag(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false)
        .show_axes([shows_x, true])
        .show_grid([shows_x, true])
        .grid_color(colour(theme.rule().towards(theme.ink(), GRID_DARKENING)))
        .grid_spacing(GRID_FADING)
        .custom_x_axes(vec![x_axis])
        .custom_y_axes(vec![y_axis])
        .y_grid_spacer(|input| round_marks(input, Y_MARK_GAP))
        .x_grid_spacer(|input| round_marks(input, X_MARK_GAP))
        .min_size(SMALLEST_PLOT)
}

fn draw(plot: &mut PlotUi<'_>, series: &Series) {
    let points = series.drawn().collect::<Vec<_>>();
    let fill = colour(series.colour);
    let name = &series.name;
    match series.kind {
        Kind::Line => {
            plot.line(Line::new(name, points).color(fill).width(LINE_WIDTH).allow_band(false));
        }
        Kind::Dots => plot.points(Points::new(name, points).color(fill).radius(DOT_RADIUS)),
        Kind::Bars { width } => {
            let bar = |[x, y]: [f64; 2]| {
                Bar::new(x, y).width(width).fill(fill).stroke(egui::Stroke::NONE)
            };
            let bars = points.into_iter().map(bar).collect();
            plot.bar_chart(BarChart::new(name, bars).allow_hover(false));
        }
    }
}

/// On the side of the pointer that faces the plot's `middle`, where there is more room.
fn paint_readout(
    painter: &egui::Painter,
    text: String,
    pointer_x: f32,
    middle: egui::Pos2,
    theme: Theme,
) {
    let ink = colour(theme.ink());
    let galley = painter.layout_no_wrap(text, FontId::proportional(SMALL_TEXT_SIZE), ink);
    let (anchor, x) = if pointer_x > middle.x {
        (Align2::RIGHT_CENTER, pointer_x - READOUT_OFFSET)
    } else {
        (Align2::LEFT_CENTER, pointer_x + READOUT_OFFSET)
    };
    let area = anchor.anchor_size(egui::pos2(x, middle.y), galley.size());
    let rim = egui::Stroke::new(1.0, colour(theme.rule()));
    let plate = area.expand(READOUT_PADDING);
    painter.rect(plate, READOUT_ROUNDING, colour(theme.panel()), rim, egui::StrokeKind::Outside);
    painter.galley(area.min, galley, ink);
}

/// Marks at 1, 2 or 5 times a power of ten, at least `points` apart.
fn round_marks(input: egui_plot::GridInput, points: f64) -> Vec<egui_plot::GridMark> {
    // egui_plot's base step is what its closest lines span.
    let least_step = input.base_step_size * points / f64::from(*GRID_FADING.start());
    let step = crate::similarity::curve::round_step(least_step);
    let (low, high) = input.bounds;
    let marks = (0..MOST_MARKS)
        .map(|index| ((low / step).ceil() + f64::from(index)) * step)
        .take_while(|&value| value <= high);
    marks.map(|value| egui_plot::GridMark { value, step_size: step }).collect()
}

/// With the decimals that the step has. egui_plot would round a step of 0.05 to one.
fn mark_text(mark: egui_plot::GridMark, _: &RangeInclusive<f64>) -> String {
    let decimals = (-mark.step_size.log10() - 1e-9).ceil().max(0.0) as usize;
    // Adding zero turns -0 into 0.
    format!("{:.decimals$}", mark.value + 0.0)
}

/// Every line's value at the point nearest to `x`.
fn readout(chart: &Chart, x: f64) -> String {
    let mut values = String::new();
    let mut nearest_x = x;
    let distance = |&[at, _]: &[f64; 2]| (at - x).abs();
    for series in chart.series.iter().filter(|series| series.kind != Kind::Dots) {
        let nearest = series.points.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        if let Some(&[at, value]) = nearest {
            let name = if series.name.is_empty() { &chart.y_label } else { series.plain_name() };
            values += &format!("\n{name}: {}", short(value));
            nearest_x = at;
        }
    }
    let x_name = chart.x_label.split(" (").next().unwrap_or_default();
    format!("{x_name}: {}{values}", exact(to_digits(nearest_x, 9)))
}

/// A menu that exports the charts, which `make` gives for the light theme of a printed page.
pub(crate) fn export_menu(
    ui: &mut Ui,
    commands: &mut Vec<Command>,
    make: impl FnOnce(Theme) -> Vec<Chart>,
) {
    ui.menu_button("Export", |ui| {
        let charts = make(Theme::Light);
        for chart in &charts {
            if charts.len() > 1 {
                ui.weak(&chart.title);
            }
            figure_buttons_ui(ui, commands, EXPORT_SIZE, || {
                chart.to_scene(EXPORT_SIZE.in_points(EXPORT_POINTS), Theme::Light)
            });
            if ui.button("Table as CSV…").clicked() {
                let table = spreadsheet(chart.to_rows(), b',');
                commands.push(Command::export(Export::Table(Arc::new(table))));
            }
        }
    });
}

/// A button for each format in which the scene can be exported.
pub(crate) fn figure_buttons_ui(
    ui: &mut Ui,
    commands: &mut Vec<Command>,
    size: FigureSize,
    scene: impl Fn() -> Scene,
) {
    for format in FigureFormat::ALL {
        if ui.button(format!("Figure as {}…", format.extension().to_uppercase())).clicked() {
            commands.push(Command::export(Export::Scene(format, size, Arc::new(scene()))));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbouring_marks_never_read_the_same() {
        let text =
            |(value, step_size)| mark_text(egui_plot::GridMark { value, step_size }, &(0.0..=1.0));
        assert_eq!(
            [(0.15, 0.05), (0.3, 0.1), (-0.0, 0.2), (40.0, 20.0)].map(text),
            ["0.15", "0.3", "0.0", "40"]
        );
    }
}
