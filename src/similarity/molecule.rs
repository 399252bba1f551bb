//! A molecule's graph, and what a fingerprint sees of it.
//!
//! Aromatic and Kekulé spellings must agree, but no model of aromaticity is needed for that.
//! Whichever way a ring is written, the same atoms carry a double bond inside it. Those atoms are
//! marked, and a ring bond between two of them is "delocalised", whether it was written as single,
//! double or aromatic.

use petgraph::graph::UnGraph;
use petgraph::visit::EdgeRef;

const FINGERPRINT_BITS: usize = 4096;
const MAX_ATOMS: usize = 2000;
const MAX_BONDS_OF_AN_ATOM: usize = 12;
/// The other kinds of bond take their numbers from [`Bond`].
const BESIDE_DELOCALISED: u64 = 6;

/// Atomic numbers, by symbol.
pub(crate) mod elements {
    pub const H: u8 = 1;
    pub const B: u8 = 5;
    pub const C: u8 = 6;
    pub const N: u8 = 7;
    pub const O: u8 = 8;
    pub const F: u8 = 9;
    pub const SI: u8 = 14;
    pub const P: u8 = 15;
    pub const S: u8 = 16;
    pub const CL: u8 = 17;
    pub const AS: u8 = 33;
    pub const SE: u8 = 34;
    pub const BR: u8 = 35;
    pub const TE: u8 = 52;
    pub const I: u8 = 53;
}

const ELEMENTS: &str = "* H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co \
                        Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te \
                        I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir \
                        Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No \
                        Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og";

/// The atomic number of a symbol; 0 for the wildcard.
pub(crate) fn element(symbol: &str) -> Option<u8> {
    ELEMENTS.split(' ').position(|known| known == symbol).map(|number| number as u8)
}

pub(crate) fn symbol(element: u8) -> &'static str {
    ELEMENTS.split(' ').nth(element.into()).unwrap_or("*")
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Atom {
    pub element: u8,
    pub charge: i32,
    /// Hydrogens written as a count and not as atoms.
    pub hydrogens: i32,
    /// In SMILES, such an atom has no hydrogens but those.
    pub is_bracketed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bond {
    Single = 1,
    Double = 2,
    Triple = 3,
    Quadruple = 4,
    Aromatic = 5,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Molecule {
    pub atoms: Vec<Atom>,
    pub bonds: Vec<(usize, usize, Bond)>,
}

impl Bond {
    /// An aromatic bond counts as single.
    pub fn order(self) -> i32 {
        if self == Self::Aromatic { 1 } else { self as i32 }
    }
}

impl Atom {
    fn is_heavy(self) -> bool {
        self.element != elements::H
    }

    fn valence(self) -> i32 {
        use elements::{AS, B, BR, C, CL, F, I, N, O, P, S, SE, SI, TE};
        match self.element {
            B => 3 - self.charge,
            C | SI => 4 - self.charge.abs(),
            N | P | AS => 3 + self.charge,
            O | S | SE | TE => 2 + self.charge,
            F | CL | BR | I => 1,
            _ => 0,
        }
    }

    /// The hydrogens that it takes to fill the next usual valence, with `used` of it in bonds.
    pub fn free_valence(self, used: i32) -> i32 {
        use elements::{AS, P, S, SE, TE};
        let spare = self.valence() - used;
        // These also form two bonds more, or four.
        let is_expanded = spare < 0 && [P, S, AS, SE, TE].contains(&self.element);
        if is_expanded && used <= 6 { spare.rem_euclid(2) } else { spare.max(0) }
    }
}

impl Molecule {
    /// How many more bonds each atom would usually have.
    pub fn spare_valences(&self) -> Vec<i32> {
        let mut spare: Vec<i32> =
            self.atoms.iter().map(|atom| atom.valence() - atom.hydrogens).collect();
        for &(a, b, bond) in &self.bonds {
            spare[a] -= bond.order();
            spare[b] -= bond.order();
        }
        spare
    }

    /// Fails on what is no molecule's graph. The other functions count on that.
    pub fn check(&self) -> Result<(), String> {
        let count = self.atoms.len();
        if count == 0 || count > MAX_ATOMS {
            return Err(format!("it has {count} atoms, and must have from 1 to {MAX_ATOMS}"));
        }
        let mut neighbours = vec![Vec::new(); count];
        for &(a, b, _) in &self.bonds {
            if a == b || a.max(b) >= count || neighbours[a].contains(&b) {
                return Err("a bond is repeated, or does not join two atoms".to_owned());
            }
            neighbours[a].push(b);
            neighbours[b].push(a);
            if neighbours[a].len().max(neighbours[b].len()) > MAX_BONDS_OF_AN_ATOM {
                return Err(format!("an atom has more than {MAX_BONDS_OF_AN_ATOM} bonds"));
            }
        }
        Ok(())
    }

    /// For each bond, whether it lies in a ring.
    pub fn ring_bonds(&self) -> Vec<bool> {
        let ends = self.bonds.iter().map(|&(a, b, _)| (a, b));
        let graph = UnGraph::<(), (), usize>::from_edges(ends);
        let mut in_ring = vec![true; self.bonds.len()];
        for bridge in petgraph::algo::bridges(&graph) {
            in_ring[bridge.id().index()] = false;
        }
        in_ring
    }

    /// For each atom, whether it is in an aromatic ring and has a double bond to give to it.
    pub fn awaiting_double_bonds(&self, in_ring: &[bool]) -> Vec<bool> {
        let spare = self.spare_valences();
        let mut awaits = vec![false; self.atoms.len()];
        for (&(a, b, bond), &in_ring) in self.bonds.iter().zip(in_ring) {
            for end in [a, b] {
                // Phosphorus with four neighbours has a fifth bond to give, as in a phosphazene.
                let is_fifth = self.atoms[end].element == elements::P && spare[end] == -1;
                awaits[end] |= in_ring && bond == Bond::Aromatic && (spare[end] > 0 || is_fifth);
            }
        }
        awaits
    }

    /// Each atom's hydrogens, whether they are written as atoms, as a count or not at all.
    fn hydrogen_counts(&self, awaits_double: &[bool]) -> Vec<i32> {
        let mut counts: Vec<i32> = self.atoms.iter().map(|atom| atom.hydrogens).collect();
        let mut used = counts.clone();
        for &(a, b, bond) in &self.bonds {
            for [atom, other] in [[a, b], [b, a]] {
                used[atom] += bond.order();
                counts[atom] += i32::from(!self.atoms[other].is_heavy());
            }
        }
        for (place, atom) in self.atoms.iter().enumerate().filter(|(_, atom)| !atom.is_bracketed) {
            counts[place] += atom.free_valence(used[place] + i32::from(awaits_double[place]));
        }
        counts
    }

    /// The same molecule with every hydrogen as a count on its atom.
    pub fn with_hydrogens_counted(&self) -> Self {
        let heavy: Vec<usize> =
            (0..self.atoms.len()).filter(|&atom| self.atoms[atom].is_heavy()).collect();
        let mut counted = self.clone();
        if heavy.is_empty() {
            return counted;
        }
        let counts = self.hydrogen_counts(&self.awaiting_double_bonds(&self.ring_bonds()));
        for (atom, count) in counted.atoms.iter_mut().zip(counts) {
            atom.hydrogens = count;
            atom.is_bracketed = true;
        }
        counted.select(&heavy)
    }

    /// These atoms, which must be sorted, and the bonds among them.
    pub fn select(&self, atoms: &[usize]) -> Self {
        let place = |atom: usize| atoms.binary_search(&atom).ok();
        let bonds =
            self.bonds.iter().filter_map(|&(a, b, bond)| Some((place(a)?, place(b)?, bond)));
        Self { atoms: atoms.iter().map(|&atom| self.atoms[atom]).collect(), bonds: bonds.collect() }
    }

    pub(super) fn heavy_atoms(&self) -> Result<HeavyAtoms, String> {
        self.check()?;
        let in_ring = self.ring_bonds();
        let awaits_double = self.awaiting_double_bonds(&in_ring);
        let hydrogens = self.hydrogen_counts(&awaits_double);
        let facts_of = |(place, atom): (usize, &Atom)| Facts {
            element: atom.element,
            charge: atom.charge,
            hydrogens: hydrogens[place],
            is_in_ring: false,
            is_marked: awaits_double[place],
        };
        let mut facts: Vec<Facts> = self.atoms.iter().enumerate().map(facts_of).collect();
        for (&(a, b, bond), &in_ring) in self.bonds.iter().zip(&in_ring) {
            for end in [a, b] {
                facts[end].is_in_ring |= in_ring;
                facts[end].is_marked |= in_ring && bond == Bond::Double;
            }
        }
        let mut bonds = vec![Vec::new(); self.atoms.len()];
        for (&(a, b, bond), &in_ring) in self.bonds.iter().zip(&in_ring) {
            let marks = [a, b].iter().filter(|&&end| in_ring && facts[end].is_marked).count();
            let kind = match (bond, marks) {
                (Bond::Single | Bond::Double | Bond::Aromatic, 2) => Bond::Aromatic as u64,
                // The other bonds of rings such as pyrrole's are still unlike those of a chain.
                (Bond::Single | Bond::Aromatic, 1) => BESIDE_DELOCALISED,
                (Bond::Aromatic, _) => Bond::Single as u64,
                (other, _) => other as u64,
            };
            if self.atoms[a].is_heavy() && self.atoms[b].is_heavy() {
                bonds[a].push((b, kind));
                bonds[b].push((a, kind));
            }
        }
        let atoms = (0..self.atoms.len()).filter(|&atom| self.atoms[atom].is_heavy()).collect();
        Ok(HeavyAtoms { atoms, facts, bonds })
    }
}

/// A molecule as it is whichever way it was spelled.
pub(super) struct HeavyAtoms {
    /// The places, in the two lists below, of the atoms that are not hydrogen.
    pub atoms: Vec<usize>,
    pub facts: Vec<Facts>,
    /// Each atom's heavy neighbours, with the kind of the bond.
    pub bonds: Vec<Vec<(usize, u64)>>,
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub element: u8,
    pub charge: i32,
    pub hydrogens: i32,
    pub is_in_ring: bool,
    /// Whether it carries a double bond inside a ring.
    pub is_marked: bool,
}

/// A fixed hash, since fingerprints are saved and must compare across releases and machines.
pub(super) fn mix(hash: u64, label: u64) -> u64 {
    let mixed = (hash ^ label).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ mixed >> 29
}

pub(super) struct Bits(Vec<u64>);

impl Default for Bits {
    fn default() -> Self {
        Self(vec![0; FINGERPRINT_BITS / 64])
    }
}

impl Bits {
    pub fn set(&mut self, hash: u64) {
        let bit = (mix(hash, 0) >> 20) as usize % FINGERPRINT_BITS;
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    pub fn into_words(self) -> Vec<u64> {
        self.0
    }
}
