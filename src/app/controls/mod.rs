//! Tables, plots and forms that several panels show.

pub(crate) mod cluster_menu;
pub(crate) mod filter_form;
pub(crate) mod gene_form;
pub(crate) mod look_menu;
pub(crate) mod menu;
pub(crate) mod parameters;
pub(crate) mod plot;
pub(crate) mod profiles;
pub(crate) mod sheet;
pub(crate) mod splitting;
pub(crate) mod string_source;
pub(crate) mod structures;
pub(crate) mod terms;
pub(crate) mod threshold;
