//! The command that prepares the open data anew.

use std::sync::{Arc, Weak};

use super::command::Command;
use super::tasks::Task;
use crate::analysis::{Analysis, preparing};
use crate::formats::ReadOptions;

/// Options that have been asked for, until they are those of the data or have failed to be.
#[derive(Clone, Default)]
pub(crate) struct Wanted(Weak<ReadOptions>);

impl Wanted {
    pub fn options(&self) -> Option<Arc<ReadOptions>> {
        self.0.upgrade()
    }
}

pub(crate) fn prepare(analysis: &Analysis, options: ReadOptions) -> (Command, Wanted) {
    let analysis = analysis.clone();
    let options = Arc::new(options);
    let wanted = Wanted(Arc::downgrade(&options));
    let command = Command::start(Task::Preparing, move |monitor| {
        let fresh = preparing::prepared(&analysis, &options, monitor)?;
        let mut commands = vec![Command::change("preparation", move |open| {
            // An algorithm that was chosen in the meantime stays chosen.
            *open = Analysis { algorithm: open.algorithm.clone(), ..fresh };
            // Held until now, so that the controls never flick back to what they were.
            drop(options);
        })];
        if !analysis.runs.is_empty() || !analysis.parts.is_empty() {
            let news = "The runs were of the data as it was. Undo brings them back";
            commands.push(Command::Tell(news.to_owned()));
        }
        Ok(commands)
    });
    (command, wanted)
}
