//! What chemists write in several ways is brought to one, so that all give the same fingerprint:
//! nitro groups, N-oxides and azides with charges, sulfoxides with a double bond, and an aromatic
//! NH with its hydrogen.

use petgraph::algo::{Matching, maximum_matching};
use petgraph::graph::UnGraph;

use super::molecule::elements::{C, N, O, P, S};
use super::molecule::{Bond, Molecule};

/// The molecule must have passed its [check](Molecule::check).
pub(crate) fn standardise(molecule: &mut Molecule) {
    separate_charges(molecule);
    even_out_azides(molecule);
    restore_aromatic_hydrogens(molecule);
}

fn separate_charges(molecule: &mut Molecule) {
    let mut spare = molecule.spare_valences();
    let Molecule { atoms, bonds } = molecule;
    for (a, b, bond) in bonds {
        for [centre, end] in [[*a, *b], [*b, *a]] {
            let charges = [atoms[centre].charge, atoms[end].charge];
            let has_too_many_bonds = charges == [0, 0] && spare[centre] < 0 && spare[end] == 0;
            let (usual, shift) = match (atoms[centre].element, *bond, atoms[end].element) {
                (N, Bond::Double, O) if has_too_many_bonds => (Bond::Single, 1),
                (N, Bond::Triple, N) if has_too_many_bonds => (Bond::Double, 1),
                (S | P, Bond::Single, O) if charges[0] > 0 && charges[1] == -1 => {
                    (Bond::Double, -1)
                }
                _ => continue,
            };
            *bond = usual;
            atoms[centre].charge += shift;
            atoms[end].charge -= shift;
            spare[centre] = 0;
        }
    }
}

/// `[N-][N+]#N` becomes `N=[N+]=[N-]`, and a diazo group likewise.
fn even_out_azides(molecule: &mut Molecule) {
    let Molecule { atoms, bonds } = molecule;
    for triple in 0..bonds.len() {
        let (a, b, Bond::Triple) = bonds[triple] else { continue };
        let [centre, end] = if atoms[a].charge == 1 { [a, b] } else { [b, a] };
        if [centre, end].map(|atom| (atoms[atom].element, atoms[atom].charge)) != [(N, 1), (N, 0)] {
            continue;
        }
        for single in 0..bonds.len() {
            let (a, b, Bond::Single) = bonds[single] else { continue };
            let root = if a == centre { b } else { a };
            let is_anion = atoms[root].charge == -1 && [C, N].contains(&atoms[root].element);
            if [a, b].contains(&centre) && is_anion {
                bonds[single].2 = Bond::Double;
                bonds[triple].2 = Bond::Double;
                atoms[root].charge = 0;
                atoms[end].charge = -1;
                break;
            }
        }
    }
}

/// The aromatic bonds that could be double, between the atoms that await one.
fn candidates(molecule: &Molecule, in_ring: &[bool], awaits: &[bool]) -> UnGraph<(), (), usize> {
    let mut graph = UnGraph::default();
    let nodes: Vec<_> = molecule.atoms.iter().map(|_| graph.add_node(())).collect();
    for (&(a, b, bond), &in_ring) in molecule.bonds.iter().zip(in_ring) {
        if bond == Bond::Aromatic && in_ring && awaits[a] && awaits[b] {
            graph.add_edge(nodes[a], nodes[b], ());
        }
    }
    graph
}

/// An SDF's aromatic bonds leave open which nitrogen has a hydrogen. It is one that no double bond
/// can reach.
fn restore_aromatic_hydrogens(molecule: &mut Molecule) {
    let in_ring = molecule.ring_bonds();
    let mut awaits = molecule.awaiting_double_bonds(&in_ring);
    let most_doubles = |molecule: &Molecule, awaits: &[bool]| {
        maximum_matching(&candidates(molecule, &in_ring, awaits)).len()
    };
    let doubles = most_doubles(molecule, &awaits);
    let mut unserved = awaits.iter().filter(|&&awaits| awaits).count() - 2 * doubles;
    if unserved == 0 {
        return;
    }
    let mut nitrogens: Vec<usize> = (0..awaits.len()).filter(|&atom| awaits[atom]).collect();
    nitrogens.retain(|&atom| molecule.atoms[atom].element == N && molecule.atoms[atom].charge == 0);
    // Where several could have it, the usual one is a lactam's, and then one in a ring of five,
    // and next to another ring, as in 1H-indazole.
    nitrogens.sort_by_cached_key(|&atom| {
        let is_lactam = aromatic_neighbours(molecule, atom)
            .any(|other| !awaits[other] && molecule.atoms[other].element == C);
        let is_beside_fusion = aromatic_neighbours(molecule, atom)
            .any(|other| aromatic_neighbours(molecule, other).count() > 2);
        (!is_lactam, !is_in_ring_of_five(molecule, atom), !is_beside_fusion)
    });
    for atom in nitrogens {
        awaits[atom] = false;
        if unserved > 0 && most_doubles(molecule, &awaits) == doubles {
            molecule.atoms[atom].hydrogens += 1;
            unserved -= 1;
        } else {
            awaits[atom] = true;
        }
    }
}

fn aromatic_neighbours(molecule: &Molecule, atom: usize) -> impl Iterator<Item = usize> + '_ {
    let is_own = move |&&(a, b, bond): &&(usize, usize, Bond)| {
        bond == Bond::Aromatic && [a, b].contains(&atom)
    };
    molecule.bonds.iter().filter(is_own).map(move |&(a, b, _)| if a == atom { b } else { a })
}

fn is_in_ring_of_five(molecule: &Molecule, atom: usize) -> bool {
    let around = |atom: usize| aromatic_neighbours(molecule, atom);
    let [left, right] = around(atom).collect::<Vec<_>>()[..] else { return false };
    let beyond = |side: usize| around(side).filter(move |&other| other != atom);
    beyond(left).any(|far| around(far).any(|next| beyond(right).any(|other| other == next)))
}

/// Turns aromatic bonds into single and double ones.
pub(crate) fn alternate_bonds(molecule: &mut Molecule) {
    let in_ring = molecule.ring_bonds();
    let graph = candidates(molecule, &in_ring, &molecule.awaiting_double_bonds(&in_ring));
    let matching: Matching<_> = maximum_matching(&graph);
    for (a, b, bond) in &mut molecule.bonds {
        if *bond == Bond::Aromatic {
            let is_matched = matching.contains_edge((*a).into(), (*b).into());
            *bond = if is_matched { Bond::Double } else { Bond::Single };
        }
    }
}
