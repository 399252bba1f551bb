//! A scene as SVG, with its text as text.

use std::fmt::Write;

use glam::Vec2;

use super::paths::{DASHES, spoke};
use super::{Colour, Scene, Shape, Stroke, Text, outline};
use crate::formats::xml::escape;
use crate::{Monitor, Result};

/// From the middle of a line of text down to its baseline, as a share of the type's size.
const BASELINE_DROP: f32 = 0.36;
const HALO_OPACITY: f32 = 0.85;
const HALO_WIDTH: f32 = 2.6;

fn point(point: Vec2) -> String {
    format!("{:.2} {:.2}", point.x, point.y)
}

fn painted(attribute: &str, colour: Colour) -> String {
    let Colour([.., alpha]) = colour;
    let opacity = if alpha == u8::MAX {
        String::new()
    } else {
        format!(" {attribute}-opacity=\"{:.3}\"", colour.opacity())
    };
    format!(" {attribute}=\"{}\"{opacity}", colour.hex())
}

fn stroked(stroke: Stroke) -> String {
    if stroke.width > 0.0 {
        format!("{} stroke-width=\"{:.2}\"", painted("stroke", stroke.colour), stroke.width)
    } else {
        String::new()
    }
}

/// Curves through the middle of each side, as [`super::paths`] makes them.
fn curve(contour: &[Vec2]) -> String {
    let mut curve = format!("M{}", point(contour[0].midpoint(contour[contour.len() - 1])));
    for (corner, next) in outline::sides(contour) {
        curve += &format!("Q{} {}", point(corner), point(corner.midpoint(next)));
    }
    curve + "Z"
}

/// The same in a tenth of the letters, since outlines are most of a page. Each corner is the mirror
/// of the last in the middle between them, so only those middles are given, as steps.
fn brief_curve(contour: &[Vec2]) -> String {
    // Corners on fifths put the middles on tenths, so no error of rounding can add up.
    let fifths: Vec<Vec2> =
        outline::thinned(contour).iter().map(|&at| (5.0 * at).round()).collect();
    let middles: Vec<Vec2> = outline::sides(&fifths).map(|(a, b)| a + b).collect();
    let in_tenths = |at: Vec2| format!("{} {}", at.x / 10.0, at.y / 10.0);
    let [start, corner, end] =
        [middles[middles.len() - 1], 2.0 * fifths[0], middles[0]].map(in_tenths);
    let steps: Vec<String> = middles.windows(2).map(|pair| in_tenths(pair[1] - pair[0])).collect();
    format!("M{start}Q{corner} {end}t{}Z", steps.join(" ").replace(" -", "-"))
}

fn region(contours: &[Vec<Vec2>], fill: Colour, rim: Stroke, purpose: Purpose) -> String {
    let write = if purpose == Purpose::Browser { brief_curve } else { curve };
    let curves: String = contours.iter().map(|contour| write(contour)).collect();
    format!("<path d=\"{curves}\" fill-rule=\"evenodd\"{}{}/>", painted("fill", fill), stroked(rim))
}

/// A pie is a group, so that it moves as one in a drawing program.
fn disc(centre: Vec2, radius: f32, slices: &[Colour], rim: Stroke) -> String {
    let Vec2 { x, y } = centre;
    let circle =
        |paint: String| format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\"{paint}/>");
    if let &[only] = slices {
        return circle(painted("fill", only) + &stroked(rim));
    }
    let on_rim = |slice: usize| point(centre + spoke(slice as f32, slices.len()) * radius);
    let wedge = |(slice, &colour): (usize, &Colour)| {
        format!(
            "<path d=\"M{}L{}A{radius:.2} {radius:.2} 0 0 1 {}Z\"{}/>",
            point(centre),
            on_rim(slice),
            on_rim(slice + 1),
            painted("fill", colour)
        )
    };
    let wedges: String = slices.iter().enumerate().map(wedge).collect();
    format!("<g>{wedges}{}</g>", circle(stroked(rim)))
}

fn shape(shape: &Shape, purpose: Purpose) -> String {
    match shape {
        Shape::Region { contours, fill, rim } => region(contours, *fill, *rim, purpose),
        Shape::Line { ends, stroke } => {
            format!("<path d=\"M{}L{}\"{}/>", point(ends[0]), point(ends[1]), stroked(*stroke))
        }
        Shape::Path { points, stroke, is_dashed } => {
            let dashes = if *is_dashed {
                format!(" stroke-dasharray=\"{} {}\"", DASHES[0], DASHES[1])
            } else {
                String::new()
            };
            format!(
                "<polyline points=\"{}\"{}{dashes}/>",
                points.iter().map(|&at| point(at)).collect::<Vec<_>>().join(" "),
                stroked(*stroke)
            )
        }
        Shape::Box { bounds, fill } => {
            let corner = bounds.min;
            let size = bounds.size();
            format!(
                "<rect x=\"{:.2}\" y=\"{:.2}\" width=\"{:.2}\" height=\"{:.2}\"{}/>",
                corner.x,
                corner.y,
                size.x,
                size.y,
                painted("fill", *fill)
            )
        }
        Shape::Disc { centre, radius, slices, rim } => disc(*centre, *radius, slices, *rim),
    }
}

/// `paint` is its attributes of fill and stroke.
fn text(text: &Text, paint: &str) -> String {
    // The baseline is placed here, since drawing programs disagree about `dominant-baseline`.
    let (Vec2 { x, .. }, _) = text.anchor();
    let y = text.centre.y + BASELINE_DROP * text.size;
    let start = if text.is_flush_left { " text-anchor=\"start\"" } else { "" };
    let turn = if text.is_turned {
        format!(" transform=\"rotate(-90 {})\"", point(text.centre))
    } else {
        String::new()
    };
    format!(
        "<text x=\"{x:.2}\" y=\"{y:.2}\" font-size=\"{:.1}\"{paint}{start}{turn}>{}</text>\n",
        text.size,
        escape(&text.text)
    )
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// For any program to show or edit. It may have a width on paper.
    File { millimetres: Option<f32> },
    /// The text alone, for our own renderer to lay over the shapes.
    Lettering,
    /// A part of a web page.
    Browser,
}

fn write_shapes(
    scene: &Scene,
    purpose: Purpose,
    out: &mut String,
    monitor: &Monitor,
) -> Result<()> {
    out.extend(scene.ground().map(|ground| shape(&ground, purpose)));
    for (shapes, bounds) in scene.layers() {
        let mut clip = "";
        if let Some(bounds) = bounds {
            let rect = shape(&Shape::Box { bounds, fill: scene.background }, purpose);
            // Writing to a string cannot fail.
            let _ = write!(out, "<clipPath id=\"frame\">{rect}</clipPath>");
            clip = " clip-path=\"url(#frame)\"";
        }
        let _ = writeln!(out, "\n<g fill=\"none\" stroke-linejoin=\"round\"{clip}>");
        for one in shapes {
            monitor.check()?;
            let _ = writeln!(out, "{}", shape(one, purpose));
        }
        out.push_str("</g>\n");
    }
    Ok(())
}

/// Many editors ignore `paint-order`, and would paint a halo over its text. So in a file the halos
/// are texts of their own, under all the rest. A PDF's text would then be found twice in a search.
fn write_texts(scene: &Scene, purpose: Purpose, out: &mut String) {
    let halo = stroked(Stroke::new(scene.background.with_opacity(HALO_OPACITY), HALO_WIDTH));
    let is_file = matches!(purpose, Purpose::File { .. });
    if is_file {
        out.push_str("<g id=\"halos\" aria-hidden=\"true\">\n");
        let paint = format!(" fill=\"none\"{halo}");
        out.extend(scene.texts.iter().filter(|one| one.has_halo).map(|one| text(one, &paint)));
        out.push_str("</g>\n");
    }
    for one in &scene.texts {
        let mut paint = painted("fill", one.colour);
        if one.has_halo && !is_file {
            paint.extend([&halo, " paint-order=\"stroke\""]);
        }
        out.push_str(&text(one, &paint));
    }
}

/// `scale` is the number of pixels in a point.
pub(super) fn write(
    scene: &Scene,
    scale: f32,
    purpose: Purpose,
    monitor: &Monitor,
) -> Result<String> {
    let [width, height] = match purpose {
        Purpose::File { millimetres: Some(width) } => {
            [width, width * scene.size.y / scene.size.x].map(|side| format!("{side:.1}mm"))
        }
        _ => (scene.size * scale).round().to_array().map(|side| side.to_string()),
    };
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {}\">\n",
        point(scene.size)
    );
    if purpose != Purpose::Lettering {
        write_shapes(scene, purpose, &mut out, monitor)?;
    }
    out += "<g font-family=\"'Inter Variable', Inter, Helvetica, Arial, sans-serif\" \
            text-anchor=\"middle\" stroke-linejoin=\"round\">\n";
    write_texts(scene, purpose, &mut out);
    Ok(out + "</g>\n</svg>\n")
}
