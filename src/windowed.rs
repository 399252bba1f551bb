//! The same program for a double click on Windows, where `coterie` would open a console beside its
//! window. The commands need that console, so there are two.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    coterie::main()
}
