//! What a card shows of its members' data: the profile of genes, or the most central molecule.

use glam::Vec2;

use crate::formats::table::headings::names_smiles;
use crate::graph::Node;
use crate::layout::Bounds;
use crate::scene::profiles::Bundle;
use crate::scene::structure::Structure;
use crate::scene::{Colour, Deck, Picture, Scene, Text};
use crate::similarity::preparation::standardised;
use crate::similarity::{Items, most_central};
use crate::wording::clipped;

/// A profile is this share of its card's width, within these heights.
const PROFILE_SHAPE: f32 = 0.22;
const PROFILE_HEIGHTS: [f32; 2] = [54.0, 170.0];
const STRUCTURE_HEIGHT: f32 = 124.0;
const CAPTION_SIZE: f32 = 9.5;
const GAP: f32 = 6.0;
const MOST_LETTERS: usize = 22;

pub(super) enum Inset {
    Profiles(Bundle),
    Molecule { structure: Structure, name: String },
}

fn smiles_column(picture: &Picture) -> Option<&crate::graph::Column> {
    picture.network.nodes.columns.iter().find(|column| names_smiles(&column.name))
}

/// The room that it takes on a card of this width.
pub(super) fn height(picture: &Picture, deck: &Deck, width: f32) -> f32 {
    match deck.items.as_deref() {
        Some(Items::Profiles { .. }) => {
            (PROFILE_SHAPE * width).clamp(PROFILE_HEIGHTS[0], PROFILE_HEIGHTS[1])
        }
        Some(Items::Fingerprints { .. }) if smiles_column(picture).is_some() => STRUCTURE_HEIGHT,
        Some(Items::Fingerprints { .. } | Items::Matrix { .. }) | None => 0.0,
    }
}

impl Inset {
    pub fn of(picture: &Picture, deck: &Deck, members: &[Node]) -> Option<Self> {
        match deck.items.as_deref()? {
            Items::Profiles { rows, .. } => {
                let scaled = |&node: &Node| {
                    standardised(&rows[node as usize]).into_iter().map(|own| own as f32).collect()
                };
                let rows = members.iter().map(scaled).collect();
                Some(Self::Profiles(Bundle::new(String::new(), members, rows)))
            }
            Items::Fingerprints { rows } => {
                let node = most_central(rows, members)?;
                let structure = Structure::of_smiles(&smiles_column(picture)?.text(node as usize))?;
                let name = clipped(picture.styled.label(&picture.network, node), MOST_LETTERS);
                Some(Self::Molecule { structure, name })
            }
            Items::Matrix { .. } => None,
        }
    }

    pub fn draw(&self, mut area: Bounds, colour: Colour, picture: &Picture, scene: &mut Scene) {
        let theme = picture.theme;
        area.min.y += GAP;
        match self {
            Self::Profiles(bundle) => bundle.draw(area, colour, theme.as_text(colour), scene),
            Self::Molecule { structure, name } => {
                let size = area.size() - Vec2::Y * (CAPTION_SIZE + GAP);
                scene.add(structure.scene(size, theme), area.min);
                let foot = Vec2::new(area.centre().x, area.max.y - CAPTION_SIZE / 2.0);
                let caption = format!("Most central: {name}");
                scene.texts.push(Text::centred(caption, foot, CAPTION_SIZE, theme.faint_ink()));
            }
        }
    }
}
