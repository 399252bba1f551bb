//! Ties the edits of the network to their forms in the newest version of the file.

use super::form::{Saved, same_fields, same_variants};
use super::version_2_edits as file;
use crate::Result;
use crate::analysis::editing::{
    Editing, Merging, NetworkEdit, Reason, Removal, Reweighting, Shelf, Step,
};
use crate::graph::filter::{Filter, Test};
use crate::graph::merging::SetOperation;

same_fields!(Editing => file::Editing { original, steps, shelf, inherited });
same_fields!(Shelf => file::Shelf { nodes, joined });
same_fields!(Step => file::Step { edit, title, sentence });
same_variants!(NetworkEdit => file::NetworkEdit {
    RemoveNodes(removal), RemoveEdges(pairs), KeepEdges(filter), Reweight(reweighting),
    Merge(merging),
});
same_fields!(Removal => file::Removal { names, reason });
same_variants!(Reason => file::Reason {
    Selected, Listed, DegreeAbove(degree), DegreeBelow(degree),
});
same_fields!(Filter => file::Filter { column, test, value });
same_variants!(Test => file::Test { AtLeast, AtMost, Equal, Unequal, Contains, Lacks });
same_fields!(Reweighting => file::Reweighting { column, conversion });
same_variants!(SetOperation => file::SetOperation { Union, Intersection, Difference });

impl Saved for Merging {
    type Form = file::Merging;

    fn to_form(&self) -> file::Merging {
        file::Merging { operation: self.operation.to_form(), other: Box::new(self.other.to_form()) }
    }

    fn from_form(form: file::Merging) -> Result<Self> {
        Ok(Self {
            operation: Saved::from_form(form.operation)?,
            other: Saved::from_form(*form.other)?,
        })
    }
}
