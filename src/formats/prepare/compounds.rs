//! From SMILES to fingerprints, with salts stripped and repeated compounds united if asked.

use foldhash::HashMap;
use rayon::prelude::*;

use crate::formats::{ReadOptions, Remedy, Report};
use crate::graph::{Column, Node, Nodes, Repeats};
use crate::similarity::{fingerprint, salts, smiles, spelling};
use crate::wording::counted;
use crate::{Error, Monitor, Result};

const MAX_LISTED_FAULTS: usize = 20;
/// The column in which a united compound keeps the names that it took in.
const OTHER_NAMES: &str = "also named";

pub(super) struct Prepared {
    pub nodes: Nodes,
    pub fingerprints: Vec<Vec<u64>>,
    pub salts: usize,
    pub repeats: usize,
}

struct Compound {
    fingerprint: Vec<u64>,
    identity: u64,
    has_pieces: bool,
}

impl Compound {
    fn of(text: &str, options: &ReadOptions) -> std::result::Result<Self, String> {
        let mut molecule = smiles::parse(text)?;
        molecule.check()?;
        spelling::standardise(&mut molecule);
        let has_pieces = salts::pieces(&molecule).len() > 1;
        if options.strip_salts {
            molecule = salts::stripped(&molecule);
        }
        let fingerprint = options.fingerprint.unwrap_or_default().of(&molecule)?;
        Ok(Self { fingerprint, identity: fingerprint::identity(&molecule)?, has_pieces })
    }
}

pub(super) fn prepared(
    all: &Nodes,
    smiles: &[String],
    lines: &[usize],
    options: &ReadOptions,
    report: &mut Report,
    monitor: &Monitor,
) -> Result<Prepared> {
    monitor.begin("Making fingerprints", smiles.len());
    let compound_of = |text: &String| monitor.advance(1).map(|()| Compound::of(text, options));
    let compounds: Vec<_> = smiles.par_iter().map(compound_of).collect::<Result<_>>()?;

    let mut kept: Vec<Node> = Vec::new();
    let mut fingerprints = Vec::new();
    let mut other_names: Vec<Vec<&str>> = Vec::new();
    let mut place_of = HashMap::default();
    let mut faults = Vec::new();
    let mut salts = Repeats::default();
    let mut repeats = 0;
    for (index, compound) in compounds.into_iter().enumerate() {
        let compound = match compound {
            Ok(compound) => compound,
            Err(cause) => {
                faults.push((lines[index], cause));
                continue;
            }
        };
        if compound.has_pieces {
            salts.add(lines[index]);
        }
        let first = *place_of.entry(compound.identity).or_insert(kept.len());
        let is_repeat = first < kept.len() && fingerprints[first] == compound.fingerprint;
        repeats += usize::from(is_repeat);
        if is_repeat && options.unite_compounds {
            other_names[first].push(&all.names[index]);
        } else {
            kept.push(index as Node);
            fingerprints.push(compound.fingerprint);
            other_names.push(Vec::new());
        }
    }
    report_faults(&faults, kept.len(), report)?;
    describe(salts, repeats, options, report);
    let mut nodes = all.select(&kept);
    if options.unite_compounds && repeats > 0 {
        let cells = other_names.iter().map(|names| names.join("|"));
        nodes.columns.push(Column::texts(OTHER_NAMES, cells));
    }
    Ok(Prepared { nodes, fingerprints, salts: salts.count, repeats })
}

fn describe(salts: Repeats, repeats: usize, options: &ReadOptions, report: &mut Report) {
    if options.strip_salts {
        report.notes.push(format!("{} stripped to the parent", counted(salts.count, "salt")));
    } else {
        let outcome = " in several pieces, as salts are: a counter-ion counts towards similarity";
        report.advise(salts, "molecule", outcome, Remedy::StripSalts);
    }
    if repeats > 0 {
        report.notes.push(format!(
            "{} with the structure of an earlier one, stereochemistry aside: {}",
            counted(repeats, "molecule"),
            if options.unite_compounds { "united with it" } else { "kept apart" }
        ));
    }
}

/// Each fault has its line. `sound` is the number of molecules that were read.
pub(in crate::formats) fn report_faults(
    faults: &[(usize, String)],
    sound: usize,
    report: &mut Report,
) -> Result<()> {
    if let Some((line, cause)) = faults.first().filter(|_| sound < 2) {
        let cause =
            format!("this molecule cannot be read, which leaves too few to compare: {cause}");
        return Err(Error::at_line(*line, cause));
    }
    for (line, cause) in faults.iter().take(MAX_LISTED_FAULTS) {
        report.warnings.push(format!("the molecule on line {line} was skipped: {cause}"));
    }
    if faults.len() > MAX_LISTED_FAULTS {
        report.warnings.push(format!("{} were skipped in all", counted(faults.len(), "molecule")));
    }
    Ok(())
}
