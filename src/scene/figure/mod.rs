//! Scenes as files.

mod fonts;
mod plane;
mod setup;
mod spreading;

use std::io::Write;
use std::sync::Arc;

use glam::Vec2;
use resvg::tiny_skia::Pixmap;
use resvg::usvg;

pub(crate) use self::fonts::undrawn;
use self::plane::footer;
pub(crate) use self::setup::{Ground, Legend, Place, Setup};
use super::legend::{self, Entry, Mark};
use super::svg::{self, Purpose};
use super::{Arrangement, Cut, Deck, Focus, Picture, Scene, Viewport, cards, pdf, raster};
use crate::error::require;
use crate::layout::Bounds;
use crate::{Error, Monitor, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FigureFormat {
    Svg,
    Pdf,
    Png,
}

impl FigureFormat {
    pub const ALL: [Self; 3] = [Self::Png, Self::Svg, Self::Pdf];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Png => "png",
        }
    }
}

/// The size of a figure in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FigureSize {
    pub width: u32,
    pub height: u32,
}

impl Default for FigureSize {
    fn default() -> Self {
        Self { width: 2400, height: 1600 }
    }
}

impl FigureSize {
    pub const SIDES: std::ops::RangeInclusive<u32> = 200..=12_000;

    pub fn validate(self) -> Result<()> {
        require(
            Self::SIDES.contains(&self.width) && Self::SIDES.contains(&self.height),
            "a figure's sides must be from 200 to 12,000 pixels",
        )
    }

    /// The shape that a map should have, to fill the figure.
    pub fn aspect_above_a_key(self) -> f32 {
        let size = self.in_points(USUAL_WIDTH);
        size.x / (size.y - KEY_HEIGHT).max(size.y / 2.0)
    }

    /// The size in points of a scene `width` wide. A larger figure is the same picture, only
    /// sharper.
    pub fn in_points(self, width: f32) -> Vec2 {
        let size = Vec2::new(self.width as f32, self.height as f32);
        size * (width * width / 1.5 / size.element_product()).sqrt()
    }
}

/// The width in points of a figure of the usual shape.
const USUAL_WIDTH: f32 = 1200.0;
const USUAL_DOTS_PER_INCH: u32 = 300;
/// Two lines of key, under a map.
const KEY_HEIGHT: f32 = 48.0;
/// Cards are laid out at each of these widths in turn, until they fit the figure's shape. The
/// widest sets their type at half its size.
const CARD_WIDTHS: [f32; 8] = [460.0, 680.0, 900.0, 1200.0, 1520.0, 1740.0, 2060.0, 2400.0];

pub(crate) struct Request {
    pub heading: Vec<Entry>,
    /// What the canvas showed. Without it, all is shown.
    pub seen: Option<Viewport>,
    pub size: FigureSize,
    /// It has the last word on the size of the type.
    pub setup: Option<Setup>,
    pub is_height_free: bool,
    pub format: FigureFormat,
}

impl Request {
    fn scene_size(&self) -> Vec2 {
        self.setup.as_ref().map_or_else(|| self.size.in_points(USUAL_WIDTH), Setup::scene_size)
    }

    fn legend(&self) -> Legend {
        self.setup.as_ref().map(|setup| setup.legend).unwrap_or_default()
    }

    fn title(&self) -> Option<&str> {
        Some(self.setup.as_ref()?.title.trim()).filter(|title| !title.is_empty())
    }

    fn is_transparent(&self) -> bool {
        self.setup.as_ref().is_some_and(|setup| setup.ground == Ground::Transparent)
    }
}

/// The picture with its key. Only cards in a PDF have more than one page.
pub(crate) fn pages(picture: &Picture, request: &Request, monitor: &Monitor) -> Result<Vec<Scene>> {
    let mut pages = match &picture.arrangement {
        Arrangement::Network | Arrangement::Map { .. } => {
            vec![plane::page(picture, request, monitor)?]
        }
        Arrangement::Cards(deck) => of_cards(picture, deck, request, monitor)?,
    };
    for page in &mut pages {
        page.is_transparent = request.is_transparent();
    }
    Ok(pages)
}

/// Makes the scene `height` tall, with the footer at its foot.
fn add_footer(scene: &mut Scene, footer: Scene, height: f32) {
    scene.size.y = height;
    let corner = Vec2::Y * (height - footer.size.y);
    let above = Bounds::at(Vec2::ZERO, scene.size.with_y(corner.y));
    scene.cut = Some(Cut { shape_count: scene.shapes.len(), bounds: above });
    scene.add(footer, corner);
}

fn of_cards(
    picture: &Picture,
    deck: &Deck,
    request: &Request,
    monitor: &Monitor,
) -> Result<Vec<Scene>> {
    // Selected clusters are what the figure is of, so none of them stands out in it.
    let mut deck = deck.clone();
    let mut picture = picture.clone();
    if picture.has_cluster_focus() {
        Arc::make_mut(&mut deck.order).retain(|&cluster| picture.is_in_focus(cluster));
        picture.focus = Focus::default();
    }
    require(!deck.order.is_empty(), "there are no clusters to make cards of")?;
    let tallness = request.size.height as f32 / request.size.width as f32;
    let has_pages = request.format == FigureFormat::Pdf;
    let widest = match has_pages || request.is_height_free || request.setup.is_some() {
        true => request.scene_size().x.max(CARD_WIDTHS[0]),
        false => CARD_WIDTHS[CARD_WIDTHS.len() - 1],
    };
    let footer_for = |width: f32, notes: &[String]| {
        let notes = notes.iter().map(|note| Entry::new(Mark::Note, note));
        let Legend { place, has_facts, has_style, .. } = request.legend();
        let is_shown = |part: bool| part && place != Place::Nowhere;
        let title = request.title().map(|title| Entry::new(Mark::Heading, title));
        let facts = request.heading.iter().filter(|_| is_shown(has_facts)).cloned();
        let of_style = picture.styled.legend.iter().filter(|_| is_shown(has_style)).cloned();
        let heading: Vec<Entry> = title.into_iter().chain(facts).collect();
        footer(&heading, &of_style.chain(notes).collect::<Vec<_>>(), width, picture.theme)
    };
    // With a line to spare, for the notes.
    let footer_room = |width: f32| footer_for(width, &[]).size.y + KEY_HEIGHT / 2.0;
    let fits = |&width: &f32| {
        cards::height(&picture, &deck, width) + footer_room(width) <= tallness * width
    };
    // Narrower would be larger type, which a set-up has fixed.
    let may_try = |&width: &f32| width < widest && request.setup.is_none();
    let width = CARD_WIDTHS.into_iter().take_while(may_try).find(fits).unwrap_or(widest);
    let is_height_free = request.is_height_free && !has_pages;
    let most_height = match (is_height_free, request.format) {
        (true, FigureFormat::Svg) => f32::INFINITY,
        (true, _) => width * *FigureSize::SIDES.end() as f32 / request.size.width as f32,
        (false, _) => tallness * width,
    };
    let most_pages = if has_pages { usize::MAX } else { 1 };
    let room = most_height - footer_room(width);
    let pages = cards::pages(&picture, &deck, Vec2::new(width, room), most_pages, monitor)?;
    let page_count = pages.len();
    let mut scenes = Vec::new();
    for (number, (mut scene, count)) in (1..).zip(pages) {
        let mut notes = Vec::new();
        if scene.is_sampled {
            notes.push(legend::SAMPLED.to_owned());
        }
        if page_count > 1 {
            notes.push(format!("Page {number} of {page_count}"));
        } else if count < deck.order.len() {
            notes.push(format!("The first {count} of {} cards; a PDF has all", deck.order.len()));
        }
        let footer = footer_for(width, &notes);
        let needed = scene.size.y + footer.size.y;
        // Only a PDF can have one page taller than the rest, for a cluster of thousands.
        let height = match (is_height_free, has_pages) {
            (true, _) => needed.min(most_height),
            (false, true) => needed.max(most_height),
            // A few cards do not fill a page that is set up for print, and it is cut to them.
            (false, false) if request.setup.is_some() => needed.min(most_height),
            (false, false) => most_height,
        };
        scene.texts.retain(|text| text.bounds().max.y <= height - footer.size.y);
        add_footer(&mut scene, footer, height);
        scenes.push(scene);
    }
    Ok(scenes)
}

pub(crate) fn encode(
    scene: &Scene,
    format: FigureFormat,
    size: FigureSize,
    monitor: &Monitor,
) -> Result<Vec<u8>> {
    encode_pages(std::slice::from_ref(scene), format, size, None, monitor)
}

/// Each is `size.width` pixels wide. A format without pages takes the first.
pub(crate) fn encode_pages(
    scenes: &[Scene],
    format: FigureFormat,
    size: FigureSize,
    setup: Option<&Setup>,
    monitor: &Monitor,
) -> Result<Vec<u8>> {
    size.validate()?;
    monitor.begin("Drawing the figure", 0);
    let first = scenes.first().ok_or_else(|| failed("it is empty"))?;
    let scale = size.width as f32 / first.size.x;
    let dots_per_inch = setup.map_or(USUAL_DOTS_PER_INCH, |setup| setup.dots_per_inch) as f32;
    match format {
        FigureFormat::Svg => {
            let purpose = Purpose::File { millimetres: setup.map(|setup| setup.width) };
            Ok(svg::write(first, scale, purpose, monitor)?.into_bytes())
        }
        FigureFormat::Pdf => {
            let lettering = |scene: &Scene| lettering(scene, scale, monitor);
            pdf::write(scenes, lettering, scale / dots_per_inch, monitor)
        }
        FigureFormat::Png => {
            let pixmap = painted(first, scale, monitor)?;
            let png = as_png(&pixmap, first.is_transparent, dots_per_inch, monitor);
            monitor.check().and(png.map_err(failed))
        }
    }
}

fn lettering(scene: &Scene, scale: f32, monitor: &Monitor) -> Result<usvg::Tree> {
    let fonts = fonts::for_scenes(std::slice::from_ref(scene));
    let text = svg::write(scene, scale, Purpose::Lettering, monitor)?;
    usvg::Tree::from_str(&text, &fonts).map_err(failed)
}

/// With its text, at `scale` pixels to the point.
pub(crate) fn painted(scene: &Scene, scale: f32, monitor: &Monitor) -> Result<Pixmap> {
    let mut pixmap = raster::paint(scene, scale, monitor)?;
    let text = lettering(scene, scale, monitor)?;
    resvg::render(&text, usvg::Transform::identity(), &mut pixmap.as_mut());
    Ok(pixmap)
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the figure could not be made: {cause}"))
}

/// A row at a time, so that it can be cancelled.
fn as_png(
    pixmap: &Pixmap,
    is_transparent: bool,
    dots_per_inch: f32,
    monitor: &Monitor,
) -> std::io::Result<Vec<u8>> {
    const METRES_PER_INCH: f32 = 0.0254;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    let kind = if is_transparent { png::ColorType::Rgba } else { png::ColorType::Rgb };
    encoder.set_color(kind);
    encoder.set_compression(png::Compression::Default);
    let dots = (dots_per_inch / METRES_PER_INCH).round() as u32;
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: dots, yppu: dots, unit }));
    let mut image = encoder.write_header()?;
    let mut rows = image.stream_writer()?;
    for pixels in pixmap.pixels().chunks(pixmap.width() as usize) {
        let mut row = Vec::with_capacity(kind.samples() * pixels.len());
        for pixel in pixels.iter().map(|pixel| pixel.demultiply()) {
            let channels = [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()];
            row.extend_from_slice(&channels[..kind.samples()]);
        }
        monitor.watching(&mut rows).write_all(&row)?;
    }
    rows.finish()?;
    image.finish()?;
    Ok(bytes)
}
