//! From a user's genes to the part of an interactome that they pick out.
//!
//! A [`GeneTable`] is what was pasted or read. The rows that pass its [`Condition`]s are looked up
//! in an [`Interactome`], which gives a [`GeneList`].

mod columns;
mod filter;
pub(crate) mod headings;
mod list;
mod open_network;
mod partners;
mod plain;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use filter::{Comparison, Condition};
pub(crate) use list::{Entry, GeneList, spellings};
pub(crate) use open_network::OpenNetwork;
pub(crate) use partners::best_partners;
pub(crate) use table::GeneTable;

use crate::Result;

/// A network too large to look at, in which genes are found: STRING's, or one from a file.
pub(crate) trait Interactome {
    /// What one name stands for.
    fn look_up(&self, name: &str) -> Result<Fit>;

    /// The links of the protein with this id.
    fn links_of(&self, id: &str) -> Result<Vec<Link<'_>>>;

    /// The name that a person would know the protein by.
    fn label<'a>(&'a self, id: &'a str) -> &'a str;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link<'a> {
    /// The id of the protein at the other end.
    pub partner: &'a str,
    pub weight: f64,
}

/// What a name was found to stand for. An id is unique within its interactome.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fit {
    /// It is this protein's own name, or one of its identifiers.
    Sure(String),
    /// It is an old or informal name of this protein and no other.
    Synonym(Candidate),
    Several(Vec<Candidate>),
    Unknown,
}

/// A protein, with what a person needs to tell whether it is the one that they meant.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Candidate {
    pub id: String,
    pub label: String,
    pub about: String,
}

impl Fit {
    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Sure(id) | Self::Synonym(Candidate { id, .. }) => Some(id),
            Self::Several(_) | Self::Unknown => None,
        }
    }

    /// The best fit for a gene with several names. Among equals, the earlier name's.
    pub fn of_names<S: AsRef<str>>(
        names: &[S],
        look_up: impl Fn(&str) -> Result<Self>,
    ) -> Result<Self> {
        let mut best = Self::Unknown;
        for spelling in names.iter().flat_map(|name| spellings(name.as_ref())) {
            let fit = look_up(spelling)?;
            if fit.doubt() < best.doubt() {
                best = fit;
            }
            if matches!(best, Self::Sure(_)) {
                break;
            }
        }
        Ok(best)
    }

    fn doubt(&self) -> u8 {
        match self {
            Self::Sure(_) => 0,
            Self::Synonym(_) => 1,
            Self::Several(_) => 2,
            Self::Unknown => 3,
        }
    }
}
