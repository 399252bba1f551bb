//! Sets a figure up for print, beside a preview of the very page that will be written.

use std::sync::Arc;

use egui::{ColorImage, TextureHandle, Ui};

use super::form::{Buttons, Dialog, Form, Pressed};
use crate::analysis::Analysis;
use crate::analysis::drawing::Prepared;
use crate::analysis::export::{self, FigureOptions};
use crate::analysis::viewing::{self, ViewKind};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::theme::colour;
use crate::app::kit::widgets::{choice, field, hint, number, sentence};
use crate::app::state::command::Command;
use crate::app::state::requests::Export;
use crate::app::state::tasks::Task;
use crate::app::state::workspace::Workspace;
use crate::scene::figure::{self, FigureFormat, Ground, Place, Setup};
use crate::scene::{Focus, Scene, Theme, Viewport};
use crate::wording::counted;
use crate::{Monitor, Result};

const FORM_WIDTH: f32 = 262.0;
const CHOICE_WIDTH: f32 = 160.0;
/// What the dialog's frame, title and buttons take of the window.
const SURROUND: egui::Vec2 = egui::vec2(100.0, 190.0);
const LARGEST_PREVIEW: egui::Vec2 = egui::vec2(820.0, 620.0);
/// In a larger network, nobody expects every node to be named.
const FEW_NODES: usize = 200;
const CHEQUER: f32 = 10.0;
/// In millimetres. Journals differ from these by a few.
const COLUMNS: [(f32, &str); 3] =
    [(85.0, "One column"), (120.0, "1½ columns"), (180.0, "Two columns")];

pub(super) struct Figure {
    analysis: Analysis,
    setup: Setup,
    focus: Focus,
    shows_selection: bool,
    seen: Viewport,
    shows_what_is_seen: bool,
    preview_size: egui::Vec2,
    prepared: Derived<(Theme, bool), Prepared>,
    preview: Derived<PreviewKey, Preview>,
    texture: Option<(Same<Preview>, TextureHandle)>,
}

#[derive(PartialEq)]
struct PreviewKey {
    prepared: Same<Prepared>,
    setup: Setup,
    seen: Option<Viewport>,
    pixels: egui::Vec2,
}

struct Preview {
    image: Arc<ColorImage>,
    /// What the user should know before exporting.
    notes: Vec<String>,
}

fn image_of(page: &Scene, scale: f32, monitor: &Monitor) -> Result<ColorImage> {
    let pixmap = figure::painted(page, scale, monitor)?;
    let size = [pixmap.width() as usize, pixmap.height() as usize];
    Ok(ColorImage::from_rgba_premultiplied(size, pixmap.data()))
}

fn preview(
    prepared: Prepared,
    options: &FigureOptions,
    room: egui::Vec2,
    monitor: &Monitor,
) -> Result<Preview> {
    let format = options.setup.as_ref().map_or(FigureFormat::Png, |setup| setup.format);
    let is_small =
        prepared.kind() == ViewKind::Network && prepared.analysis.node_count() <= FEW_NODES;
    let pages = export::pages(prepared, format, options, monitor)?;
    let first = &pages[0];
    let mut notes = Vec::from_iter(figure::undrawn(&pages).map(|warning| sentence(&warning)));
    if pages.len() > 1 {
        notes.push(format!("The first of {}.", counted(pages.len(), "page")));
    }
    if is_small && first.unnamed > 0 {
        let names = counted(first.unnamed, "name");
        notes.push(format!("No room for {names}. A larger page or smaller type would make some."));
    }
    let scale = (room.x / first.size.x).min(room.y / first.size.y);
    Ok(Preview { image: Arc::new(image_of(first, scale, monitor)?), notes })
}

impl Figure {
    pub fn new(workspace: &Workspace, window: egui::Vec2) -> Self {
        let analysis = workspace.analysis().clone();
        let focus = workspace.state.selection.focus(&analysis);
        let are_cards = viewing::shown_kind(&analysis) == ViewKind::Cards;
        let mut setup = analysis.figure.clone();
        if are_cards && focus.clusters.is_empty() {
            setup.format = FigureFormat::Pdf;
        }
        let room = window - SURROUND - egui::Vec2::X * FORM_WIDTH;
        Self {
            shows_what_is_seen: analysis.camera.is_some() && !are_cards,
            seen: workspace.state.viewport,
            shows_selection: true,
            preview_size: room.clamp(egui::Vec2::splat(200.0), LARGEST_PREVIEW),
            analysis,
            setup,
            focus,
            prepared: Derived::default(),
            preview: Derived::default(),
            texture: None,
        }
    }

    fn options(&self) -> FigureOptions {
        FigureOptions {
            seen: self.shows_what_is_seen.then_some(self.seen),
            focus: if self.shows_selection { self.focus.clone() } else { Focus::default() },
            ..FigureOptions::set_up(self.setup.clone())
        }
    }

    fn page_ui(&mut self, ui: &mut Ui) {
        let setup = &mut self.setup;
        let formats = FigureFormat::ALL.map(|format| (format, format.extension().to_uppercase()));
        field(ui, "Format", "SVG and PDF keep text as text, and stay sharp at any size", |ui| {
            choice(ui, "Format", CHOICE_WIDTH, &mut setup.format, formats)
        });
        let is_usual = COLUMNS.iter().any(|&(width, _)| width == setup.width);
        let own = (!is_usual).then_some((setup.width, "Your own width"));
        let mut width = setup.width;
        field(ui, "Size", "The usual widths of a journal's page", |ui| {
            choice(ui, "Size", CHOICE_WIDTH, &mut width, COLUMNS.into_iter().chain(own))
        });
        if width != setup.width {
            let (least, most) = Setup::SIDES.into_inner();
            setup.height = (setup.height * width / setup.width).round().clamp(least, most);
            setup.width = width;
        }
        for (label, side) in [("Width", &mut setup.width), ("Height", &mut setup.height)] {
            let millimetres = number(side, Setup::SIDES, 0.5).max_decimals(1).suffix(" mm");
            field(ui, label, "", |ui| ui.add(millimetres));
        }
        let points = number(&mut setup.type_size, Setup::TYPE_SIZES, 0.05);
        field(ui, "Type", "The size of the labels in print. Journals ask for 5 to 8", |ui| {
            ui.add(points.max_decimals(1).suffix(" pt"))
        });
        if setup.format == FigureFormat::Png {
            let options = Setup::RESOLUTIONS.map(|dots| (dots, format!("{dots} dots per inch")));
            field(ui, "Resolution", "", |ui| {
                choice(ui, "Resolution", CHOICE_WIDTH, &mut setup.dots_per_inch, options)
            });
        }
        let grounds = [
            (Ground::White, "White"),
            (Ground::Transparent, "Transparent"),
            (Ground::Dark, "Dark"),
        ];
        field(ui, "Background", "", |ui| {
            choice(ui, "Background", CHOICE_WIDTH, &mut setup.ground, grounds)
        });
    }

    fn contents_ui(&mut self, ui: &mut Ui) {
        let are_cards = viewing::shown_kind(&self.analysis) == ViewKind::Cards;
        if !are_cards {
            let extents = [(false, "The whole picture"), (true, "What is on the canvas")];
            field(ui, "Show", "", |ui| {
                choice(ui, "Show", CHOICE_WIDTH, &mut self.shows_what_is_seen, extents)
            });
        }
        if !self.focus.nodes.is_empty() {
            let has_own_cards = are_cards && !self.focus.clusters.is_empty();
            let label =
                if has_own_cards { "Only the selected clusters" } else { "Mark the selection" };
            ui.checkbox(&mut self.shows_selection, label);
        }
        let title = egui::TextEdit::singleline(&mut self.setup.title).hint_text("None");
        field(ui, "Title", "", |ui| ui.add(title.desired_width(CHOICE_WIDTH - 8.0)));
        let legend = &mut self.setup.legend;
        let mut places = vec![(Place::Usual, "Where it fits"), (Place::Nowhere, "None")];
        if !are_cards {
            places.splice(1..1, [(Place::Beside, "At the right"), (Place::Below, "Below")]);
        }
        field(ui, "Legend", "", |ui| choice(ui, "Legend", CHOICE_WIDTH, &mut legend.place, places));
        if legend.place != Place::Nowhere {
            ui.checkbox(&mut legend.has_facts, "Counts, threshold and method");
            if self.analysis.current_run().is_some() && !are_cards {
                ui.checkbox(&mut legend.has_clusters, "Key to the clusters");
            }
            ui.checkbox(&mut legend.has_style, "Key to the style");
        }
    }

    fn preview_ui(&mut self, ui: &mut Ui, form: &Form<'_>) {
        let options = self.options();
        let key = (options.theme, self.shows_selection);
        let prepared = self.prepared.get(form.runner, QUIET, key, || {
            let (analysis, options) = (self.analysis.clone(), options.clone());
            move |monitor| Prepared::new(&analysis, options.focus, options.theme, monitor)
        });
        let mut fault = prepared.clone().and_then(Result::err);
        // Waiting for the one under way keeps pictures coming while a number is dragged.
        if let Some(Ok(prepared)) = prepared.filter(|_| !self.preview.is_busy()) {
            let pixels = self.preview_size * ui.pixels_per_point();
            let setup = self.setup.clone();
            let key = PreviewKey { prepared: same(&prepared), setup, seen: options.seen, pixels };
            let preview = self.preview.get(form.runner, QUIET, key, || {
                move |monitor| preview(Prepared::clone(&prepared), &options, pixels, monitor)
            });
            fault = preview.and_then(Result::err);
        }
        let (area, response) = ui.allocate_exact_size(self.preview_size, egui::Sense::hover());
        ui.painter().rect_filled(area.expand(4.0), 4.0, colour(form.theme.rule()));
        let Some(preview) = self.preview.latest.clone() else {
            let text = fault.map_or("Drawing…".to_owned(), |fault| sentence(&fault.to_string()));
            ui.put(area, egui::Label::new(text));
            return;
        };
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::accesskit::Role::Image, true, "Preview of the figure")
        });
        self.paint(ui, area, &preview);
        for note in &preview.notes {
            hint(ui, note);
        }
    }

    fn paint(&mut self, ui: &Ui, area: egui::Rect, preview: &Arc<Preview>) {
        self.texture.take_if(|(shown, _)| *shown != same(preview));
        let (_, texture) = self.texture.get_or_insert_with(|| {
            let options = egui::TextureOptions::LINEAR;
            (same(preview), ui.ctx().load_texture("preview", preview.image.clone(), options))
        });
        let size = texture.size_vec2() / ui.pixels_per_point();
        let page = egui::Rect::from_min_size((area.center() - size / 2.0).round(), size);
        let painter = ui.painter_at(page);
        painter.rect_filled(page, 0.0, egui::Color32::WHITE);
        if self.setup.ground == Ground::Transparent {
            let squares = (size / CHEQUER).ceil();
            for row in 0..squares.y as usize {
                for column in (row % 2..squares.x as usize).step_by(2) {
                    let corner = page.min + CHEQUER * egui::vec2(column as f32, row as f32);
                    let square = egui::Rect::from_min_size(corner, egui::Vec2::splat(CHEQUER));
                    painter.rect_filled(square, 0.0, egui::Color32::from_gray(232));
                }
            }
        }
        let whole = egui::Rect::from_min_max(egui::Pos2::ZERO, egui::pos2(1.0, 1.0));
        painter.image(texture.id(), page, whole, egui::Color32::WHITE);
    }

    fn copy(&self) -> Command {
        let (analysis, options) = (self.analysis.clone(), self.options());
        Command::start(Task::CopyingFigure, move |monitor| {
            let prepared = Prepared::new(&analysis, options.focus.clone(), options.theme, monitor)?;
            let pages = export::pages(prepared, FigureFormat::Png, &options, monitor)?;
            let scale = options.size.width as f32 / pages[0].size.x;
            Ok(vec![Command::CopyImage(image_of(&pages[0], scale, monitor)?)])
        })
    }
}

impl Dialog for Figure {
    fn title(&self) -> &'static str {
        "Export a figure"
    }

    fn width(&self) -> f32 {
        FORM_WIDTH + self.preview_size.x + 24.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(FORM_WIDTH);
                self.page_ui(ui);
                ui.separator();
                self.contents_ui(ui);
            });
            ui.add_space(8.0);
            ui.vertical(|ui| self.preview_ui(ui, form));
        });
        let buttons = Buttons::main("Export…").with_other(Some("Copy to the clipboard"));
        let Some(pressed) = form.buttons(ui, buttons) else { return };
        let setup = self.setup.clone();
        let keep = (setup != self.analysis.figure)
            .then(|| Command::change("set-up of the figure", |analysis| analysis.figure = setup));
        let deliver = match pressed {
            Pressed::Other => self.copy(),
            Pressed::Main => {
                Command::export(Export::Analysis(self.setup.format.extension(), self.options()))
            }
        };
        form.finish(keep.into_iter().chain([deliver]));
    }
}
