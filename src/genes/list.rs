//! The user's genes, each with what it was found to be.

use std::path::PathBuf;

use indexmap::IndexMap;

use super::plain::is_prose;
use super::{Condition, Fit, GeneTable, Interactome};
use crate::error::require;
use crate::graph::Column;
use crate::wording::{counted, grouped, listed};
use crate::{Error, Monitor, Result};

/// The most names that a warning spells out.
const NAMES_SHOWN: usize = 20;

#[derive(Clone, Debug, Default)]
pub(crate) struct GeneList {
    pub title: String,
    pub path: Option<PathBuf>,
    /// What picked these rows from their table.
    pub conditions: Vec<Condition>,
    pub entries: Vec<Entry>,
    /// The table's other columns, with a row for each entry.
    pub columns: Vec<Column>,
    /// The name of the one among them that holds fold changes.
    pub fold_change: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    /// As the user wrote it.
    pub name: String,
    pub fit: Fit,
}

impl GeneList {
    /// Looks up the rows that meet the conditions. `place` is what a message calls the interactome.
    pub fn find(
        table: &GeneTable,
        conditions: &[Condition],
        interactome: &dyn Interactome,
        place: &str,
        monitor: &Monitor,
    ) -> Result<Self> {
        let rows = table.rows_meeting(conditions)?;
        require(!rows.is_empty(), &format!("no gene of {} passes the filter", table.title))?;
        monitor.begin("Looking up the genes", rows.len());
        let mut entries = Vec::new();
        for &row in &rows {
            monitor.advance(1)?;
            let mut names = table.names(row as usize);
            let fit = Fit::of_names(&names, |name| interactome.look_up(name))?;
            entries.push(Entry { name: names.swap_remove(0), fit });
        }
        let others = (0..table.columns.len()).filter(|&column| column != table.name_columns[0]);
        let list = Self {
            title: table.title.clone(),
            path: table.path.clone(),
            conditions: conditions.to_vec(),
            entries,
            columns: others.map(|column| table.columns[column].select(&rows)).collect(),
            fold_change: table.fold_change().map(|column| column.name.clone()),
        };
        if list.found().is_empty() {
            let doubts = list.doubts().join("; ");
            return Err(Error::invalid(format!(
                "none of the genes of {} is in {place}: {doubts}. Is the species right?",
                list.title
            )));
        }
        Ok(list)
    }

    /// Proteins that need no looking up.
    pub fn of_ids(title: &str, ids: &[String]) -> Self {
        let entry = |id: &String| Entry { name: id.clone(), fit: Fit::Sure(id.clone()) };
        Self {
            title: title.to_owned(),
            entries: ids.iter().map(entry).collect(),
            ..Self::default()
        }
    }

    /// Each protein's id with its first entry, in the order of the list.
    pub fn found(&self) -> IndexMap<&str, usize> {
        let mut found = IndexMap::new();
        for (place, entry) in self.entries.iter().enumerate() {
            if let Some(id) = entry.fit.id() {
                found.entry(id).or_insert(place);
            }
        }
        found
    }

    /// The entries that have no protein.
    pub fn unsettled(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.fit.id().is_none())
    }

    /// "48 of 50 genes found".
    pub fn summary(&self) -> String {
        let found = self.entries.len() - self.unsettled().count();
        let summary =
            format!("{} of {} found", grouped(found), counted(self.entries.len(), "gene"));
        match found - self.found().len() {
            0 => summary,
            _ => format!("{summary}, as {}", counted(self.found().len(), "distinct protein")),
        }
    }

    /// A clause for each kind of name that the user should look at.
    pub fn doubts(&self) -> Vec<String> {
        let mut unknown = Vec::new();
        let mut ambiguous = Vec::new();
        let mut synonyms = Vec::new();
        for Entry { name, fit } in &self.entries {
            match fit {
                Fit::Sure(_) => {}
                Fit::Synonym(protein) => synonyms.push(format!("{name} as {}", protein.label)),
                Fit::Several(proteins) => {
                    let labels: Vec<&str> = proteins.iter().map(|one| one.label.as_str()).collect();
                    ambiguous.push(format!("{name} ({})", labels.join(" or ")));
                }
                Fit::Unknown => unknown.push(name.clone()),
            }
        }
        let kinds = [
            (unknown, "not found"),
            (ambiguous, "ambiguous, fitting several proteins, and left out"),
            (synonyms, "found by a synonym"),
        ];
        let clause = |(names, fate): (Vec<String>, &str)| {
            format!("{} {fate}: {}", counted(names.len(), "name"), listed(&names, NAMES_SHOWN))
        };
        kinds.into_iter().filter(|(names, _)| !names.is_empty()).map(clause).collect()
    }

    /// The table's columns for these proteins. One that is in several rows takes the first.
    pub fn columns_for(&self, ids: &[String]) -> Vec<Column> {
        let found = self.found();
        let rows: Vec<Option<usize>> = ids.iter().map(|id| found.get(&id[..]).copied()).collect();
        let as_listed = Column::texts("Listed name", self.entries.iter().map(|entry| &entry.name));
        let columns = std::iter::once(&as_listed).chain(&self.columns);
        columns.map(|column| column.rearranged(&rows)).collect()
    }
}

/// The name, and then what else it could be looked up as: each of a group (`A;B`, `A /// B`), and
/// an identifier without its database, version or isoform.
pub(crate) fn spellings(name: &str) -> Vec<&str> {
    // UniProt's FASTA headers start with these, and "SP" is also a synonym of a gene.
    const DATABASES: [&str; 2] = ["sp", "tr"];
    let mut spellings = vec![name];
    let group = name.split("///").flat_map(|part| part.split([';', ',', '|'])).map(str::trim);
    for part in group.filter(|part| !part.is_empty() && !DATABASES.contains(part)) {
        let bare = without_database(part);
        // UniProt gives a gene's name and then its synonyms, with spaces between.
        let first = bare.split(' ').next().filter(|_| !is_prose(bare)).unwrap_or(bare);
        for spelling in [part, bare, without_version(bare), first] {
            if !spellings.contains(&spelling) {
                spellings.push(spelling);
            }
        }
    }
    spellings
}

/// `P04637` of `uniprotkb:P04637`. A bare number must be Entrez's: `HGNC:5` is not its gene 5.
fn without_database(name: &str) -> &str {
    const ENTREZ: [&str; 3] = ["entrez", "geneid", "ncbi"];
    let Some((database, id)) = name.split_once(':') else { return name };
    let is_entrez = ENTREZ.iter().any(|word| database.to_lowercase().starts_with(word));
    if is_entrez || id.contains(char::is_alphabetic) { id } else { name }
}

/// `ENSG00000141510` of `ENSG00000141510.18`, and `P04637` of `P04637-2`; but not of `NKX2-5`.
fn without_version(name: &str) -> &str {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let Some((stem, _)) = name.rsplit_once(['.', '-']).filter(|(_, end)| is_digits(end)) else {
        return name;
    };
    let has_serial_number = stem.bytes().rev().take_while(u8::is_ascii_digit).count() >= 5;
    let is_uniprot = matches!(
        stem.as_bytes(),
        [b'A'..=b'Z', b'0'..=b'9', _, _, _, b'0'..=b'9'] | [b'A', b'0', b'A', .., b'0'..=b'9']
    );
    if has_serial_number || (is_uniprot && !name.contains('.')) { stem } else { name }
}
