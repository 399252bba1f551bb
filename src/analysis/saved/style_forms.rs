//! Ties the style and the figure's set-up to their forms in the newest version of the file.

use super::form::{Saved, same_fields, same_variants};
use super::version_2_style as file;
use crate::analysis::style::{Look, Override, Scale, Style};
use crate::scene::MovedTag;
use crate::scene::figure::{FigureFormat, Ground, Legend, Place, Setup};
use crate::scene::glyphs::Glyph;
use crate::scene::palette::Palette;

same_fields!(Style => file::Style {
    colour_by, further_slices, scale, size_by, shape_by, border_by, label_by, label_size,
    edge_colour_by, dashed_edges, width_by_weight, overrides, hides_labels, hides_outlines,
    hides_terms, edges_between_clusters, unclustered_nodes,
});
same_fields!(Scale => file::Scale { palette, is_logarithmic, low, centre, high });
same_variants!(Palette => file::Palette { BlueRed, PurpleOrange, Viridis, Magma, Reds, Blues });
same_fields!(Override => file::Override { nodes, edges, look });
same_variants!(Look => file::Look {
    Colour(paint), Border(paint), Shape(glyph), Size(hundredths), Labelled(is_on), Dashed(is_on),
});
same_variants!(Glyph => file::Glyph { Circle, Diamond, Square, Triangle, Vee, Hexagon });
same_fields!(MovedTag => file::MovedTag { cluster, is_on_map, offset });

same_fields!(Setup => file::Setup {
    format, width, height, type_size, dots_per_inch, ground, title, legend,
});
same_variants!(FigureFormat => file::FigureFormat { Svg, Pdf, Png });
same_variants!(Ground => file::Ground { White, Dark, Transparent });
same_fields!(Legend => file::Legend { place, has_facts, has_clusters, has_style });
same_variants!(Place => file::Place { Usual, Beside, Below, Nowhere });
