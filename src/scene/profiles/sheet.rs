//! A scene with grids of coloured cells, which are pixels on the screen and boxes in a file.

use glam::Vec2;
use resvg::tiny_skia::Pixmap;

use crate::layout::Bounds;
use crate::scene::{Colour, Scene, Shape, raster};
use crate::{Monitor, Result};

pub(super) struct Cells {
    pub bounds: Bounds,
    pub columns: usize,
    /// Row by row.
    pub colours: Vec<Colour>,
}

pub(crate) struct Sheet {
    pub scene: Scene,
    /// No shape of the scene lies over them.
    pub(super) cells: Vec<Cells>,
}

impl From<Scene> for Sheet {
    fn from(scene: Scene) -> Self {
        Self { scene, cells: Vec::new() }
    }
}

impl Cells {
    fn rows(&self) -> usize {
        self.colours.len() / self.columns
    }

    fn add_boxes(&self, scene: &mut Scene) {
        let step = self.bounds.size() / Vec2::new(self.columns as f32, self.rows() as f32);
        for (row, colours) in self.colours.chunks(self.columns).enumerate() {
            let mut column = 0;
            for run in colours.chunk_by(|a, b| a == b) {
                let min = self.bounds.min + step * Vec2::new(column as f32, row as f32);
                // Each reaches under the next, or the background would show through the seams.
                let reach = step * Vec2::new(run.len() as f32 + 1.0, 2.0);
                let max = (min + reach).min(self.bounds.max);
                scene.shapes.push(Shape::Box { bounds: Bounds { min, max }, fill: run[0] });
                column += run.len();
            }
        }
    }

    fn paint(&self, pixmap: &mut Pixmap, scale: f32) {
        let size = Vec2::new(pixmap.width() as f32, pixmap.height() as f32);
        let [min, max] = [self.bounds.min, self.bounds.max]
            .map(|corner| (corner * scale).round().clamp(Vec2::ZERO, size).as_usizevec2());
        let width = pixmap.width() as usize;
        let pixels: &mut [[u8; 4]] = pixmap.data_mut().as_chunks_mut().0;
        for y in min.y..max.y {
            let row = (y - min.y) * self.rows() / (max.y - min.y);
            for x in min.x..max.x {
                let column = (x - min.x) * self.columns / (max.x - min.x);
                pixels[y * width + x] = self.colours[row * self.columns + column].0;
            }
        }
    }
}

impl Sheet {
    pub fn into_scene(mut self) -> Scene {
        for cells in &self.cells {
            cells.add_boxes(&mut self.scene);
        }
        self.scene
    }

    /// Without the texts. `scale` is the number of pixels in a point.
    pub fn paint(&self, scale: f32, monitor: &Monitor) -> Result<Pixmap> {
        let mut pixmap = raster::paint(&self.scene, scale, monitor)?;
        for cells in &self.cells {
            cells.paint(&mut pixmap, scale);
        }
        Ok(pixmap)
    }

    pub(super) fn add_cells(&mut self, bounds: Bounds, columns: usize, colours: Vec<Colour>) {
        if !colours.is_empty() {
            self.cells.push(Cells { bounds, columns, colours });
        }
    }
}
