//! What the window knows, and the commands that change it. Nothing here knows of any panel.

pub(crate) mod actions;
pub(crate) mod cache;
pub(crate) mod choosing;
pub(crate) mod command;
mod edits;
pub(crate) mod files;
pub(crate) mod gene_draft;
mod gene_jobs;
pub(crate) mod gene_requests;
pub(crate) mod genes;
pub(crate) mod loading;
pub(crate) mod motion;
mod network_edits;
pub(crate) mod preparing;
pub(crate) mod requests;
pub(crate) mod rework;
pub(crate) mod selection;
pub(crate) mod session;
pub(crate) mod showing;
pub(crate) mod storage;
pub(crate) mod tasks;
mod trying;
pub(crate) mod view;
pub(crate) mod workspace;
