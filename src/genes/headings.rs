//! What the headings of a table about genes say of its columns.

/// How well a heading says "here are the genes", best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Naming {
    Symbol,
    /// Of a database, which may be a bare number.
    Identifier,
    /// Such as "name" or "id", which could be of anything.
    Vague,
}

/// In lower case, with only its letters and digits: `adj.P.Val` gives `adjpval`.
fn key(heading: &str) -> String {
    heading.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

fn has_any(key: &str, parts: &[&str]) -> bool {
    parts.iter().any(|part| key.contains(part))
}

pub(super) fn naming(heading: &str) -> Option<Naming> {
    const SYMBOLS: [&str; 6] = ["gene", "genes", "genelist", "hgnc", "hugo", "preferredname"];
    const DATABASES: [&str; 10] = [
        "entrez",
        "ensembl",
        "uniprot",
        "accession",
        "geneid",
        "proteinid",
        "locustag",
        "refseq",
        "stringid",
        "systematic",
    ];
    const VAGUE: [&str; 10] =
        ["id", "ids", "name", "names", "identifier", "protein", "proteins", "orf", "locus", "x"];
    let key = key(heading);
    // `uniprotkb:P04637` is a name, though it holds the word for one.
    if heading.contains(':') && key.contains(|letter: char| letter.is_ascii_digit()) {
        None
    } else if SYMBOLS.contains(&key.as_str())
        || has_any(&key, &["symbol", "genename", "geneshortname"])
    {
        Some(Naming::Symbol)
    } else if has_any(&key, &DATABASES) {
        Some(Naming::Identifier)
    } else {
        VAGUE.contains(&key.as_str()).then_some(Naming::Vague)
    }
}

/// For a fold change, a rank: one that is surely a logarithm comes first.
pub(crate) fn fold_change(heading: &str) -> Option<u8> {
    let key = key(heading);
    let is_change = key.ends_with("fc") || has_any(&key, &["fold", "logfc", "log2fc", "ratio"]);
    if key.ends_with("se") || has_any(&key, &["pval", "qval", "padj", "fdr", "ration"]) {
        None
    } else if is_change && has_any(&key, &["log", "lfc", "l2fc"]) {
        Some(0)
    } else {
        (is_change || key.contains("difference")).then_some(1)
    }
}

/// For a p-value, a rank: one that is corrected for the many tests comes first.
pub(crate) fn significance(heading: &str) -> Option<u8> {
    const CORRECTED: [&str; 7] = ["padj", "adjp", "adjustedp", "valadj", "valueadj", "fdr", "qval"];
    let key = key(heading);
    if key.contains("log") {
        None
    } else if key == "q" || has_any(&key, &CORRECTED) {
        Some(0)
    } else {
        (key == "p" || key.contains("pval")).then_some(1)
    }
}
