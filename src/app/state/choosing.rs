//! The desktop's dialog for choosing a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::command::Command;
use super::requests::{FilePurpose, Load, Question};

const TABLES: &[&str] = &["tsv", "csv", "txt", "tab", "xlsx", "xls", "ods"];
const PACKED: &[&str] = &["gz", "zip", "bz2", "xz", "zst"];
const NETWORKS: &[&str] = &[
    "coterie", "sif", "graphml", "xgmml", "gml", "gexf", "cyjs", "cx", "cx2", "json", "xml", "net",
    "mtx", "mitab", "abc", "edges",
];
const ITEMS: &[&str] = &["gct", "pcl", "cdt", "soft", "phy", "dist", "smi", "smiles", "sdf", "fps"];
const GROUPS: &[&str] = &["gmt", "json"];
const ANNOTATIONS: &[&str] = &["gmt", "gaf", "obo"];

pub(crate) enum Choice {
    File(PathBuf),
    Cancelled,
    /// This desktop has no file dialog.
    Unavailable,
}

/// Asks for a file, starting from a suggested path. It blocks, so it is called off the UI thread.
pub(crate) type Chooser = Arc<dyn Fn(&FilePurpose, &Path) -> Choice + Send + Sync>;

/// The endings that files to read for this purpose usually have.
fn usual_endings(purpose: &FilePurpose) -> Vec<&'static str> {
    let own: &[&[&str]] = match purpose {
        FilePurpose::Open | FilePurpose::Merge => &[NETWORKS, ITEMS],
        FilePurpose::Load(Load::Annotations) => &[ANNOTATIONS],
        FilePurpose::Load(Load::Reference | Load::Clusters | Load::Seeds) => &[GROUPS],
        FilePurpose::Load(Load::Join | Load::Samples)
        | FilePurpose::Genes
        | FilePurpose::Background
        | FilePurpose::StringFolder
        | FilePurpose::Save { .. }
        | FilePurpose::Export(_) => &[],
    };
    [&own.concat(), TABLES, PACKED].concat()
}

/// Its dialogs are copies of `blank`, which knows the window that they belong to.
pub(crate) fn system_chooser(blank: rfd::FileDialog) -> Chooser {
    Arc::new(move |purpose, suggested| ask(blank.clone(), purpose, suggested))
}

fn ask(dialog: rfd::FileDialog, purpose: &FilePurpose, suggested: &Path) -> Choice {
    // With no dialog to show, rfd answers as if cancelled, but sooner than any person could.
    const TOO_QUICK: Duration = Duration::from_millis(500);
    let asked = Instant::now();
    let dialog = dialog.set_title(purpose.title());
    let chosen = match (purpose.ending(), suggested.parent(), suggested.file_name()) {
        (Some(ending), Some(folder), Some(name)) => dialog
            .set_directory(folder)
            .set_file_name(name.to_string_lossy())
            .add_filter(ending, &[ending])
            .save_file(),
        // A file is known by its contents, and a Mac's filter could not be set aside.
        _ if cfg!(target_os = "macos") => dialog.set_directory(suggested).pick_file(),
        _ => dialog
            .set_directory(suggested)
            .add_filter("The usual kinds", &usual_endings(purpose))
            .add_filter("All files", &["*"])
            .pick_file(),
    };
    match chosen {
        Some(path) => Choice::File(path),
        None if asked.elapsed() < TOO_QUICK => Choice::Unavailable,
        None => Choice::Cancelled,
    }
}

pub(super) fn choose(
    chooser: &Chooser,
    purpose: FilePurpose,
    suggested: PathBuf,
) -> Option<Command> {
    match chooser(&purpose, &suggested) {
        Choice::File(path) => {
            // The dialog has asked about replacing only the name as it was typed.
            let completed = purpose.completed(path.clone());
            if completed != path && completed.exists() {
                Some(Command::Ask(Question::TypedPath { purpose, suggested: completed }))
            } else {
                Some(Command::Chosen(purpose, path))
            }
        }
        Choice::Cancelled => None,
        Choice::Unavailable => Some(Command::Ask(Question::TypedPath { purpose, suggested })),
    }
}
