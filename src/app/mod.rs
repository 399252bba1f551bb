//! The window: the only part of Coterie that knows egui. No long work is done on its thread.
//!
//! Each folder uses only those before it:
//!
//! 1. `kit`: threads, type, widgets and the canvas, which know nothing of an analysis.
//! 2. `state`: what is open, and the commands that change it.
//! 3. `controls`: tables, plots and forms that several panels show.
//! 4. `panels` and `dialogs`: they read the state and emit commands.
//! 5. `window`: puts the panels in their places, and hands their commands to the state.

mod controls;
mod dialogs;
mod kit;
mod panels;
mod state;
#[cfg(test)]
mod tests;
mod window;

use self::kit::{jobs, theme};
use self::state::choosing::system_chooser;
use self::state::command::Command;
use self::state::requests::{Leaving, OpenRequest, Opened};
use self::window::{App, desktop};
use crate::analysis::Analysis;
use crate::formats::{ReadOptions, Source};
use crate::stringdb::Store;
use crate::{Error, Result};

const APP_ID: &str = "coterie";
const FIRST_SIZE: [f32; 2] = [1280.0, 800.0];
const LEAST_SIZE: [f32; 2] = [900.0, 560.0];

/// A file that was named on the command line.
pub(crate) struct FirstFile {
    pub source: Source,
    pub options: ReadOptions,
    pub threshold: Option<f64>,
}

/// What the window opens with.
pub(crate) enum Start {
    Welcome,
    File(Box<FirstFile>),
    /// What the command line has made of a list of genes, or of one of STRING's networks.
    Analysis(Box<Analysis>),
}

pub(crate) fn open_window(start: Start) -> Result<()> {
    let first_command = match start {
        Start::Welcome => None,
        Start::File(file) => Some(Command::Open(request_for(*file)?)),
        Start::Analysis(analysis) => {
            let opened = Opened { analysis: *analysis, saved_as: None, recovered_from: None };
            Some(Command::Leave(Leaving::Replace(Box::new(opened))))
        }
    };
    jobs::prepare_pool();
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_inner_size(FIRST_SIZE)
        .with_min_inner_size(LEAST_SIZE)
        .with_icon(theme::icon())
        .with_drag_and_drop(true);
    let create = |context: &eframe::CreationContext<'_>| {
        let storage = eframe::storage_dir(APP_ID);
        let chooser = system_chooser(rfd::FileDialog::new().set_parent(context));
        let mut app = App::new(&context.egui_ctx, storage, chooser, Store::usual());
        app.session.apply_all(first_command);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("Coterie", desktop::options(viewport), Box::new(create))
        .map_err(|error| desktop::explain(&error))
}

fn request_for(FirstFile { mut source, options, threshold }: FirstFile) -> Result<OpenRequest> {
    if source == Source::StandardInput {
        // A preview has to read it again.
        let mut bytes = Vec::new();
        std::io::Read::read_to_end(&mut std::io::stdin(), &mut bytes).map_err(Error::io)?;
        source = Source::Memory { name: source.to_string(), bytes: bytes.into() };
    }
    Ok(OpenRequest { options, threshold, ..OpenRequest::of(source) })
}
