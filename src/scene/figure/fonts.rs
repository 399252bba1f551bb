//! The fonts in which a figure's text is set, and the letters that none of them has.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use resvg::usvg::{self, fontdb::Database};

use crate::scene::{Scene, labels};
use crate::wording::listed;

const MOST_LISTED: usize = 8;

static BUNDLED: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_font_data(labels::FONT.to_vec());
    Arc::new(fonts)
});

/// Slow to load, so only for letters that the bundled font lacks.
static ALL: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut fonts = Database::clone(&BUNDLED);
    fonts.load_system_fonts();
    Arc::new(fonts)
});

/// Those of the letters that none of the fonts has.
fn lacking(fonts: &Database, mut letters: BTreeSet<char>) -> BTreeSet<char> {
    for face in fonts.faces() {
        if letters.is_empty() {
            break;
        }
        fonts.with_face_data(face.id, |data, index| {
            if let Ok(face) = ttf_parser::Face::parse(data, index) {
                letters.retain(|&letter| face.glyph_index(letter).is_none());
            }
        });
    }
    letters
}

fn foreign_letters(scenes: &[Scene]) -> BTreeSet<char> {
    let letters = scenes.iter().flat_map(|scene| &scene.texts).flat_map(|text| text.text.chars());
    let is_seen = |letter: &char| !letter.is_control() && !letter.is_whitespace();
    lacking(&BUNDLED, letters.filter(|letter| !letter.is_ascii()).filter(is_seen).collect())
}

pub(super) fn for_scenes(scenes: &[Scene]) -> usvg::Options<'static> {
    let fonts = if foreign_letters(scenes).is_empty() { &BUNDLED } else { &ALL };
    usvg::Options { fontdb: Arc::clone(fonts), ..usvg::Options::default() }
}

/// A warning, if some letters would come out as boxes.
pub(crate) fn undrawn(scenes: &[Scene]) -> Option<String> {
    let foreign = Some(foreign_letters(scenes)).filter(|letters| !letters.is_empty())?;
    let missing = Some(lacking(&ALL, foreign)).filter(|letters| !letters.is_empty())?;
    let spelt = missing.iter().map(|&letter| format!("{letter} (U+{:04X})", u32::from(letter)));
    Some(format!("no font on this computer has {}, drawn as boxes", listed(spelt, MOST_LISTED)))
}
