//! A figure that is drawn in the background and shown as one texture, so that a frame costs the
//! same however much is in it.

use std::sync::Arc;

use egui::{Color32, ColorImage, Rect, TextureHandle, TextureOptions, Ui};
use glam::Vec2;

use super::jobs::{Derived, QUIET, Runner, Same, same};
use super::sketch;
use super::theme::{colour, from_egui, to_egui};
use crate::scene::profiles::Sheet;
use crate::scene::{Scene, Theme};
use crate::{Monitor, Result};

pub(crate) struct Drawn<Places> {
    image: Arc<ColorImage>,
    /// Only its texts, which egui sets.
    lettering: Scene,
    /// What lies where, in points from the top left.
    pub places: Places,
}

#[derive(PartialEq)]
struct Request<Key> {
    key: Key,
    size: Vec2,
    pixels_per_point: f32,
    theme: Theme,
}

pub(crate) struct Plate<Key, Places> {
    drawn: Derived<Request<Key>, Drawn<Places>>,
    texture: Option<(Same<Drawn<Places>>, TextureHandle)>,
}

impl<Key, Places> Default for Plate<Key, Places> {
    fn default() -> Self {
        Self { drawn: Derived::default(), texture: None }
    }
}

impl<Key: PartialEq, Places: Send + Sync + 'static> Plate<Key, Places> {
    /// Shows the latest drawing, which may be a moment behind the key. `draw` is given the size.
    pub fn ui(
        &mut self,
        ui: &Ui,
        runner: &Runner,
        rect: Rect,
        (key, theme): (Key, Theme),
        draw: impl FnOnce(Vec2) -> (Sheet, Places) + Send + 'static,
    ) -> Option<Arc<Drawn<Places>>> {
        let size = from_egui(rect.size()).floor().max(Vec2::ONE);
        let pixels_per_point = ui.pixels_per_point();
        if !self.drawn.is_busy() {
            let request = Request { key, size, pixels_per_point, theme };
            self.drawn.get(runner, QUIET, request, || {
                move |monitor| Drawn::of(draw(size), pixels_per_point, monitor)
            });
        }
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 0.0, colour(theme.background()));
        let drawn = self.drawn.latest.clone()?;
        self.texture.take_if(|(of, _)| *of != same(&drawn));
        let (_, texture) = self.texture.get_or_insert_with(|| {
            let image = drawn.image.clone();
            (same(&drawn), ui.ctx().load_texture("plate", image, TextureOptions::NEAREST))
        });
        let area = Rect::from_min_size(rect.min, to_egui(drawn.lettering.size));
        let whole = Rect::from_min_max(egui::Pos2::ZERO, egui::pos2(1.0, 1.0));
        painter.image(texture.id(), area, whole, Color32::WHITE);
        sketch::paint(&painter, &drawn.lettering, rect.min, 1.0);
        Some(drawn)
    }
}

impl<Places> Drawn<Places> {
    fn of((sheet, places): (Sheet, Places), scale: f32, monitor: &Monitor) -> Result<Self> {
        let pixmap = sheet.paint(scale, monitor)?;
        let pixels = [pixmap.width() as usize, pixmap.height() as usize];
        let mut lettering = Scene { shapes: Vec::new(), ..sheet.scene };
        // Sizes in steps of a half point, or resizing would fill the atlas with every size between.
        for text in &mut lettering.texts {
            text.size = (2.0 * text.size).floor() / 2.0;
        }
        let image = Arc::new(ColorImage::from_rgba_premultiplied(pixels, pixmap.data()));
        Ok(Self { image, lettering, places })
    }
}
