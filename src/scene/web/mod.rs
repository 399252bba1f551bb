//! Scenes in a page for a browser: one file, which asks the network for nothing.

#[cfg(test)]
pub(crate) mod browser;
mod levels;

use serde::Serialize;

pub(crate) use self::levels::{Atlas, Geometry};
use super::svg::{self, Purpose};
use super::{Scene, Theme};
use crate::formats::xml::escape;
use crate::{Error, Monitor, Result};

const STYLE: &str = include_str!("../../../assets/web/page.css");
const HELPERS: &str = include_str!("../../../assets/web/elements.js");
/// Whatever a name in the data might hold, the browser will fetch nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// A kind of page. Its script finds the data as JSON in `#data`, and each picture in a template.
pub(crate) struct Page {
    pub markup: &'static str,
    pub script: &'static str,
}

impl Page {
    /// Each picture comes with the identifier of its template.
    pub fn filled(
        &self,
        title: &str,
        theme: Theme,
        data: &impl Serialize,
        pictures: &[(String, Scene)],
        monitor: &Monitor,
    ) -> Result<String> {
        let Self { markup, script } = self;
        let mut templates = String::new();
        for (id, scene) in pictures {
            let picture = svg::write(scene, 1.0, Purpose::Browser, monitor)?;
            templates += &format!("<template id=\"{id}\">{picture}</template>\n");
        }
        let data = serde_json::to_string(data)
            .map_err(|cause| Error::invalid(format!("the page could not be made: {cause}")))?;
        // In JSON this sign stands only in strings, where it could otherwise end the element.
        let data = data.replace('<', "\\u003c");
        let title = escape(title);
        let colours = colours(theme);
        Ok(format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{colours}\n{STYLE}</style>\n</head>\n<body>\n\
             <noscript>This page needs JavaScript, but no connection.</noscript>\n\
             {markup}{templates}\
             <script id=\"data\" type=\"application/json\">{data}</script>\n\
             <script>\n{HELPERS}{script}</script>\n</body>\n</html>\n"
        ))
    }
}

fn colours(theme: Theme) -> String {
    const GREEN: usize = 2;
    let named = [
        ("ground", theme.background()),
        ("panel", theme.panel()),
        ("ink", theme.ink()),
        ("faint", theme.faint_ink()),
        ("rule", theme.rule()),
        ("accent", theme.accent()),
        ("fault", theme.fault()),
        ("right", theme.as_text(theme.cluster(GREEN))),
    ];
    let variables = named.map(|(name, colour)| format!("--{name}: {};", colour.hex())).join(" ");
    let scheme = if theme == Theme::Dark { "dark" } else { "light" };
    format!(":root {{ color-scheme: {scheme}; {variables} }}")
}
