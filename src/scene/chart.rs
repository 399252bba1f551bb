//! A plot as data. The window shows it with egui_plot; here it becomes a figure or a table.

use glam::{DVec2, Vec2};

use super::legend::{self, Entry};
use super::{Colour, Scene, Shape, Stroke, Text, Theme};
use crate::layout::Bounds;
use crate::similarity::curve::round_step;
use crate::wording::{exact, grouped, short, to_digits, without_noise};

/// The room for the title, the ticks and the axes' labels. In points, as are all lengths here.
const LEFT_MARGIN: f32 = 70.0;
const TOP_MARGIN: f32 = 42.0;
const RIGHT_MARGIN: f32 = 14.0;
const BOTTOM_MARGIN: f32 = 50.0;
/// Of the figure's width, so that long names cannot squeeze the plot away.
const MOST_LEGEND_SHARE: f32 = 0.35;
/// From the plot's top right corner.
const LEGEND_OFFSET: Vec2 = Vec2::new(12.0, -10.0);
/// Of the plot's height, so that the highest point does not touch the top.
const HEADROOM: f64 = 0.04;
const TITLE_SIZE: f32 = 13.5;
const TITLE_INSET: f32 = 20.0;
const LABEL_SIZE: f32 = 12.5;
const LABEL_INSET: f32 = 16.0;
const TICK_SIZE: f32 = 11.5;
const X_TICK_DROP: f32 = 13.0;
const Y_TICK_GAP: f32 = 7.0;
/// The step is rounded, so an axis has only roughly the number of ticks aimed for.
const TICKS_AIMED_FOR: f64 = 8.0;
const MOST_TICKS: i32 = 12;
const LINE_WIDTH: f32 = 1.7;
const KEY_LINE_WIDTH: f32 = 2.0;
const DOT_RADIUS: f32 = 4.0;
/// A block reaches this far under the next, or the background would show between them.
const SEAM: f32 = 0.4;

#[derive(Clone, Debug, Default)]
pub(crate) struct Chart {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub series: Vec<Series>,
    /// Where x is only an order, as in a dendrogram: the names at 0, 1, 2 and so on, or none if
    /// they are too many.
    pub x_names: Option<Vec<String>>,
    /// Dashed lines across the plot: at an x, or at a y.
    pub x_rule: Option<f64>,
    pub y_rule: Option<f64>,
    /// The part of the x axis that is in view; `None` for all.
    pub x_range: Option<[f64; 2]>,
    /// Only a figure has them.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// The lowest and the highest.
    pub corners: [[f64; 2]; 2],
    pub colour: Colour,
}

#[derive(Clone, Debug)]
pub(crate) struct Series {
    /// Empty for one that needs no key.
    pub name: String,
    pub kind: Kind,
    pub colour: Colour,
    pub points: Vec<[f64; 2]>,
    /// The values are drawn divided by this, to share an axis with others.
    pub scale: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Line,
    Bars { width: f64 },
    Dots,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        kind: Kind,
        colour: Colour,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) -> Self {
        Self { name: name.into(), kind, colour, points: points.into_iter().collect(), scale: 1.0 }
    }

    /// Drawn from 0 to 1, with its highest value in its name.
    pub fn normalised(self) -> Self {
        let scale = self.points.iter().map(|point| point[1]).fold(1.0, f64::max);
        Self { name: format!("{} (1 = {})", self.name, grouped(scale as usize)), scale, ..self }
    }

    /// The name without its scale.
    pub fn plain_name(&self) -> &str {
        self.name.split(" (1 = ").next().unwrap_or_default()
    }

    pub fn drawn(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.points.iter().map(|&[x, y]| [x, y / self.scale])
    }

    fn draw(&self, axes: &Axes, scene: &mut Scene) {
        let in_view = || self.drawn().filter(|&[x, _]| (axes.low.x..=axes.high.x).contains(&x));
        let places = in_view().map(|point| axes.place(point));
        match self.kind {
            Kind::Line => scene.shapes.push(Shape::Path {
                points: places.collect(),
                stroke: Stroke::new(self.colour, LINE_WIDTH),
                is_dashed: false,
            }),
            Kind::Dots => scene.shapes.extend(places.map(|centre| Shape::Disc {
                centre,
                radius: DOT_RADIUS,
                slices: vec![self.colour],
                rim: Stroke::NONE,
            })),
            Kind::Bars { width } => {
                for [x, y] in in_view() {
                    let corners = [[x - width / 2.0, 0.0], [x + width / 2.0, y]];
                    let bounds = Bounds::around(corners.map(|corner| axes.place(corner)));
                    scene.shapes.push(Shape::Box { bounds, fill: self.colour });
                }
            }
        }
    }
}

impl Chart {
    pub fn new(title: &str, x_label: &str, y_label: &str, series: Vec<Series>) -> Self {
        Self {
            title: title.to_owned(),
            x_label: x_label.to_owned(),
            y_label: y_label.to_owned(),
            series,
            ..Self::default()
        }
    }

    /// A row for each point, with the true values.
    pub fn to_rows(&self) -> Vec<Vec<String>> {
        let mut rows = vec![["series", &self.x_label, &self.y_label].map(str::to_owned).to_vec()];
        for (index, series) in self.series.iter().enumerate() {
            let name = match series.plain_name() {
                "" => (index + 1).to_string(),
                name => name.to_owned(),
            };
            let row = |&[x, y]: &[f64; 2]| vec![name.clone(), without_noise(x), without_noise(y)];
            rows.extend(series.points.iter().map(row));
        }
        for Block { corners: [low, high], .. } in &self.blocks {
            let x = to_digits(low[0].midpoint(high[0]), 12);
            rows.push(vec!["group".to_owned(), exact(x), exact((high[1] - low[1]).round())]);
        }
        rows
    }

    /// The lowest and highest corner of what is drawn; y includes 0.
    pub fn extent(&self) -> (DVec2, DVec2) {
        let reach = |series: &Series| {
            if let Kind::Bars { width } = series.kind {
                DVec2::X * width / 2.0
            } else {
                DVec2::ZERO
            }
        };
        let corners = self.series.iter().flat_map(|series| {
            series.drawn().map(move |point| {
                (DVec2::from(point) - reach(series), DVec2::from(point) + reach(series))
            })
        });
        let of_blocks =
            self.blocks.iter().map(|own| (own.corners[0].into(), own.corners[1].into()));
        let (mut low, mut high) = corners
            .chain(of_blocks)
            .reduce(|(low, high), (from, to)| (low.min(from), high.max(to)))
            .unwrap_or((DVec2::ZERO, DVec2::ONE));
        low.y = low.y.min(0.0);
        if let Some([left, right]) = self.x_range {
            low.x = left;
            high.x = right;
        }
        // An axis of no length would divide by zero.
        (low, DVec2::select(high.cmpgt(low), high, low + 1.0))
    }

    pub fn to_scene(&self, size: Vec2, theme: Theme) -> Scene {
        let mut scene = Scene::new(size, theme);
        let legend = legend::Column::new(&self.legend_entries());
        let legend_width = legend.size().x.min(MOST_LEGEND_SHARE * size.x);
        let area = Bounds {
            min: Vec2::new(LEFT_MARGIN, TOP_MARGIN),
            max: size - Vec2::new(legend_width + RIGHT_MARGIN, BOTTOM_MARGIN),
        };
        let (low, high) = self.extent();
        let axes = Axes { area, low, high: high + DVec2::Y * (high - low) * HEADROOM };
        self.draw_grid(&axes, theme, &mut scene);
        for block in &self.blocks {
            let mut bounds = Bounds::around(block.corners.map(|corner| axes.place(corner)));
            bounds.max.x += SEAM;
            scene.shapes.push(Shape::Box { bounds, fill: block.colour });
        }
        for series in &self.series {
            series.draw(&axes, &mut scene);
        }
        if let Some(x) = self.x_rule
            && (low.x..=high.x).contains(&x)
        {
            scene.shapes.push(axes.upright_line(x, theme.ink(), true));
        }
        if let Some(y) = self.y_rule {
            scene.shapes.push(axes.level_line(y, theme.ink(), true));
        }
        self.draw_labels(area, theme, &mut scene);
        let legend_corner = Vec2::new(area.max.x, area.min.y) + LEGEND_OFFSET;
        legend.draw(legend_corner, theme, &mut scene);
        scene
    }

    fn legend_entries(&self) -> Vec<Entry> {
        let key = |series: &Series| match series.kind {
            Kind::Line => legend::Mark::Line(Stroke::new(series.colour, KEY_LINE_WIDTH)),
            Kind::Bars { .. } | Kind::Dots => legend::Mark::Node(vec![series.colour], 1.0),
        };
        let named = self.series.iter().filter(|series| !series.name.is_empty());
        named.map(|series| Entry::new(key(series), &series.name)).collect()
    }

    fn draw_grid(&self, axes: &Axes, theme: Theme, scene: &mut Scene) {
        let tick = |text: &str, centre| Text::centred(text, centre, TICK_SIZE, theme.faint_ink());
        let below = |x: f64| axes.place([x, axes.low.y]) + Vec2::Y * X_TICK_DROP;
        if let Some(names) = &self.x_names {
            for (x, name) in names.iter().enumerate() {
                scene.texts.push(tick(name, below(x as f64)));
            }
        } else {
            for x in ticks(axes.low.x, axes.high.x) {
                scene.shapes.push(axes.upright_line(x, theme.rule(), false));
                scene.texts.push(tick(&exact(to_digits(x, 10) + 0.0), below(x)));
            }
        }
        for y in ticks(axes.low.y, axes.high.y) {
            scene.shapes.push(axes.level_line(y, theme.rule(), false));
            let text = short(y);
            let leftwards = Y_TICK_GAP + super::labels::width(&text, TICK_SIZE) / 2.0;
            scene.texts.push(tick(&text, axes.place([axes.low.x, y]) - Vec2::X * leftwards));
        }
    }

    fn draw_labels(&self, area: Bounds, theme: Theme, scene: &mut Scene) {
        let title_start = Vec2::new(area.min.x, TITLE_INSET);
        scene.texts.push(Text::starting_at(&self.title, title_start, TITLE_SIZE, theme.ink()));
        let below = Vec2::new(area.centre().x, scene.size.y - LABEL_INSET);
        scene.texts.push(Text::centred(&self.x_label, below, LABEL_SIZE, theme.ink()));
        let beside = Vec2::new(LABEL_INSET, area.centre().y);
        let y_label = Text::centred(&self.y_label, beside, LABEL_SIZE, theme.ink());
        scene.texts.push(Text { is_turned: true, ..y_label });
    }
}

/// Maps the values from `low` to `high` onto an area of the scene.
struct Axes {
    area: Bounds,
    low: DVec2,
    high: DVec2,
}

impl Axes {
    fn place(&self, point: [f64; 2]) -> Vec2 {
        let share = ((DVec2::from(point) - self.low) / (self.high - self.low)).as_vec2();
        // Values rise upwards, but a scene's y runs downwards.
        let origin = Vec2::new(self.area.min.x, self.area.max.y);
        origin + share * self.area.size() * Vec2::new(1.0, -1.0)
    }

    fn line(&self, ends: [[f64; 2]; 2], colour: Colour, is_dashed: bool) -> Shape {
        let points = ends.map(|end| self.place(end)).to_vec();
        Shape::Path { points, stroke: Stroke::new(colour, 1.0), is_dashed }
    }

    fn upright_line(&self, x: f64, colour: Colour, is_dashed: bool) -> Shape {
        self.line([[x, self.low.y], [x, self.high.y]], colour, is_dashed)
    }

    fn level_line(&self, y: f64, colour: Colour, is_dashed: bool) -> Shape {
        self.line([[self.low.x, y], [self.high.x, y]], colour, is_dashed)
    }
}

/// Round values along an axis.
fn ticks(low: f64, high: f64) -> impl Iterator<Item = f64> {
    let step = round_step((high - low) / TICKS_AIMED_FOR);
    // Rounding must not lose a tick that lies on the end.
    let end = high + step * 1e-6;
    (0..MOST_TICKS)
        .map(move |index| ((low / step).ceil() + f64::from(index)) * step)
        .filter(move |&tick| tick <= end)
}
