//! MDL's structure-data files, V2000 and V3000.

use foldhash::{HashMap, HashSet};

use super::{Fault, Record, from_smiles, names_molecules};
use crate::error::require;
use crate::formats::document::Values;
use crate::formats::input::Text;
use crate::formats::table::headings::names_smiles;
use crate::formats::{Format, Imported, ReadOptions, Report};
use crate::similarity::molecule::{Atom, Bond, Molecule, element};
use crate::similarity::{MAX_ITEMS, require_at_most, smiles_writer, spelling};
use crate::wording::clipped;
use crate::{Monitor, Result};

const MAX_LINES_IN_A_RECORD: usize = 1_000_000;
/// The column that a file with no SMILES of its own is given. Ours have no stereochemistry.
const OWN_SMILES: &str = "flat SMILES";
const CUT_SHORT: &str = "it is cut short";

type Parsed<T> = std::result::Result<T, Fault>;

pub(in crate::formats) fn read(
    text: Text,
    options: &ReadOptions,
    monitor: &Monitor,
) -> Result<Imported> {
    let mut records = Vec::new();
    let mut block: Vec<String> = Vec::new();
    let mut first_line = 1;
    text.for_each_line(|number, line| {
        if !line.starts_with("$$$$") {
            block.push(line.to_owned());
            let cause = "an SDF record runs on for a million lines";
            return require(block.len() < MAX_LINES_IN_A_RECORD, cause);
        }
        records.extend(record(&block, first_line));
        block.clear();
        first_line = number + 1;
        monitor.check()?;
        require_at_most(records.len(), MAX_ITEMS, "molecules")
    })?;
    records.extend(record(&block, first_line));
    name_the_untitled(&mut records);
    add_smiles(&mut records);
    from_smiles(records, options, Report::new(Format::Sdf.title()), monitor)
}

fn record(block: &[String], line: usize) -> Option<Record<String>> {
    block.iter().any(|line| !line.trim().is_empty()).then(|| Record {
        line,
        name: block[0].trim().to_owned(),
        values: fields(block),
        structure: molfile(block).and_then(as_smiles),
    })
}

fn as_smiles(mut molecule: Molecule) -> Parsed<String> {
    molecule.check()?;
    spelling::standardise(&mut molecule);
    smiles_writer::write(&molecule)
}

/// Structures are drawn from a column of SMILES.
fn add_smiles(records: &mut [Record<String>]) {
    let has_own = |record: &Record<String>| {
        record.values.0.iter().any(|(field, value)| names_smiles(field) && !value.is_empty())
    };
    if records.iter().all(has_own) {
        return;
    }
    for record in records {
        if let Ok(smiles) = &record.structure {
            record.values.set(OWN_SMILES, smiles);
        }
    }
}

/// Databases leave the title blank, and have the id in a field.
fn name_the_untitled(records: &mut [Record<String>]) {
    let Some(untitled) = records.iter().find(|record| record.name.is_empty()) else { return };
    let tells_apart = |field: &&String| {
        let values: HashSet<&str> = records.iter().filter_map(|r| r.values.get(field)).collect();
        names_molecules(field) && 2 * values.len() > records.len()
    };
    let Some(field) = untitled.values.0.iter().map(|(field, _)| field).find(tells_apart).cloned()
    else {
        return;
    };
    for record in records.iter_mut().filter(|record| record.name.is_empty()) {
        record.name = record.values.get(&field).unwrap_or_default().to_owned();
    }
}

/// The name in a line such as `> <IC50>`. A value may start with `>` too, as `> 10000` does.
fn field_name(line: &str) -> Option<&str> {
    let (_, rest) = line.strip_prefix('>')?.split_once('<')?;
    rest.rsplit_once('>').map(|(name, _)| name)
}

fn fields(block: &[String]) -> Values {
    let mut values = Values::default();
    for (index, line) in block.iter().enumerate() {
        let Some(name) = field_name(line) else { continue };
        let below = block[index + 1..].iter().map(|line| line.trim());
        let lines: Vec<&str> =
            below.take_while(|l| !l.is_empty() && field_name(l).is_none()).collect();
        values.set(name, lines.join(" "));
    }
    values
}

fn molfile(block: &[String]) -> Parsed<Molecule> {
    // The counts belong on the fourth line, but some writers drop or add a line of the heading.
    let has_version =
        |line: &String| ["V2000", "V3000"].iter().any(|v| line.trim_end().ends_with(v));
    let counts_at = block.iter().take(6).position(has_version).unwrap_or(3);
    let counts = block.get(counts_at).ok_or(CUT_SHORT)?;
    let below = &block[counts_at + 1..];
    if counts.contains("V3000") { version_3000(below) } else { version_2000(counts, below) }
}

/// V2000 has fixed columns, most of them three characters wide.
fn columns(line: &str, start: usize) -> &str {
    line.get(start..line.len().min(start + 3)).unwrap_or_default().trim()
}

fn number(text: &str) -> Parsed<usize> {
    text.parse().map_err(|_| format!("\"{}\" stands where a number should", clipped(text, 20)))
}

/// Atoms count from 1. Atom 0 becomes one that does not exist, which is reported later.
fn atom_index(text: &str) -> Parsed<usize> {
    number(text).map(|number| number.wrapping_sub(1))
}

fn atom(symbol: &str, charge: i32) -> Parsed<Atom> {
    let is_hydrogen = ["D", "T"].contains(&symbol);
    let is_wildcard = symbol.starts_with('R') || ["A", "Q", "L"].contains(&symbol);
    let element = element(symbol).or(is_hydrogen.then_some(1)).or(is_wildcard.then_some(0));
    let element =
        element.ok_or_else(|| format!("\"{}\" is not an element", clipped(symbol, 20)))?;
    Ok(Atom { element, charge, ..Atom::default() })
}

fn bond(kind: &str) -> Parsed<Bond> {
    match kind {
        "1" | "9" => Ok(Bond::Single),
        "2" => Ok(Bond::Double),
        "3" => Ok(Bond::Triple),
        "4" => Ok(Bond::Aromatic),
        other => Err(format!("\"{}\" is not the type of a definite bond", clipped(other, 20))),
    }
}

fn version_2000(counts: &str, below: &[String]) -> Parsed<Molecule> {
    const SYMBOL_AT: usize = 31;
    const CHARGE_AT: usize = 36;
    let atoms = number(columns(counts, 0))?;
    let bonds = number(columns(counts, 3))?;
    let (table, properties) = below.split_at_checked(atoms + bonds).ok_or(CUT_SHORT)?;
    let mut molecule = Molecule::default();
    for line in &table[..atoms] {
        // The codes 1 to 7 stand for the charges +3 to -3.
        let code =
            columns(line, CHARGE_AT).parse::<i32>().ok().filter(|code| (1..=7).contains(code));
        molecule.atoms.push(atom(columns(line, SYMBOL_AT), code.map_or(0, |code| 4 - code))?);
    }
    for line in &table[atoms..] {
        let [a, b, kind] = [0, 3, 6].map(|start| columns(line, start));
        molecule.bonds.push((atom_index(a)?, atom_index(b)?, bond(kind)?));
    }
    add_properties(properties, &mut molecule)?;
    Ok(molecule)
}

/// Charges, and the hydrogens that ChemAxon notes where aromatic bonds leave them open.
fn add_properties(lines: &[String], molecule: &mut Molecule) -> Parsed<()> {
    const NO_ATOM: &str = "a property belongs to no atom";
    let mut atom_of_group = HashMap::default();
    for line in lines.iter().filter(|line| line.starts_with("M  ")) {
        match line.split_whitespace().skip(1).collect::<Vec<_>>()[..] {
            ["CHG", _, ref pairs @ ..] => {
                for pair in pairs.chunks_exact(2) {
                    let atom = molecule.atoms.get_mut(atom_index(pair[0])?).ok_or(NO_ATOM)?;
                    atom.charge = pair[1].parse::<i8>().map_or(0, i32::from);
                }
            }
            ["SAL", group, "1", atom] => {
                atom_of_group.insert(group, atom_index(atom)?);
            }
            ["SED", group, data] if data.starts_with("IMPL_H") => {
                let atom = atom_of_group.get(group).and_then(|&at| molecule.atoms.get_mut(at));
                atom.ok_or(NO_ATOM)?.hydrogens = implicit_hydrogens(data);
            }
            // Isotopes, radicals and the other groups do not change a fingerprint.
            _ => {}
        }
    }
    Ok(())
}

/// The 1 of `IMPL_H1`.
fn implicit_hydrogens(data: &str) -> i32 {
    let count = data.split("IMPL_H").nth(1).and_then(|rest| rest.chars().next()?.to_digit(10));
    count.unwrap_or(0) as i32
}

fn version_3000(below: &[String]) -> Parsed<Molecule> {
    let lines: Vec<&str> = below.iter().filter_map(|line| line.strip_prefix("M  V30 ")).collect();
    // A line that ends in a dash goes on in the next.
    let joined = lines.join("\n").replace("-\n", "");
    let mut molecule = Molecule::default();
    let mut section = "";
    let mut place_of = HashMap::default();
    for line in joined.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let place = |id: &str| place_of.get(id).copied().unwrap_or(usize::MAX);
        match (section, &words[..]) {
            (_, &["BEGIN", name, ..]) => section = name,
            (_, &["END", "CTAB"]) => return Ok(molecule),
            (_, &["END", _]) => section = "",
            ("ATOM", &[id, symbol, ..]) => {
                let charge = words.iter().find_map(|w| w.strip_prefix("CHG=")?.parse::<i8>().ok());
                place_of.insert(id, molecule.atoms.len());
                molecule.atoms.push(atom(symbol, charge.map_or(0, i32::from))?);
            }
            ("BOND", &[_, kind, a, b, ..]) => {
                molecule.bonds.push((place(a), place(b), bond(kind)?));
            }
            ("SGROUP", _) if line.contains("IMPL_H") => {
                let id = line.split("ATOMS=(1 ").nth(1).and_then(|rest| rest.split(')').next());
                if let Some(atom) = id.and_then(|id| molecule.atoms.get_mut(place(id))) {
                    atom.hydrogens = implicit_hydrogens(line);
                }
            }
            // The counts and the collections add nothing to the structure.
            _ => {}
        }
    }
    Err(CUT_SHORT.to_owned())
}
