//! Takes a salt or a solvate back to its parent compound.
//!
//! The parent is not always the largest piece: a tosylate is larger than many an amine. So the
//! usual counter-ions and solvents go first, and the largest piece that is left is kept.

use std::sync::LazyLock;

use petgraph::unionfind::UnionFind;

use super::molecule::{Molecule, elements};
use super::{fingerprint, smiles, spelling};

/// Each in its neutral form. Lone atoms, such as metals and halides, need no listing.
const COUNTER_IONS_AND_SOLVENTS: &[&str] = &[
    "OS(=O)(=O)O",                                       // sulfate
    "OP(=O)(O)O",                                        // phosphate
    "O[N+](=O)[O-]",                                     // nitrate
    "OCl(=O)(=O)=O",                                     // perchlorate
    "OC(=O)O",                                           // carbonate
    "F[B-](F)(F)F",                                      // tetrafluoroborate
    "F[P-](F)(F)(F)(F)F",                                // hexafluorophosphate
    "CS(=O)(=O)O",                                       // mesylate
    "CCS(=O)(=O)O",                                      // esylate
    "COS(=O)(=O)O",                                      // methyl sulfate
    "OCCS(=O)(=O)O",                                     // isethionate
    "OS(=O)(=O)CCS(=O)(=O)O",                            // edisylate
    "OS(=O)(=O)C(F)(F)F",                                // triflate
    "OS(=O)(=O)c1ccccc1",                                // besylate
    "Cc1ccc(cc1)S(=O)(=O)O",                             // tosylate
    "OS(=O)(=O)c1ccc2ccccc2c1",                          // napsylate
    "OS(=O)(=O)c1cccc2c1cccc2S(=O)(=O)O",                // napadisylate
    "CC1(C)C2CCC1(CS(=O)(=O)O)C(=O)C2",                  // camsylate
    "OC=O",                                              // formate
    "CC(=O)O",                                           // acetate
    "OC(=O)C(F)(F)F",                                    // trifluoroacetate
    "OC(=O)C(=O)O",                                      // oxalate
    "OC(=O)CC(=O)O",                                     // malonate
    "OC(=O)CCC(=O)O",                                    // succinate
    "OC(=O)CCCCC(=O)O",                                  // adipate
    "OC(=O)C=CC(=O)O",                                   // maleate and fumarate
    "OC(=O)CC(O)C(=O)O",                                 // malate
    "OC(=O)C(O)C(O)C(=O)O",                              // tartrate
    "OC(=O)CC(O)(CC(=O)O)C(=O)O",                        // citrate
    "CC(O)C(=O)O",                                       // lactate
    "OCC(O)C(O)C(O)C(O)C(=O)O",                          // gluconate
    "OC(=O)c1ccccc1",                                    // benzoate
    "OC(=O)c1ccccc1O",                                   // salicylate
    "OC(=O)C(O)c1ccccc1",                                // mandelate
    "OC(=O)c1ccc2ccccc2c1O",                             // xinafoate
    "OC(=O)c1cc2ccccc2c(Cc2c(O)c(cc3ccccc23)C(=O)O)c1O", // pamoate
    "CCCCCCCCCCCCCCCCCC(=O)O",                           // stearate
    "Oc1c(cc(cc1[N+](=O)[O-])[N+](=O)[O-])[N+](=O)[O-]", // picrate
    "CNCC(O)C(O)C(O)C(O)CO",                             // meglumine
    "NC(CO)(CO)CO",                                      // tromethamine
    "C[N+](C)(C)CCO",                                    // choline
    "NCCO",                                              // ethanolamine
    "CCN(CC)CC",                                         // triethylamine
    "C1CCC(CC1)NC1CCCCC1",                               // dicyclohexylamine
    "NCCCCC(N)C(=O)O",                                   // lysine
    "NC(=N)NCCCC(N)C(=O)O",                              // arginine
    "CO",                                                // methanol
    "CCO",                                               // ethanol
    "CC(C)O",                                            // isopropanol
    "CC(C)=O",                                           // acetone
    "CS(C)=O",                                           // dimethyl sulfoxide
];

static KNOWN: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let identity = |text: &&str| {
        let mut molecule = smiles::parse(text).ok()?;
        spelling::standardise(&mut molecule);
        fingerprint::identity(&molecule).ok()
    };
    COUNTER_IONS_AND_SOLVENTS.iter().filter_map(identity).collect()
});

/// The sets of atoms that bonds hold together.
pub(crate) fn pieces(molecule: &Molecule) -> Vec<Vec<usize>> {
    let mut joined = UnionFind::new(molecule.atoms.len());
    for &(a, b, _) in &molecule.bonds {
        joined.union(a, b);
    }
    let mut atoms: Vec<usize> = (0..molecule.atoms.len()).collect();
    atoms.sort_by_key(|&atom| joined.find(atom));
    atoms.chunk_by(|&a, &b| joined.equiv(a, b)).map(<[usize]>::to_vec).collect()
}

/// The parent, without the charges that came from gaining or losing a proton.
pub(crate) fn stripped(molecule: &Molecule) -> Molecule {
    let whole = molecule.with_hydrogens_counted();
    let parts = pieces(&whole).into_iter().map(|atoms| neutralised(whole.select(&atoms)));
    let rank = |part: &Molecule| {
        // The identity also settles a tie, which the order of writing must not.
        let identity = fingerprint::identity(part).unwrap_or_default();
        let is_parent = part.atoms.len() > 1 && !KNOWN.contains(&identity);
        (is_parent, part.atoms.len(), identity)
    };
    parts.max_by_key(rank).unwrap_or_default()
}

fn neutralised(mut molecule: Molecule) -> Molecule {
    use elements::{N, O, S};
    // The charges of a nitro group or an N-oxide belong to its spelling.
    let mut is_paired = vec![false; molecule.atoms.len()];
    for &(a, b, _) in &molecule.bonds {
        if molecule.atoms[a].charge * molecule.atoms[b].charge < 0 {
            is_paired[a] = true;
            is_paired[b] = true;
        }
    }
    for (atom, is_paired) in molecule.atoms.iter_mut().zip(is_paired) {
        let has_gained = atom.charge == 1 && atom.hydrogens > 0;
        if !is_paired && [N, O, S].contains(&atom.element) && (has_gained || atom.charge == -1) {
            atom.hydrogens -= atom.charge;
            atom.charge = 0;
        }
    }
    molecule
}

#[test]
fn every_listed_counter_ion_can_be_read() {
    assert_eq!(KNOWN.len(), COUNTER_IONS_AND_SOLVENTS.len());
}
