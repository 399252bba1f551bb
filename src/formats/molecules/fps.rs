//! chemfp's FPS: a fingerprint in hexadecimal and a name on each line.

use super::{Fault, Record, from_fingerprints};
use crate::Result;
use crate::formats::document::Values;
use crate::formats::input::Text;
use crate::formats::{Format, Imported, Report};
use crate::similarity::{MAX_ITEMS, require_at_most};

/// For 65,536 bits.
const MAX_DIGITS: usize = 1 << 14;
const DIGITS_IN_A_WORD: usize = 16;

pub(in crate::formats) fn read(text: Text) -> Result<Imported> {
    let mut records = Vec::new();
    let mut digits = None;
    text.for_each_line(|line, row| {
        let bits =
            row.strip_prefix("#num_bits=").and_then(|bits| bits.trim().parse::<usize>().ok());
        // The bits are padded to whole bytes.
        digits = digits.or(bits.map(|bits| bits.div_ceil(8) * 2));
        if row.starts_with('#') || row.trim().is_empty() {
            return Ok(());
        }
        let (hex, rest) = row.split_once(['\t', ' ']).unwrap_or((row, ""));
        let structure = from_hex(hex, *digits.get_or_insert(hex.len()));
        let mut cells = rest.split('\t').map(str::trim);
        let name = cells.next().unwrap_or_default().to_owned();
        let mut values = Values::default();
        for (column, cell) in (3..).zip(cells) {
            values.set(format!("column {column}"), cell);
        }
        records.push(Record { line, name, values, structure });
        require_at_most(records.len(), MAX_ITEMS, "fingerprints")
    })?;
    from_fingerprints(records, Report::new(Format::Fps.title()))
}

fn from_hex(hex: &str, digits: usize) -> std::result::Result<Vec<u64>, Fault> {
    let expected = digits.min(MAX_DIGITS);
    if hex.len() != expected {
        return Err(format!("its fingerprint has {} digits, and must have {expected}", hex.len()));
    }
    let word = |digits: &[u8]| {
        digits.iter().try_fold(0, |word, &digit| {
            Some(word << 4 | u64::from(char::from(digit).to_digit(16)?))
        })
    };
    let words: Option<Vec<u64>> = hex.as_bytes().chunks(DIGITS_IN_A_WORD).map(word).collect();
    words.ok_or_else(|| "its fingerprint is not hexadecimal".to_owned())
}
