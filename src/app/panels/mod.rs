//! The parts of the window. Each reads the state, keeps only what is its own, and emits commands.

mod chooser;
pub(crate) mod clusters;
pub(crate) mod dead_end;
pub(crate) mod dock;
mod edit_list;
pub(crate) mod finder;
mod gene_summary;
pub(crate) mod inspector;
pub(crate) mod menus;
pub(crate) mod player;
mod preparing;
pub(crate) mod side;
pub(crate) mod stage;
pub(crate) mod status;
mod style;
pub(crate) mod welcome;
