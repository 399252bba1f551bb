//! Each form that a file may take, read through the same door as a user's.

mod documents;
mod evidence;
mod hostile;
mod roles;
mod similarity;
mod tables;

use std::io::Write;

use rand::{RngExt, SeedableRng};

use super::*;

pub(crate) fn memory(name: &str, bytes: impl AsRef<[u8]>) -> Source {
    Source::Memory { name: name.to_owned(), bytes: bytes.as_ref().to_vec().into() }
}

/// Cut short, or with a few bytes changed, dropped or repeated.
pub(crate) fn garbled(bytes: &[u8], seed: u64) -> Vec<u8> {
    const LIKELY: &[u8] = b"0123456789-.,;\t\n \"<>[](){}#*&e\xff\0";
    let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
    let mut bytes = bytes.to_vec();
    for _ in 0..random.random_range(1..4) {
        let at = random.random_range(0..=bytes.len() as u32) as usize;
        let end = bytes.len().min(at + random.random_range(1..12_u32) as usize);
        match random.random_range(0..8) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(at..end)),
            2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
            _ => drop(bytes.splice(
                at..end.min(at + 1),
                [LIKELY[random.random_range(0..LIKELY.len() as u32) as usize]],
            )),
        }
    }
    bytes
}

fn import_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Imported> {
    let (source, monitor) = (memory("file", bytes), &Monitor::default());
    read(source.open(monitor)?, options, monitor)
}

fn import(bytes: impl AsRef<[u8]>) -> Imported {
    import_with(&bytes, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref())))
}

fn fault(bytes: impl AsRef<[u8]>) -> String {
    import_with(&bytes, &ReadOptions::default())
        .map(|imported| spelled(&imported))
        .expect_err(&String::from_utf8_lossy(bytes.as_ref()))
        .for_library()
        .to_string()
}

impl Imported {
    fn network(&self) -> &Network {
        let Content::Network { network, .. } = &self.content else {
            panic!("read as {}", self.report.format)
        };
        network
    }
}

/// `a-b:0.5 b-c:1 lone`; for similarity data, every pair.
fn spelled(imported: &Imported) -> String {
    let compared;
    let network = match &imported.content {
        Content::Network { network, .. } => network,
        Content::Items { nodes, items, .. } => {
            let monitor = &Monitor::default();
            let pairs = crate::similarity::pairs_above(
                &crate::similarity::Kernel::of_items(items, monitor).unwrap(),
                -1.0,
                monitor,
            )
            .unwrap()
            .0;
            compared = Network::new(nodes.clone().into(), pairs, true);
            &compared
        }
    };
    let weight = |weight: f64| {
        if network.is_weighted() {
            format!(":{}", crate::wording::short(weight))
        } else {
            String::new()
        }
    };
    let edges = network.edges().map(|edge| {
        format!("{}-{}{}", network.name(edge.a), network.name(edge.b), weight(edge.weight))
    });
    edges
        .chain(
            network
                .node_ids()
                .filter(|&node| network.adjacency().degree(node) == 0)
                .map(|node| network.name(node).to_owned()),
        )
        .collect::<Vec<_>>()
        .join(" ")
}

/// Each reads as `expected`, with no warning.
fn assert_twins<B: AsRef<[u8]>>(expected: &str, forms: impl IntoIterator<Item = B>) {
    let outcome = |form: &B| {
        import_with(form, &ReadOptions::default())
            .map(|imported| (spelled(&imported), imported.report.all_warnings()))
    };
    let wrong = forms
        .into_iter()
        .map(|form| (outcome(&form), String::from_utf8_lossy(form.as_ref()).into_owned()))
        .filter(|(outcome, _)| *outcome != Ok((expected.to_owned(), Vec::new())));
    let wrong: Vec<String> =
        wrong.map(|(outcome, form)| format!("{form:?} gave {outcome:?}")).collect();
    assert!(wrong.is_empty(), "expected {expected}\n{}", wrong.join("\n"));
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A workbook with a sheet for each (name, rows of cells between commas).
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let numbered = || (1..).zip(sheets);
    let relations = |list: String| {
        const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006/relationships";
        format!("<Relationships xmlns=\"{PACKAGE}\">{list}</Relationships>")
    };
    let list: String = numbered()
        .map(|(id, sheet)| format!("<sheet name=\"{}\" sheetId=\"{id}\" r:id=\"r{id}\"/>", sheet.0))
        .collect();
    let mut parts = vec![
        (
            "_rels/.rels".to_owned(),
            relations(format!(
                "<Relationship Id=\"r\" Type=\"{RELATION}/officeDocument\" \
                 Target=\"xl/workbook.xml\"/>"
            )),
        ),
        (
            "xl/workbook.xml".to_owned(),
            format!("<workbook xmlns:r=\"{RELATION}\"><sheets>{list}</sheets></workbook>"),
        ),
        (
            "xl/_rels/workbook.xml.rels".to_owned(),
            relations(
                numbered()
                    .map(|(id, _)| {
                        format!(
                            "<Relationship Id=\"r{id}\" Type=\"{RELATION}/worksheet\" \
                     Target=\"worksheets/s{id}.xml\"/>"
                        )
                    })
                    .collect(),
            ),
        ),
    ];
    for (id, (_, rows)) in numbered() {
        let cell = |text: &str| {
            if text.parse::<f64>().is_ok() {
                format!("<c><v>{text}</v></c>")
            } else {
                format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>")
            }
        };
        let rows: String = rows
            .lines()
            .map(|row| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>()))
            .collect();
        parts.push((
            format!("xl/worksheets/s{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    zipped(&parts)
}

/// An archive with a file for each (name, text).
fn zipped(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_ref().as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
