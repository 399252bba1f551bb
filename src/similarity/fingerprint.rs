//! A molecule as a row of bits: from its linear paths, or from the surroundings of its atoms.

use super::molecule::{Bits, HeavyAtoms, Molecule, mix};
use super::morgan;

const MAX_PATH_BONDS: usize = 6;
const MAX_PATHS: usize = 2_000_000;
/// Along a path, the labels of atoms come after those of bonds.
const FIRST_ATOM_LABEL: u64 = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Fingerprint {
    /// Every linear path of 1 to 6 bonds between heavy atoms.
    #[default]
    Path,
    /// Every atom's surroundings, out to two bonds.
    Morgan,
}

impl Fingerprint {
    pub const ALL: [Self; 2] = [Self::Path, Self::Morgan];

    /// As a flag takes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Morgan => "morgan",
        }
    }

    /// For a methods paragraph.
    pub fn sentence(self) -> String {
        let kind = match self {
            Self::Path => "fingerprints of their linear paths of up to 6 bonds",
            Self::Morgan => "Morgan fingerprints of radius 2",
        };
        format!("Molecules were described by {kind}, in 4,096 bits.")
    }

    pub fn of(self, molecule: &Molecule) -> Result<Vec<u64>, String> {
        let graph = molecule.heavy_atoms()?;
        match self {
            Self::Path => of_paths(&graph),
            Self::Morgan => Ok(morgan::fingerprint(&graph)),
        }
    }
}

/// The same number for every spelling of one molecule, stereochemistry and isotopes aside.
pub(crate) fn identity(molecule: &Molecule) -> Result<u64, String> {
    Ok(morgan::identity(&molecule.heavy_atoms()?))
}

fn of_paths(graph: &HeavyAtoms) -> Result<Vec<u64>, String> {
    let mut paths = Paths { graph, bits: Bits::default(), walked: 0 };
    for &atom in &graph.atoms {
        let label = paths.label(atom);
        if graph.bonds[atom].is_empty() {
            paths.bits.set(mix(0, label));
        }
        paths.walk(&mut vec![atom], &mut vec![label])?;
    }
    Ok(paths.bits.into_words())
}

struct Paths<'a> {
    graph: &'a HeavyAtoms,
    bits: Bits,
    walked: usize,
}

impl Paths<'_> {
    fn label(&self, atom: usize) -> u64 {
        let own = self.graph.facts[atom];
        FIRST_ATOM_LABEL + 2 * u64::from(own.element) + u64::from(own.is_marked)
    }

    fn walk(&mut self, atoms: &mut Vec<usize>, labels: &mut Vec<u64>) -> Result<(), String> {
        for &(next, kind) in &self.graph.bonds[atoms[atoms.len() - 1]] {
            if atoms.contains(&next) {
                continue;
            }
            self.walked += 1;
            if self.walked > MAX_PATHS {
                return Err("it has too many paths to be a real molecule".to_owned());
            }
            atoms.push(next);
            labels.extend([kind, self.label(next)]);
            // Each path is walked from both ends; the reading that sorts first stands for it.
            if labels.iter().le(labels.iter().rev()) {
                self.bits.set(labels.iter().copied().fold(0, mix));
            }
            if atoms.len() <= MAX_PATH_BONDS {
                self.walk(atoms, labels)?;
            }
            atoms.pop();
            labels.truncate(labels.len() - 2);
        }
        Ok(())
    }
}
