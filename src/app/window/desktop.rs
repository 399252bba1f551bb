//! What differs from one desktop to another in opening the window.

use std::io::IsTerminal;

use crate::Error;

const NO_GRAPHICS: &str = "Coterie needs OpenGL 2.0, which this display does not offer. That is \
    usual over a remote desktop, or without the graphics card's driver. Start Coterie at the \
    computer itself before you connect, or install the driver.";
const ON_WINDOWS: &str = " It also runs with the opengl32.dll of Mesa3D in its folder.";

pub(crate) fn options(viewport: egui::ViewportBuilder) -> eframe::NativeOptions {
    eframe::NativeOptions {
        viewport,
        dithering: false,
        // The usual menu's Quit ends the program at once. Without it, Cmd+Q comes to us as a key.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            use winit::platform::macos::EventLoopBuilderExtMacOS;
            builder.with_default_menu(false);
        })),
        ..Default::default()
    }
}

/// Why the window did not open. Someone who started it by a click is told in a dialog.
pub(crate) fn explain(error: &eframe::Error) -> Error {
    use eframe::Error::{Glutin, NoGlutinConfigs, OpenGL};
    let mut advice = "The commands need no display; see coterie --help".to_owned();
    if matches!(error, Glutin(_) | NoGlutinConfigs(..) | OpenGL(_)) {
        advice = [NO_GRAPHICS, if cfg!(windows) { ON_WINDOWS } else { "" }].concat();
        // A console that was opened for the program closes with it, before it can be read.
        if cfg!(windows) || !std::io::stderr().is_terminal() {
            rfd::MessageDialog::new()
                .set_level(rfd::MessageLevel::Error)
                .set_title("Coterie cannot open its window")
                .set_description(&advice)
                .show();
        }
    }
    Error::invalid(format!("the window could not be opened ({error}). {advice}"))
}
