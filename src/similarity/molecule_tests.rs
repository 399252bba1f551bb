use super::fingerprint::{Fingerprint, identity};
use super::molecule::Molecule;
use super::{salts, smiles, smiles_writer, spelling};

fn read(text: &str) -> Molecule {
    let mut molecule = smiles::parse(text).unwrap_or_else(|cause| panic!("{text}: {cause}"));
    spelling::standardise(&mut molecule);
    molecule
}

/// All that tells one molecule from another.
fn marks(molecule: &Molecule) -> (u64, [Vec<u64>; 2]) {
    (identity(molecule).unwrap(), Fingerprint::ALL.map(|kind| kind.of(molecule).unwrap()))
}

const SPELLINGS: &[&[&str]] = &[
    &["Cc1ccccc1O", "CC1=C(O)C=CC=C1", "[H]OC1=CC=CC=C1C([H])([H])[H]", "Oc1c([CH3])cccc1"],
    &["C[N+](=O)[O-]", "CN(=O)=O", "[O-][N+](C)=O"],
    &["CN=[N+]=[N-]", "CN=N#N", "C[N-][N+]#N", "N#[N+][N-]C"],
    &["C=[N+]=[N-]", "C=N#N", "[CH2-][N+]#N"],
    &["[O-][n+]1ccccc1", "O=n1ccccc1", "O=N1=CC=CC=C1"],
    &["C[N+](C)(C)[O-]", "CN(C)(C)=O"],
    &["CS(C)=O", "C[S+](C)[O-]"],
    &["CS(C)(=O)=O", "C[S+2](C)([O-])[O-]"],
    // The second of each is as an SDF with aromatic bonds has it.
    &["c1cc[nH]c1", "c1ccnc1", "C1=CNC=C1"],
    &["c1cnc2[nH]ccc2c1", "c1cnc2nccc2c1"],
    &["c1ccc2[nH]ncc2c1", "n1nc2ccccc2c1"],
    &["O=c1cc[nH]c(=O)[nH]1", "O=c1ccnc(=O)n1", "O=C1C=CNC(=O)N1"],
    &["C1CCC2CCCCC2C1"],
    &["C1CCC(C1)C1CCCC1"],
    &["C12C3C4C1C5C2C3C45"],
    &["CC(=O)[O-].[Na+]", "[Na+].[O-]C(C)=O"],
];

#[test]
fn one_molecule_has_one_fingerprint_however_it_is_spelled() {
    for (index, spellings) in SPELLINGS.iter().enumerate() {
        let first = marks(&read(spellings[0]));
        for spelling in *spellings {
            assert!(marks(&read(spelling)) == first, "{spelling}");
            let written = smiles_writer::write(&read(spelling)).unwrap();
            assert!(marks(&read(&written)) == first, "{spelling} was written as {written}");
        }
        for other in &SPELLINGS[..index] {
            assert_ne!(marks(&read(other[0])).0, first.0, "{} and {}", other[0], spellings[0]);
        }
    }
}

#[test]
fn morgan_sets_a_bit_for_each_distinct_surrounding() {
    let bits = |text: &str| {
        let words = Fingerprint::Morgan.of(&read(text)).unwrap();
        words.iter().map(|word| word.count_ones()).sum::<u32>()
    };
    // Benzene has one kind of atom at each radius. Ethanol's middle atom sees it all at radius 1.
    assert_eq!(["C", "c1ccccc1", "CCO", "Cc1ccccc1"].map(bits), [1, 3, 6, 11]);
}

#[test]
fn a_salt_is_stripped_to_its_parent_even_if_that_is_the_smaller_piece() {
    for (salt, parent) in [
        ("C1CCNCC1.Cc1ccc(cc1)S(=O)(=O)O", "C1CCNCC1"),
        ("[O-]S(=O)(=O)c1ccc(C)cc1.C1CC[NH2+]CC1", "C1CCNCC1"),
        ("[Cl-].c1cc[nH+]cc1.O", "c1ccncc1"),
        ("[Na+].[O-]C(=O)c1ccccc1", "OC(=O)c1ccccc1"),
        ("[Br-].C[N+](C)(C)CC[N+](=O)[O-]", "C[N+](C)(C)CC[N+](=O)[O-]"),
    ] {
        assert!(marks(&salts::stripped(&read(salt))) == marks(&read(parent)), "{salt}");
    }
}
