//! A molecule's skeletal structure, without stereochemistry.

use glam::Vec2;

use super::{Colour, Scene, Shape, Stroke, Text, Theme, labels};
use crate::layout::Bounds;
use crate::layout::skeleton::{MOST_ATOMS, Skeleton};
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::molecule::{Bond, Molecule, elements, symbol};
use crate::similarity::{smiles, spelling};

/// In points. A small molecule is not blown up to fill its room.
const LONGEST_BOND: f32 = 22.0;
/// The room for letters round the outermost atoms, in bond lengths.
const PADDING: Vec2 = Vec2::new(1.2, 0.6);
const PADDING_WITH_CHARGES: Vec2 = Vec2::new(1.7, 0.6);
/// Of the two lines of a double bond, as a share of its length; and in points at least.
const GAP: f32 = 0.19;
const LEAST_GAP: f32 = 2.0;
/// What the second line of a double bond lacks at each end, as a share of its length.
const INNER_SHORTENING: f32 = 0.13;
const LINE_WIDTHS_PER_BOND: f32 = 15.0;
const THINNEST_LINE: f32 = 0.9;
const THICKEST_LINE: f32 = 1.3;
/// The size of the type, as a share of a bond's length; and in points at least.
const TYPE_SIZE: f32 = 0.62;
const LEAST_TYPE_SIZE: f32 = 7.0;
/// How far a bond stops short of a letter. A share of the type's size, as are the next five.
const LETTER_CLEARANCE: f32 = 0.52;
const LINE_HEIGHT: f32 = 0.9;
const CHARGE_SIZE: f32 = 0.8;
const CHARGE_GAP: f32 = 0.3;
const CHARGE_RISE: f32 = 0.45;
const LOW_CHARGE_RISE: f32 = 0.1;
/// In points. Hydrogens follow their atom, as they are read, unless the bonds clearly lie there.
const LEFTWARD_LEAN: f32 = 0.1;

pub(crate) struct Structure {
    /// With aromatic bonds as single and double ones, and every hydrogen counted.
    molecule: Molecule,
    skeleton: Skeleton,
}

impl Structure {
    /// `None` for what is not SMILES, or is too large to draw.
    pub fn of_smiles(text: &str) -> Option<Self> {
        let mut molecule = smiles::parse(text.split(' ').next()?).ok()?;
        molecule.check().ok()?;
        spelling::standardise(&mut molecule);
        let mut molecule = molecule.with_hydrogens_counted();
        // What has no fingerprint has too many rings to lay out.
        if molecule.atoms.len() > MOST_ATOMS || Fingerprint::Path.of(&molecule).is_err() {
            return None;
        }
        let skeleton = Skeleton::of(&molecule);
        spelling::alternate_bonds(&mut molecule);
        Some(Self { molecule, skeleton })
    }

    /// Its height when it is drawn this wide.
    pub fn height_at(&self, width: f32) -> f32 {
        let size = self.bounds().size();
        size.y * (width / size.x).min(LONGEST_BOND)
    }

    fn bounds(&self) -> Bounds {
        let has_charges = self.molecule.atoms.iter().any(|atom| atom.charge != 0);
        let padding = if has_charges { PADDING_WITH_CHARGES } else { PADDING };
        Bounds::around(self.skeleton.positions.iter().copied()).padded(padding)
    }

    fn neighbours(&self, atom: usize) -> impl Iterator<Item = usize> + '_ {
        let own = self.molecule.bonds.iter().filter(move |&&(a, b, _)| a == atom || b == atom);
        own.map(move |&(a, b, _)| if a == atom { b } else { a })
    }

    /// A carbon is only a corner, unless it is charged or alone.
    fn is_lettered(&self, atom: usize) -> bool {
        let own = self.molecule.atoms[atom];
        own.element != elements::C || own.charge != 0 || self.neighbours(atom).next().is_none()
    }

    /// The theme's nearest to the customary blue, red, yellow and green.
    fn colour(&self, atom: usize, theme: Theme) -> Colour {
        match self.molecule.atoms[atom].element {
            elements::N => theme.accent(),
            elements::O => theme.fault(),
            elements::P | elements::S => theme.warning(),
            elements::F | elements::CL | elements::BR | elements::I => theme.cluster(2),
            _ => theme.ink(),
        }
    }

    /// What stands beside an atom's symbol: its hydrogens and its charge.
    fn annex(&self, atom: usize) -> [String; 2] {
        let own = self.molecule.atoms[atom];
        let hydrogens = match own.hydrogens {
            ..=0 => String::new(),
            1 => "H".to_owned(),
            count => {
                format!("H{}", char::from_u32('₀' as u32 + count.min(9) as u32).unwrap_or('?'))
            }
        };
        let charge = match own.charge {
            0 => String::new(),
            1 => "+".to_owned(),
            -1 => "−".to_owned(),
            size @ 2.. => format!("{size}+"),
            negative => format!("{}−", negative.abs()),
        };
        [hydrogens, charge]
    }

    pub fn scene(&self, size: Vec2, theme: Theme) -> Scene {
        let bounds = self.bounds();
        let bond_length = (size / bounds.size()).min_element().min(LONGEST_BOND);
        let place = |&position: &Vec2| (position - bounds.centre()) * bond_length + size / 2.0;
        let drawing = Drawing {
            structure: self,
            at: self.skeleton.positions.iter().map(place).collect(),
            bond_length,
            type_size: (TYPE_SIZE * bond_length).max(LEAST_TYPE_SIZE),
            theme,
        };
        let mut scene = Scene::new(size, theme);
        for &(a, b, bond) in &self.molecule.bonds {
            drawing.draw_bond(a, b, bond, &mut scene);
        }
        for atom in (0..self.molecule.atoms.len()).filter(|&atom| self.is_lettered(atom)) {
            drawing.draw_letters(atom, &mut scene);
        }
        scene
    }
}

/// A structure fitted to a scene.
struct Drawing<'a> {
    structure: &'a Structure,
    /// Each atom's place in the scene.
    at: Vec<Vec2>,
    bond_length: f32,
    type_size: f32,
    theme: Theme,
}

impl Drawing<'_> {
    fn draw_bond(&self, a: usize, b: usize, bond: Bond, scene: &mut Scene) {
        let Self { structure, at, bond_length, .. } = self;
        let width = (bond_length / LINE_WIDTHS_PER_BOND).clamp(THINNEST_LINE, THICKEST_LINE);
        let stroke = Stroke::new(self.theme.ink(), width);
        let along = (at[b] - at[a]).normalize_or_zero();
        let across = along.perp() * (GAP * bond_length).max(LEAST_GAP);
        // `offset` is in gaps across the bond.
        let mut line = |offset: f32, shortening: f32| {
            let trim = |atom: usize| {
                if structure.is_lettered(atom) {
                    LETTER_CLEARANCE * self.type_size
                } else {
                    shortening * bond_length
                }
            };
            let ends = [at[a] + along * trim(a), at[b] - along * trim(b)];
            scene.shapes.push(Shape::Line { ends: ends.map(|end| end + offset * across), stroke });
        };
        let is_end = |atom: usize| structure.neighbours(atom).count() < 2;
        let full_lines: &[f32] = match bond {
            Bond::Single | Bond::Aromatic => &[0.0],
            Bond::Double if is_end(a) || is_end(b) => &[-0.5, 0.5],
            Bond::Double => {
                line(0.0, 0.0);
                line(self.inner_side(a, b, across), INNER_SHORTENING);
                return;
            }
            Bond::Triple => &[0.0, -1.0, 1.0],
            Bond::Quadruple => &[-1.5, -0.5, 0.5, 1.5],
        };
        for &offset in full_lines {
            line(offset, 0.0);
        }
    }

    /// 1 or -1 times `across`. The second line of a double bond goes inside a ring (of six, if
    /// there is a choice), or else on the side where the chain goes on.
    fn inner_side(&self, a: usize, b: usize, across: Vec2) -> f32 {
        let Self { structure, at, .. } = self;
        let rings = structure.skeleton.rings.iter();
        let ring = rings
            .filter(|ring| ring.contains(&a) && ring.contains(&b))
            .min_by_key(|ring| ring.len().abs_diff(6));
        let near = match ring {
            Some(ring) => ring.clone(),
            None => structure.neighbours(a).chain(structure.neighbours(b)).collect(),
        };
        near.iter().map(|&atom| (at[atom] - at[a]).dot(across)).sum::<f32>().signum()
    }

    fn draw_letters(&self, atom: usize, scene: &mut Scene) {
        let &Self { structure, ref at, type_size, theme, .. } = self;
        let name = symbol(structure.molecule.atoms[atom].element);
        let [hydrogens, charge] = structure.annex(atom);
        let name_width = labels::width(name, type_size);
        let hydrogens_width = labels::width(&hydrogens, type_size);

        // The hydrogens stand on the side away from the bonds.
        let away: Vec2 = structure.neighbours(atom).map(|other| at[atom] - at[other]).sum();
        let is_stacked = structure.neighbours(atom).count() > 1 && away.y.abs() > away.x.abs();
        let to_hydrogens = if is_stacked {
            Vec2::Y * type_size * LINE_HEIGHT * away.y.signum()
        } else {
            let side = if away.x < -LEFTWARD_LEAN { Vec2::NEG_X } else { Vec2::X };
            side * (name_width + hydrogens_width) / 2.0
        };

        // The charge follows the hydrogens, and keeps clear of any that stand above.
        let right = name_width / 2.0 + if to_hydrogens.x > 0.0 { hydrogens_width } else { 0.0 };
        let is_under_hydrogens = to_hydrogens.y < 0.0 && !hydrogens.is_empty();
        let rise = if is_under_hydrogens { LOW_CHARGE_RISE } else { CHARGE_RISE };
        let to_charge = Vec2::new(right + CHARGE_GAP * type_size, -rise * type_size);

        let colour = structure.colour(atom, theme);
        let mut write = |text: &str, offset: Vec2, size: f32| {
            if !text.is_empty() {
                scene.texts.push(Text::centred(text, at[atom] + offset, size.round(), colour));
            }
        };
        write(name, Vec2::ZERO, type_size);
        write(&hydrogens, to_hydrogens, type_size);
        write(&charge, to_charge, type_size * CHARGE_SIZE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn nearest_pair(structure: &Structure) -> f32 {
        let points = &structure.skeleton.positions;
        (0..points.len())
            .flat_map(|a| (0..a).map(move |b| points[a].distance(points[b])))
            .fold(f32::INFINITY, f32::min)
    }

    fn has_crossing(structure: &Structure) -> bool {
        let ends = |&(a, b, _): &(usize, usize, Bond)| {
            [a, b].map(|atom| structure.skeleton.positions[atom])
        };
        let parts = |[a, b]: [Vec2; 2], [c, d]: [Vec2; 2]| {
            (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) < -1e-4
        };
        let bonds = || structure.molecule.bonds.iter().map(ends);
        bonds().any(|one| bonds().any(|other| parts(one, other) && parts(other, one)))
    }

    #[test]
    fn bonds_are_alike_and_atoms_apart() {
        let molecules = [
            "CC(=O)NCCNCC1CCC2C(O1)c1ccccc1NC2c1ccccc1",
            "CN1C=NC2=C1C(=O)N(C(=O)N2C)C",
            "CC(C)CCCC(C)C1CCC2C1(CCC3C2CC=C4C3(CCC(C4)O)C)C",
            "C1CCC2(CC1)CCOC2",
            "c1cc2ccc3cccc4ccc(c1)c2c34",
            "Cc1ccc(cc1Nc2nccc(n2)c3cccnc3)NC(=O)c4ccc(cc4)CN5CCN(CC5)C",
            "CC(=O)[O-].[Na+]",
        ];
        for text in molecules {
            let structure = Structure::of_smiles(text).unwrap();
            let length = |&(a, b, _): &(usize, usize, Bond)| {
                structure.skeleton.positions[a].distance(structure.skeleton.positions[b])
            };
            assert!(
                structure.molecule.bonds.iter().all(|bond| (length(bond) - 1.0).abs() < 0.01),
                "{text}"
            );
            assert!(nearest_pair(&structure) > 0.7 && !has_crossing(&structure), "{text}");
        }
    }

    #[test]
    fn a_charge_stands_after_the_hydrogens() {
        let scene = Structure::of_smiles("[NH4+]").unwrap().scene(Vec2::splat(200.0), Theme::Light);
        let [hydrogens, charge] =
            ["H₄", "+"].map(|text| scene.texts.iter().find(|it| it.text == text).unwrap().bounds());
        assert!(charge.min.x >= hydrogens.max.x);
    }

    #[test]
    fn chains_zigzag_and_triple_bonds_are_straight() {
        let span = |text: &str| {
            Structure::of_smiles(text).map(|it| {
                it.skeleton.positions[0]
                    .distance(it.skeleton.positions[it.molecule.atoms.len() - 1])
            })
        };
        assert!((span("CCCCCCC").unwrap() - 3.0 * 3_f32.sqrt()).abs() < 0.01);
        assert!((span("CC#CC").unwrap() - 3.0).abs() < 0.01);
        assert!(span("not a molecule").is_none());
        assert!(span(&"C".repeat(MOST_ATOMS + 1)).is_none());
    }

    #[test]
    fn aromatic_rings_alternate_and_hydrogens_are_counted() {
        let structure = Structure::of_smiles("Nc1ccncc1-c1cc[nH]c1S(=O)(=O)[O-]").unwrap();
        let bonds = structure.molecule.bonds.iter();
        assert_eq!(bonds.filter(|(_, _, bond)| *bond == Bond::Double).count(), 3 + 2 + 2);
        let lettered =
            (0..structure.molecule.atoms.len()).filter(|&atom| structure.is_lettered(atom));
        assert_eq!(
            lettered.map(|atom| structure.annex(atom).concat()).collect::<Vec<_>>(),
            ["H₂", "", "H", "", "", "", "−"]
        );
    }

    #[test]
    #[ignore = "needs the public data"]
    fn no_atoms_collide_and_no_bonds_cross_in_the_merck_series() {
        let table = std::fs::read_to_string(crate::analysis::tests::shared(
            "data/molecules/merck_fep_8series.smi",
        ))
        .unwrap();
        let structures: Vec<Structure> = table
            .lines()
            .filter_map(|line| Structure::of_smiles(line.split_whitespace().next()?))
            .collect();
        let crowded = structures
            .iter()
            .filter(|structure| nearest_pair(structure) < 0.4 || has_crossing(structure))
            .count();
        assert!(structures.len() > 250 && crowded == 0, "{crowded} of {}", structures.len());
    }
}
