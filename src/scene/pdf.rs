//! A scene as PDF. Shapes are written here, where a million edges stay small and can be cancelled;
//! svg2pdf sets the text.

use std::collections::{BTreeSet, HashMap};
use std::io::Write;

use flate2::write::ZlibEncoder;
use glam::Vec2;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref};
use resvg::tiny_skia::{Path, PathSegment, Point};
use resvg::usvg::Tree;

use super::paths::{self, DASHES, Painted};
use super::{Colour, Scene};
use crate::{Error, Monitor, Result};

const PAGE_POINTS_PER_INCH: f32 = 72.0;
const TEXT: Name<'_> = Name(b"text");

/// A page for each scene. `lettering` gives a scene's text, and `scale` is the length of one
/// of its points in inches.
pub(super) fn write(
    scenes: &[Scene],
    lettering: impl Fn(&Scene) -> Result<Tree>,
    scale: f32,
    monitor: &Monitor,
) -> Result<Vec<u8>> {
    let mut pdf = Pdf::new();
    let mut next_id = Ref::new(1);
    let catalog = next_id.bump();
    let all_pages = next_id.bump();
    let mut page_ids = Vec::new();
    for scene in scenes {
        let (text, text_id) =
            svg2pdf::to_chunk(&lettering(scene)?, Default::default()).map_err(|error| {
                Error::invalid(format!("the figure's text could not be set: {error}"))
            })?;
        // The chunk numbers its objects from 1, as if it were alone.
        let mut new_ids = HashMap::new();
        pdf.extend(&text.renumber(|old| *new_ids.entry(old).or_insert_with(|| next_id.bump())));
        let zoom = scale * PAGE_POINTS_PER_INCH;
        let drawing = Drawing::of(scene, zoom, monitor)?;
        let contents = next_id.bump();
        pdf.stream(contents, &drawing.compressed).filter(Filter::FlateDecode);

        let page_id = next_id.bump();
        page_ids.push(page_id);
        let size = scene.size * zoom;
        let mut page = pdf.page(page_id);
        page.media_box(Rect::new(0.0, 0.0, size.x, size.y)).parent(all_pages).contents(contents);
        let mut resources = page.resources();
        resources.x_objects().pair(TEXT, new_ids[&text_id]);
        let mut states = resources.ext_g_states();
        for opacity in drawing.opacities {
            let share = f32::from(opacity) / 255.0;
            states
                .insert(Name(state_name(opacity).as_bytes()))
                .start::<pdf_writer::writers::ExtGraphicsState<'_>>()
                .stroking_alpha(share)
                .non_stroking_alpha(share);
        }
    }
    pdf.catalog(catalog).pages(all_pages);
    pdf.pages(all_pages).count(page_ids.len() as i32).kids(page_ids);
    Ok(pdf.finish())
}

/// The contents of one page.
struct Drawing {
    compressed: Vec<u8>,
    /// A PDF sets an opacity by naming a state, so the page must list those that it uses.
    opacities: BTreeSet<u8>,
}

impl Drawing {
    fn of(scene: &Scene, zoom: f32, monitor: &Monitor) -> Result<Self> {
        // Compressed a few shapes at a time, so that a million edges are never held as text.
        const SHAPES_AT_ONCE: usize = 200;
        let size = scene.size * zoom;
        let mut stream = ZlibEncoder::new(Vec::new(), flate2::Compression::new(3));
        let mut add = |content: Content| {
            stream
                .write_all(&content.finish())
                .and_then(|()| stream.write_all(b"\n"))
                .map_err(Error::io)
        };
        // A scene counts from the top, and a page from the bottom.
        let mut start = Content::new();
        start.save_state().transform([zoom, 0.0, 0.0, -zoom, 0.0, size.y]);
        start.set_line_join(LineJoinStyle::RoundJoin);
        add(start)?;
        let mut opacities = BTreeSet::new();
        let ground = Vec::from_iter(scene.ground());
        for (layer, bounds) in [(&ground[..], None)].into_iter().chain(scene.layers()) {
            let mut content = Content::new();
            content.save_state();
            if let Some(bounds) = bounds {
                let (corner, size) = (bounds.min, bounds.size());
                content.rect(corner.x, corner.y, size.x, size.y).clip_nonzero().end_path();
            }
            add(content)?;
            for shapes in layer.chunks(SHAPES_AT_ONCE) {
                monitor.check()?;
                let mut content = Content::new();
                for part in shapes.iter().flat_map(paths::of) {
                    draw(&part, &mut content, &mut opacities);
                }
                add(content)?;
            }
            let mut content = Content::new();
            content.restore_state();
            add(content)?;
        }
        let mut end = Content::new();
        end.restore_state().transform([size.x, 0.0, 0.0, size.y, 0.0, 0.0]).x_object(TEXT);
        add(end)?;
        Ok(Self { compressed: stream.finish().map_err(Error::io)?, opacities })
    }
}

fn state_name(opacity: u8) -> String {
    format!("a{opacity}")
}

fn rounded(value: f32, per_unit: f32) -> f32 {
    (value * per_unit).round() / per_unit
}

fn draw(part: &Painted, content: &mut Content, opacities: &mut BTreeSet<u8>) {
    let mut channels = |content: &mut Content, Colour([red, green, blue, opacity]): Colour| {
        opacities.insert(opacity);
        content.set_parameters(Name(state_name(opacity).as_bytes()));
        [red, green, blue].map(|channel| rounded(f32::from(channel) / 255.0, 1000.0))
    };
    if let Some(fill) = part.fill {
        let [red, green, blue] = channels(content, fill);
        trace(&part.path, content.set_fill_rgb(red, green, blue)).fill_even_odd();
    }
    if let Some(stroke) = part.stroke {
        let [red, green, blue] = channels(content, stroke.colour);
        content.set_stroke_rgb(red, green, blue).set_line_width(rounded(stroke.width, 100.0));
        if part.is_dashed {
            trace(&part.path, content.set_dash_pattern(DASHES, 0.0))
                .stroke()
                .set_dash_pattern([], 0.0);
        } else {
            trace(&part.path, content).stroke();
        }
    }
}

fn trace<'a>(path: &Path, content: &'a mut Content) -> &'a mut Content {
    let at = |point: Point| Vec2::new(point.x, point.y).map(|value| rounded(value, 100.0));
    let mut pen = Vec2::ZERO;
    for segment in path.segments() {
        let [a, b, end] = match segment {
            PathSegment::MoveTo(to) | PathSegment::LineTo(to) => [at(to); 3],
            // PDF has only cubic curves.
            PathSegment::QuadTo(corner, to) => {
                let towards = |from: Vec2| {
                    from.lerp(at(corner), 2.0 / 3.0).map(|value| rounded(value, 100.0))
                };
                [towards(pen), towards(at(to)), at(to)]
            }
            PathSegment::CubicTo(a, b, to) => [a, b, to].map(at),
            PathSegment::Close => [pen; 3],
        };
        match segment {
            PathSegment::MoveTo(_) => content.move_to(end.x, end.y),
            PathSegment::LineTo(_) => content.line_to(end.x, end.y),
            PathSegment::Close => content.close_path(),
            _ => content.cubic_to(a.x, a.y, b.x, b.y, end.x, end.y),
        };
        pen = end;
    }
    content
}
