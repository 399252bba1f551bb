//! Numbers and lists as people read them.

/// `9074` as `9,074`.
pub(crate) fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 node`, `1,622 nodes`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    let plural = match noun.strip_suffix('y') {
        _ if number == 1 => noun.to_owned(),
        Some(stem) => format!("{stem}ies"),
        None if noun.ends_with('x') => format!("{noun}es"),
        None => format!("{noun}s"),
    };
    format!("{} {plural}", grouped(number))
}

/// `840 kB`, `1.9 MB`, `83 MB`.
pub(crate) fn byte_size(bytes: u64) -> String {
    match bytes {
        0..1_000_000 => format!("{} kB", bytes.div_ceil(1000)),
        1_000_000..10_000_000 => format!("{:.1} MB", bytes as f64 / 1e6),
        _ => format!("{} MB", grouped((bytes as f64 / 1e6).round() as usize)),
    }
}

/// About four significant digits, with no trailing zeros.
pub(crate) fn short(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => String::new(),
        0.0 => "0".to_owned(),
        size if !(1e-3..1e9).contains(&size) => format!("{value:.1e}"),
        size => {
            let decimals = (3 - size.log10().floor() as i32).clamp(0, 4) as usize;
            let text = format!("{value:.decimals$}");
            if decimals == 0 {
                text
            } else {
                text.trim_end_matches('0').trim_end_matches('.').to_owned()
            }
        }
    }
}

/// A whole percentage, which is 0% or 100% only for none or all.
pub(crate) fn percent(part: usize, whole: usize) -> String {
    match (100.0 * part as f64 / whole.max(1) as f64).round() {
        0.0 if part > 0 => "under 1%".to_owned(),
        100.0 if part < whole => "over 99%".to_owned(),
        percent => format!("{percent}%"),
    }
}

/// Every digit needed to read the same number back, without hundreds of zeros.
pub(crate) fn exact(value: f64) -> String {
    if value != 0.0 && !(1e-5..1e16).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

/// As [`exact`], but 185.86 for the 185.86000000000007 that a sum leaves.
pub(crate) fn without_noise(value: f64) -> String {
    const NOISE: f64 = 5e-14;
    let rounded = to_digits(value, 11);
    let is_noise = value.fract() != 0.0 && (rounded - value).abs() <= NOISE * value.abs();
    exact(if is_noise { rounded } else { value })
}

/// The nearest number that is written with this many significant digits.
pub(crate) fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The text cut to `most` characters, with an ellipsis if any were lost.
pub(crate) fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text.to_owned(),
    }
}

/// `A, B, C and 12 more`.
pub(crate) fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(most).map(|item| item.as_ref().to_owned()).collect();
    let last = match items.count() {
        0 => shown.pop().unwrap_or_default(),
        more => format!("{} more", grouped(more)),
    };
    if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_naturally() {
        assert_eq!(without_noise(185.860_000_000_000_07), "185.86");
        assert_eq!(without_noise(0.123_456_789_012_345), "0.123456789012345");
        assert_eq!(without_noise(100_000_000_000_001.0), "100000000000001");
        assert_eq!(counted(1_234_567, "community"), "1,234,567 communities");
        assert_eq!(counted(1, "node"), "1 node");
        assert_eq!(
            [0.37, 1200.0, 0.96254, 3.4e-99].map(short),
            ["0.37", "1200", "0.9625", "3.4e-99"]
        );
        assert_eq!(listed(["A", "B", "C"], 3), "A, B and C");
        assert_eq!(listed(["A", "B", "C"], 1), "A and 2 more");
        assert_eq!(
            [0, 1, 1877, 2700, 2708].map(|part| percent(part, 2708)),
            ["0%", "under 1%", "69%", "over 99%", "100%"]
        );
        assert_eq!(clipped("αβγδ", 2), "αβ…");
    }
}
