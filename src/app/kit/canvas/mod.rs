//! A surface that can be panned and zoomed, showing a network or a lesson.

mod morph;
mod painter;
mod scrolling;
mod subject;

use egui::emath::GuiRounding;
use egui::{Color32, FontId, Pos2, Rect, Response, Sense, TextureHandle, TextureOptions, Ui};
use glam::Vec2;

use self::morph::Morph;
use self::painter::{Drawn, Painter, Painting, Request};
use self::scrolling::Device;
pub(crate) use self::subject::Subject;
use crate::app::kit::theme::{TEXT_SIZE, colour, from_egui, to_egui};
use crate::graph::Node;
use crate::layout::Bounds;
use crate::scene::{Camera, DiscTarget, EdgeTarget, TagTarget, Targets, Text, Theme, Viewport};

/// The time in which the camera covers about two thirds of the way to where it is wanted.
const EASING_SECONDS: f32 = 0.07;
/// The camera has arrived once it is within this many points.
const ARRIVED: f32 = 0.7;
/// The turn of the wheel, in points, that zooms by a factor of e.
const WHEEL_PER_ZOOM: f32 = 180.0;
/// After a rest there is no telling how long a frame took, so animations take at least this step.
const LEAST_FRAME_SECONDS: f32 = 0.008;
const HALO_OFFSETS: [[f32; 2]; 4] = [[-1.0, 0.0], [1.0, 0.0], [0.0, -1.0], [0.0, 1.0]];

struct Shown {
    texture: TextureHandle,
    drawn: Drawn,
}

#[derive(Default)]
pub(crate) struct Canvas {
    painter: Option<Painter>,
    requested: Option<Request>,
    shown: Option<Shown>,
    /// The picture that is on its way out.
    leaving: Option<(Shown, Morph)>,
    fault: Option<String>,
    /// Where the camera is now, perhaps on its way somewhere; `None` before the first frame.
    camera: Option<Camera>,
    scroller: Device,
    pub rect: Option<Rect>,
}

impl Canvas {
    pub fn camera(&self) -> Camera {
        self.camera.unwrap_or_default()
    }

    pub fn size(&self) -> Vec2 {
        self.rect.map_or(Viewport::default().size, |rect| from_egui(rect.size()))
    }

    pub fn viewport(&self) -> Viewport {
        Viewport { camera: self.camera(), size: self.size() }
    }

    fn corner(&self) -> Pos2 {
        self.rect.map_or(Pos2::ZERO, |rect| rect.min)
    }

    pub fn on_screen(&self, point: Vec2) -> Pos2 {
        self.corner() + to_egui(self.camera().screen_from_world(point, self.size()))
    }

    pub fn in_world(&self, point: Pos2) -> Vec2 {
        self.camera().world_from_screen(from_egui(point - self.corner()), self.size())
    }

    /// The nearest of a few nodes within `reach` points of the pointer.
    pub fn node_at(
        &self,
        pointer: Pos2,
        nodes: impl Iterator<Item = (Node, Vec2)>,
        reach: f32,
    ) -> Option<Node> {
        let point = self.in_world(pointer);
        let distances = nodes.map(|(node, at)| (node, at.distance(point) * self.camera().zoom));
        let near = distances.filter(|&(_, distance)| distance <= reach);
        near.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(node, _)| node)
    }

    /// The latest painting, unless it is of a view that has been left.
    fn drawn(&self) -> Option<&Drawn> {
        let drawn = &self.shown.as_ref()?.drawn;
        self.requested.as_ref()?.subject.plane().is_same_view(&drawn.plane).then_some(drawn)
    }

    pub fn targets(&self) -> Option<&Targets> {
        self.drawn().map(|drawn| &*drawn.targets)
    }

    /// Where a point of the screen lies in the painting, which may be a moment behind the camera.
    fn in_painting(&self, point: Pos2) -> Option<Vec2> {
        let Viewport { camera, size } = self.drawn()?.viewport;
        Some(camera.screen_from_world(self.in_world(point), size))
    }

    /// Where a point of the painting lies on the screen now.
    pub fn as_seen(&self, point: Vec2) -> Pos2 {
        match self.drawn().map(|drawn| drawn.viewport) {
            Some(then) if then != self.viewport() => {
                self.on_screen(then.camera.world_from_screen(point, then.size))
            }
            _ => self.corner() + to_egui(point),
        }
    }

    pub fn disc_at(&self, pointer: Pos2) -> Option<DiscTarget> {
        self.targets()?.disc_at(self.in_painting(pointer)?)
    }

    pub fn edge_at(&self, pointer: Pos2) -> Option<EdgeTarget> {
        self.targets()?.edge_at(self.in_painting(pointer)?)
    }

    pub fn tag_at(&self, pointer: Pos2) -> Option<TagTarget> {
        self.targets()?.tag_at(self.in_painting(pointer)?)
    }

    pub fn cluster_at(&self, pointer: Pos2) -> Option<usize> {
        self.targets()?.cluster_at(self.in_painting(pointer)?)
    }

    pub fn nodes_in(&self, area: Rect) -> Vec<Node> {
        let corners =
            [area.min, area.max].into_iter().filter_map(|corner| self.in_painting(corner));
        let area = Bounds::around(corners);
        self.targets().map(|targets| targets.nodes_in(area).collect()).unwrap_or_default()
    }

    /// Whether the picture leaves out some of the edges that are in view.
    pub fn is_sampled(&self) -> bool {
        self.drawn().is_some_and(|drawn| drawn.is_sampled)
    }

    #[cfg(test)]
    pub fn is_idle(&self) -> bool {
        self.painter.as_ref().is_none_or(Painter::is_idle)
    }

    #[cfg(test)]
    pub fn texts(&self) -> &[Text] {
        self.drawn().map_or(&[], |drawn| &drawn.texts)
    }

    /// For a network with other nodes. The old image stands until there is a new one, but nothing
    /// in it can be pointed at.
    pub fn with_only_its_image(self) -> Self {
        let mut shown = self.shown;
        if let Some(shown) = &mut shown {
            shown.drawn.targets = Default::default();
        }
        Self { shown, camera: self.camera, rect: self.rect, ..Self::default() }
    }

    /// Takes all the room that is left.
    pub fn allocate(&mut self, ui: &mut Ui, name: &str) -> Response {
        let (rect, _) =
            ui.allocate_exact_size(ui.available_size().max(egui::Vec2::splat(8.0)), Sense::hover());
        self.occupy(ui, rect, Sense::click_and_drag(), name)
    }

    pub fn occupy(&mut self, ui: &Ui, rect: Rect, sense: Sense, name: &str) -> Response {
        self.rect = Some(rect.round_to_pixels(ui.pixels_per_point()));
        let response = ui.interact(rect, ui.scope_id().with(name), sense);
        response
            .widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Canvas, true, name));
        response
    }

    /// Puts the camera somewhere at once.
    pub fn jump_to(&mut self, camera: Camera) {
        self.camera = Some(camera);
    }

    /// Applies the wheel, a pinch, and the drag if `pans`. Gives the camera if the user moved it.
    pub fn steer(&mut self, response: &Response, pans: bool) -> Option<Camera> {
        let mut camera = self.camera?;
        if pans && response.dragged() {
            camera.centre -= from_egui(response.drag_delta()) / camera.zoom;
            response.ctx.set_cursor_icon(egui::CursorIcon::Grabbing);
        }
        if let Some(pointer) = response.hover_pos() {
            response.ctx.input(|input| self.scroller.follow(input));
            let scroll = from_egui(response.ctx.input(|input| input.smooth_scroll_delta));
            let mut factor = response.ctx.input(|input| input.zoom_delta());
            match self.scroller {
                Device::Wheel => factor *= (scroll.y / WHEEL_PER_ZOOM).exp(),
                Device::Trackpad => camera.centre -= scroll / camera.zoom,
            }
            if factor != 1.0 {
                camera = camera.zoomed_at(from_egui(pointer - self.corner()), factor, self.size());
            }
        }
        (self.camera.replace(camera) != Some(camera)).then_some(camera)
    }

    /// Eases the camera towards `wanted`, asks for a new image if anything changed, and shows the
    /// latest one.
    pub fn paint(&mut self, ui: &Ui, subject: Subject, wanted: Camera, theme: Theme) {
        let seconds = ui.input(|input| input.stable_dt).max(LEAST_FRAME_SECONDS);
        let is_same_view = |before: &Request| before.subject.plane().is_same_view(&subject.plane());
        // Between two views a camera has no path to follow.
        let camera = if self.requested.as_ref().is_some_and(is_same_view) {
            self.eased(wanted, seconds)
        } else {
            wanted
        };
        self.camera = Some(camera);
        let request =
            Request { subject, viewport: self.viewport(), pixels_per_point: ui.pixels_per_point() };
        let painter = self.painter.get_or_insert_with(|| Painter::new(ui.ctx().clone()));
        if self.requested.as_ref() != Some(&request) {
            painter.request(request.clone());
            self.requested = Some(request);
        }
        match painter.take() {
            Some(Ok(painting)) => self.hang(painting, ui.ctx()),
            Some(Err(error)) => self.fault = Some(error.to_string()),
            None => {}
        }
        if self.leaving.as_mut().is_some_and(|(_, morph)| !morph.advance(seconds)) {
            self.leaving = None;
        }
        if camera != wanted || self.leaving.is_some() {
            ui.ctx().request_repaint();
        }
        self.show(ui, theme);
    }

    fn eased(&self, wanted: Camera, seconds: f32) -> Camera {
        let now = self.camera.unwrap_or(wanted);
        let by_panning = now.centre.distance(wanted.centre) * wanted.zoom;
        let by_zooming = (now.zoom / wanted.zoom).ln().abs() * self.size().x / 2.0;
        let left = (-seconds / EASING_SECONDS).exp();
        // Easing the width in view, and not the zoom, keeps the destination on a straight path.
        let eased = Camera {
            centre: wanted.centre.lerp(now.centre, left),
            zoom: (now.zoom.recip() * left + wanted.zoom.recip() * (1.0 - left)).recip(),
        };
        if by_panning.max(by_zooming) * left < ARRIVED || eased == now { wanted } else { eased }
    }

    fn hang(&mut self, Painting { image, drawn, flights }: Painting, ctx: &egui::Context) {
        let options = TextureOptions::LINEAR;
        let texture = match self.shown.take() {
            Some(Shown { mut texture, drawn: before }) if before.plane == drawn.plane => {
                // Writing into the texture that is there is quicker than making another.
                if texture.size() == image.size {
                    texture.set_partial([0, 0], image, options);
                } else {
                    texture.set(image, options);
                }
                texture
            }
            before => {
                self.leaving = before.map(|before| (before, Morph::new(flights)));
                ctx.load_texture("canvas", image, options)
            }
        };
        self.shown = Some(Shown { texture, drawn });
        self.fault = None;
    }

    fn show(&self, ui: &Ui, theme: Theme) {
        let (Some(rect), Some(shown)) = (self.rect, &self.shown) else { return };
        let painter = ui.painter_at(rect);
        let with_opacity = |opacity: f32| {
            let mut faded = painter.clone();
            faded.multiply_opacity(opacity);
            faded
        };
        match &self.leaving {
            Some((old, morph)) => {
                let unmoved = |point: Vec2| rect.min + to_egui(point);
                place(old, &with_opacity(morph.old_opacity()), unmoved, theme);
                place(
                    shown,
                    &with_opacity(morph.new_opacity()),
                    |point| self.as_seen(point),
                    theme,
                );
                morph.draw(&painter, rect.min);
            }
            None => place(shown, &painter, |point| self.as_seen(point), theme),
        }
        if let Some(fault) = &self.fault {
            let font = FontId::proportional(TEXT_SIZE);
            painter.text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                fault,
                font,
                colour(theme.fault()),
            );
        }
    }
}

/// The image may be a moment old, so `moved` takes its points to where they belong now.
fn place(shown: &Shown, painter: &egui::Painter, moved: impl Fn(Vec2) -> Pos2, theme: Theme) {
    if painter.opacity() == 0.0 {
        return;
    }
    let area = Rect::from_min_max(moved(Vec2::ZERO), moved(shown.drawn.viewport.size));
    let whole = Rect::from_min_max(Pos2::ZERO, egui::pos2(1.0, 1.0));
    painter.image(shown.texture.id(), area, whole, Color32::WHITE);
    for text in shown.drawn.texts.iter() {
        write(text, painter, &moved, theme);
    }
}

fn write(text: &Text, painter: &egui::Painter, moved: impl Fn(Vec2) -> Pos2, theme: Theme) {
    // Sizes in steps of a half point, or zooming would fill the atlas with every size between.
    let font = FontId::proportional((2.0 * text.size).floor() / 2.0);
    let galley = painter.layout_no_wrap(text.text.clone(), font, Color32::PLACEHOLDER);
    let (anchor, share) = text.anchor();
    let corner = moved(anchor) - galley.size() * egui::vec2(share, 0.5);
    if text.has_halo {
        for offset in HALO_OFFSETS {
            painter.galley(
                corner + egui::Vec2::from(offset),
                galley.clone(),
                colour(theme.background()),
            );
        }
    }
    painter.galley(corner, galley, colour(text.colour));
}
