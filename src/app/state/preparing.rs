//! The command that prepares the open data anew.

use std::sync::{Arc, Weak};

use super::command::{Command, Edit};
use super::rework::{Outcome, Rework};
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
    let old = analysis.unedited().clone();
    let options = Arc::new(options);
    let wanted = Wanted(Arc::downgrade(&options));
    let command = Command::start(Task::Preparing, move |monitor| {
        let data = Arc::new(preparing::data(&old, &options, monitor)?);
        let rework = Rework::new("preparation", move |analysis, monitor| {
            // It holds the options, so that the controls never flick back to what they were.
            let news = options.sentences().join(" ");
            let analysis = preparing::with_data(analysis, data.clone(), monitor)?;
            let news = if news.is_empty() { "The data is as it was read".to_owned() } else { news };
            Ok(Outcome { analysis, news, cluster: None })
        });
        Ok(vec![Command::Edit(Edit::Rework(rework)), Command::look(None)])
    });
    (command, wanted)
}
