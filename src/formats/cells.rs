//! Text as a cell that is read back as it was meant.

use std::borrow::Cow;

/// A spreadsheet would run a cell that starts like a formula. An apostrophe in front keeps it text.
pub(crate) fn guarded(cell: &str) -> Cow<'_, str> {
    if is_formula(cell) { format!("'{cell}").into() } else { cell.into() }
}

pub(super) fn without_guard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

fn is_formula(cell: &str) -> bool {
    cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '\t', '\r'])
        && cell.parse::<f64>().is_err()
}

pub(super) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// A cell of a tab-separated file, in quotes if it would otherwise be split or taken for a comment.
pub(crate) fn tab_cell(text: &str) -> Cow<'_, str> {
    if text.contains(['\t', '\n', '\r'])
        || text.starts_with(['"', '#', '%', '!'])
        || text.starts_with("//")
    {
        in_quotes(text).into()
    } else {
        text.into()
    }
}

/// A table for a spreadsheet, in which no cell becomes a formula.
pub(crate) fn spreadsheet(rows: impl IntoIterator<Item = Vec<String>>, delimiter: u8) -> String {
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).flexible(true).from_writer(Vec::new());
    for row in rows {
        writer
            .write_record(row.iter().map(|cell| guarded(cell).into_owned()))
            .expect("writing to memory cannot fail");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// The bytes of a CSV file. Excel reads one as UTF-8 only if it starts with a byte-order mark.
pub(crate) fn for_excel(text: &str) -> Vec<u8> {
    let mark = if text.is_ascii() { "" } else { "\u{feff}" };
    [mark, text].concat().into_bytes()
}
