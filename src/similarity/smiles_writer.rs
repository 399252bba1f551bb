//! Writes a molecule as SMILES: with single and double bonds, and without stereochemistry.

use super::molecule::{Atom, Bond, Molecule, symbol};

const MOST_OPEN_RINGS: usize = 99;
const NEED_NO_BRACKETS: [&str; 11] = ["B", "C", "N", "O", "P", "S", "F", "Cl", "Br", "I", "*"];

pub(crate) fn write(molecule: &Molecule) -> Result<String, String> {
    molecule.check()?;
    let mut molecule = molecule.with_hydrogens_counted();
    super::spelling::alternate_bonds(&mut molecule);
    let count = molecule.atoms.len();
    let mut writer = Writer {
        molecule: &molecule,
        bonds: vec![Vec::new(); count],
        is_in_tree: vec![false; molecule.bonds.len()],
        is_reached: vec![false; count],
        open_rings: Vec::new(),
        text: String::new(),
    };
    for (index, &(a, b, _)) in molecule.bonds.iter().enumerate() {
        writer.bonds[a].push((b, index));
        writer.bonds[b].push((a, index));
    }
    for atom in 0..count {
        if !writer.is_reached[atom] {
            if atom > 0 {
                writer.text.push('.');
            }
            writer.span(atom);
            writer.write_from(atom, None)?;
        }
    }
    Ok(writer.text)
}

struct Writer<'a> {
    molecule: &'a Molecule,
    /// For each atom, its neighbours and the places of the bonds to them.
    bonds: Vec<Vec<(usize, usize)>>,
    /// The bonds that are written in line. The others close rings.
    is_in_tree: Vec<bool>,
    is_reached: Vec<bool>,
    /// For each label from 1, the bond that is waiting for its second atom.
    open_rings: Vec<Option<usize>>,
    text: String,
}

impl Writer<'_> {
    fn span(&mut self, atom: usize) {
        self.is_reached[atom] = true;
        for (next, bond) in self.bonds[atom].clone() {
            if !self.is_reached[next] {
                self.is_in_tree[bond] = true;
                self.span(next);
            }
        }
    }

    fn write_from(&mut self, atom: usize, arrival: Option<usize>) -> Result<(), String> {
        self.write_atom(atom);
        let onward = self.bonds[atom].iter().filter(|&&(_, bond)| Some(bond) != arrival);
        let (branches, closures): (Vec<_>, Vec<_>) =
            onward.copied().partition(|&(_, bond)| self.is_in_tree[bond]);
        for (_, bond) in closures {
            self.write_ring_label(bond)?;
        }
        for (number, &(next, bond)) in (1..).zip(&branches) {
            let is_side_branch = number < branches.len();
            if is_side_branch {
                self.text.push('(');
            }
            self.write_bond(bond);
            self.write_from(next, Some(bond))?;
            if is_side_branch {
                self.text.push(')');
            }
        }
        Ok(())
    }

    fn write_ring_label(&mut self, bond: usize) -> Result<(), String> {
        let slot = if let Some(slot) = self.open_rings.iter().position(|&open| open == Some(bond)) {
            self.open_rings[slot] = None;
            slot
        } else {
            if !self.open_rings.contains(&None) {
                self.open_rings.push(None);
            }
            let slot = self.open_rings.iter().position(Option::is_none).unwrap_or_default();
            self.open_rings[slot] = Some(bond);
            self.write_bond(bond);
            slot
        };
        match slot + 1 {
            label @ ..10 => self.text += &label.to_string(),
            label @ ..=MOST_OPEN_RINGS => self.text += &format!("%{label}"),
            _ => return Err("it has too many rings to be a real molecule".to_owned()),
        }
        Ok(())
    }

    fn write_bond(&mut self, bond: usize) {
        self.text += match self.molecule.bonds[bond].2 {
            Bond::Single | Bond::Aromatic => "",
            Bond::Double => "=",
            Bond::Triple => "#",
            Bond::Quadruple => "$",
        };
    }

    fn write_atom(&mut self, atom: usize) {
        let own = self.molecule.atoms[atom];
        let name = symbol(own.element);
        let used = self.bonds[atom].iter().map(|&(_, bond)| self.molecule.bonds[bond].2.order());
        let implied = Atom { element: own.element, ..Atom::default() }.free_valence(used.sum());
        if own.charge == 0 && own.hydrogens == implied && NEED_NO_BRACKETS.contains(&name) {
            self.text += name;
            return;
        }
        let hydrogens = match own.hydrogens {
            0 => String::new(),
            1 => "H".to_owned(),
            count => format!("H{count}"),
        };
        let charge = match own.charge {
            0 => String::new(),
            1 => "+".to_owned(),
            -1 => "-".to_owned(),
            charge => format!("{charge:+}"),
        };
        self.text += &format!("[{name}{hydrogens}{charge}]");
    }
}
