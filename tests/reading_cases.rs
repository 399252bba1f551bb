//! Small files in the shapes that real ones have, each of which was once misread or refused.
//!
//! Each folder's `cases.tsv` lists them with the right result, which is restated here as a check.

mod common;

use common::*;
use serde_json::Value;

/// What a command must give.
#[derive(Clone, Copy, Debug)]
enum Right {
    /// From `info`: the numbers of nodes and of edges.
    Counts(u64, u64),
    /// From `info`: the least and the largest weight.
    Weights(f64, f64),
    Unweighted,
    /// From `info`: the number of samples.
    Samples(usize),
    /// It goes on, and says this among its results, notes or warnings.
    Says(&'static str),
    /// It fails, and says this.
    Stops(&'static str),
    /// From `cluster`: the clusters, with a bar between them.
    Clusters(&'static str),
    /// From `export`: the weight between two nodes, to two decimals.
    Pair(&'static str, &'static str, f64),
    /// From `export`: every node's name.
    Names(&'static str),
    /// From `export`: the file holds this.
    Writes(&'static str),
    /// From `enrich`: each of the two clusters has its own term, with 4 hits of 4 among 8.
    TwoTerms,
    /// From `score`: the clusters are exactly the known groups.
    Perfect,
}
use Right::*;

/// The file that the case is about, the command with `FILE` for it, and what must hold.
type Case = (&'static str, &'static str, &'static [Right]);

const INFO: &str = "info FILE";
const AT_09: &str = "info FILE --threshold 0.9";
const ENRICH: &str = "enrich clusters.txt --network net.tsv --annotations FILE --max-q 0.5";
const AS_CLUSTERS: &str = "score FILE --reference clusters.txt";
const AS_REFERENCE: &str = "score clusters.txt --network net.tsv --reference FILE";
const STRING_ALIASES: &str =
    "score clusters_string.txt --reference clusters.txt --network net_string.txt --aliases FILE";
const CUT_IN_TWO: &str = "cluster FILE -a hierarchical --cut 2";
const ALL_PAIRS: &str = "export FILE --threshold=-1";

const WEIGHTED: &[Right] = &[Counts(8, 13), Weights(0.2, 0.9)];
const PLAIN: &[Right] = &[Counts(8, 13), Unweighted];
const SIX_GENES: &[Right] = &[Counts(6, 6), Samples(6)];
const TWO_GROUPS: Right = Clusters("ABA1 ABA2 ABA3 ABA4|BOX1 BOX2 BOX3 BOX4");
const TWO_TRIOS: Right = Clusters("gA gB gC|gD gE gF");

#[rustfmt::skip]
const NETWORKS: &[Case] = &[
    ("goatools_assoc.txt", ENRICH, &[TwoTerms]),
    ("topgo.map", ENRICH, &[TwoTerms]),
    ("biomart.txt", ENRICH, &[TwoTerms, Says("alpha process")]),
    ("interproscan.tsv", ENRICH, &[TwoTerms]),
    ("string_functional.tsv", ENRICH, &[TwoTerms]),
    ("emapper.annotations", ENRICH, &[TwoTerms]),
    ("gene2go",
        "enrich clusters_entrez.txt --network net_entrez.tsv --annotations FILE --max-q 0.5",
        &[TwoTerms]),
    ("annot.gpad",
        "enrich clusters_uniprot.txt --network net_uniprot.tsv --annotations FILE --max-q 0.5",
        &[TwoTerms]),
    ("string_terms.txt",
        "enrich clusters_string.txt --network net_string.txt --annotations FILE --max-q 0.5",
        &[TwoTerms]),
    ("reactome_tab.txt",
        "enrich clusters_uniprot.txt --annotations annot.gaf --network FILE --max-q 0.5",
        &[TwoTerms]),
    ("cy_node.csv", AS_CLUSTERS, &[Perfect]),
    ("node_table_clustid.csv", AS_CLUSTERS, &[Perfect]),
    ("cfinder.txt", AS_CLUSTERS, &[Perfect]),
    ("mcode.txt", AS_CLUSTERS, &[Perfect]),
    ("string_mcl.tsv", AS_CLUSTERS, &[Perfect]),
    ("cdlib.json", AS_CLUSTERS, &[Perfect]),
    ("dict.json", AS_CLUSTERS, &[Perfect]),
    ("corum_mixed.txt", AS_REFERENCE, &[Says("complexes\t1"), Says("mmr\t1.0"), Says("Mouse (1)")]),
    ("humap2.csv", AS_REFERENCE, &[Perfect]),
    ("corum4.txt.zip", AS_REFERENCE, &[Perfect]),
    ("gene_info",
        "score clusters_entrez.txt --reference clusters.txt --network net_entrez.tsv \
         --aliases FILE",
        &[Perfect]),
    ("string_info.txt", STRING_ALIASES, &[Perfect]),
    ("string_aliases.txt", STRING_ALIASES, &[Perfect]),
    ("cy_edge_unweighted.csv", INFO, PLAIN),
    ("cy_edge_3col.csv", INFO, &[Counts(3, 3)]),
    ("pc_sif.txt", INFO, PLAIN),
    ("orf_ida_idb.tsv", INFO, WEIGHTED),
    ("bait_long.tsv", INFO, &[Counts(8, 6)]),
    ("v1v2_header.tsv", INFO, PLAIN),
    ("net.mtx", INFO, &[Counts(20, 13), Weights(0.2, 0.9)]),
    ("cy_edge_betweenness.csv", "cluster FILE -a mcl", &[TWO_GROUPS]),
    ("pmid_column.tsv", INFO, PLAIN),
    ("efi.xgmml", "cluster FILE -a mcl", &[Says("read without weights"), Says("alignment_score")]),
    ("saint_list.txt", "cluster FILE -a clusterone --weight SaintScore", &[TWO_GROUPS]),
    ("saint_list.txt", INFO, WEIGHTED),
    ("stringapp_edge.csv", INFO, WEIGHTED),
    ("bioplex3.tsv", INFO, WEIGHTED),
    ("hippie.txt", INFO, WEIGHTED),
    ("string_functional.tsv", INFO, &[Stops("single genes")]),
    ("edger.csv", INFO, &[Stops("single genes")]),
    ("deseq2.csv", INFO, &[Stops("statistics and not samples (\"baseMean\""), Stops("\"padj\"")]),
    ("wgcna_edges.txt", "cluster FILE -a clusterone",
        &[Says("(0.225) is below the minimum density (0.3)"), Says("--convert rescale")]),
    ("genemania.txt", "cluster FILE -a clusterone", &[Says("largest weight (0.09)")]),
    ("net.tsv.zip", INFO, WEIGHTED),
    ("net.gexf", INFO, WEIGHTED),
    ("net.tsv.bz2", INFO, WEIGHTED),
    ("net.tsv.xz", INFO, WEIGHTED),
    ("net.tsv.zst", INFO, WEIGHTED),
    ("net.dot", INFO, &[Stops("DOT")]),
    ("igraph.dot", INFO, &[Stops("DOT")]),
    ("net.lgl", INFO, &[Stops("LGL")]),
    ("node_link.json", INFO, WEIGHTED),
    ("r_csv_X.csv", INFO, WEIGHTED),
    ("sif_weight4.tsv", INFO, WEIGHTED),
    ("gene_list.txt", INFO, &[Stops("a list of genes"), Stops("must be fetched")]),
    ("drug_target.tsv", INFO, &[Counts(5, 4)]),
    ("padjust.tsv", INFO, &[Unweighted, Says("--convert")]),
    ("percent_names.tsv", INFO, &[Says("2 rows starting with #, % or !")]),
    ("infinite.tsv", "export FILE -o OUT.graphml", &[Writes("\"log_p\" attr.type=\"double\"")]),
];

#[rustfmt::skip]
const SIMILARITY: &[Case] = &[
    ("perseus.txt", AT_09, SIX_GENES),
    ("maxquant.txt", AT_09, &[Counts(6, 6), Samples(6), Says("1 row of decoys")]),
    ("positions.csv", AT_09, SIX_GENES),
    ("gct13_numeric_meta.gct", AT_09, SIX_GENES),
    ("total_column.tsv", ALL_PAIRS, &[Pair("a1", "b1", -0.99)]),
    ("htseq.tsv", AT_09, SIX_GENES),
    ("mothur.shared", AT_09, &[Counts(6, 6), Samples(7)]),
    ("group_row_numeric.csv", AT_09, SIX_GENES),
    ("corner_sample.tsv", AT_09, &[Counts(6, 6), Samples(5)]),
    ("raw_counts_outlier.tsv", AT_09, &[Says("nearly all pairs correlate"), Says("--log")]),
    ("raw_counts_outlier.tsv", "info FILE --threshold 0.9 --log", SIX_GENES),
    ("raw_counts_outlier.tsv", "export FILE --threshold=-1 --log", &[Pair("a1", "b1", 0.22)]),
    ("rare_genes.tsv", "cluster FILE -a lincs --threshold 0.9", &[Says("4 genes seen in one")]),
    ("rare_genes.tsv", "cluster FILE -a lincs --threshold 0.9 --min-seen 2",
        &[Clusters("a1 a2 a3|b1 b2 b3")]),
    ("rare_genes.tsv", "export FILE --threshold 0.999 -a mcl -o OUT.svg", &[Writes(">1 cluster<")]),
    ("sparse_overlap.tsv", "info FILE --threshold 0.99 --min-overlap 4", &[Counts(3, 0)]),
    ("sparse_overlap.tsv", "info FILE --threshold 0.99", &[Says("as few as 3 samples")]),
    ("cor_zero_diagonal.csv", CUT_IN_TWO, &[TWO_TRIOS, Says("--input-format")]),
    ("snp_dists_clonal.tsv", "cluster FILE -a mcl --threshold 0.9", &[TWO_TRIOS]),
    ("snp_dists_clonal.tsv", INFO, &[Counts(6, 6), Says("--input-format")]),
    ("aromatic_nh.sdf", ALL_PAIRS, &[Pair("kekule", "aromatic", 1.0)]),
    ("phosphazene.smi", ALL_PAIRS, &[Pair("kekule", "aromatic", 1.0)]),
    ("salts.smi", ALL_PAIRS, &[Says("2 molecules in several pieces, as salts are")]),
    ("salts.smi", "export FILE --threshold 0.01 --strip-salts",
        &[Pair("base1", "base1_tosylate", 1.0), Pair("base1_tosylate", "base2_tosylate", 0.3)]),
    ("spaced.cxsmiles", ALL_PAIRS, &[Names("Z001 Z002 Z003")]),
    ("pubchem_assay.csv", ALL_PAIRS, &[Names("901 902 903")]),
    ("repeated_compounds.csv", AT_09, &[Counts(3, 0)]),
    ("fastani.matrix", CUT_IN_TWO, &[Clusters("gA.fna gB.fna gC.fna|gD.fna gE.fna gF.fna")]),
    ("fastani.matrix", "info FILE --threshold 95", &[Counts(6, 6)]),
    ("phylip_lower.dist", CUT_IN_TWO, &[TWO_TRIOS]),
    ("dist_na_diagonal.csv", "cluster FILE -a mcl --threshold 0.9", &[TWO_TRIOS]),
    ("dist_na_diagonal.csv", INFO, &[Counts(6, 6)]),
    ("phylip_upper.dist", "cluster FILE -f distances -a hierarchical --cut 2", &[TWO_TRIOS]),
    ("clustal.pim", "info FILE --threshold 95", &[Counts(6, 6), Says("Similarity matrix")]),
    ("featurecounts_int.txt", AT_09, &[Counts(6, 6), Samples(4)]),
    ("otu_numeric.tsv", AT_09, &[Counts(6, 6), Samples(5)]),
    ("mash_pairs.tsv", AT_09, &[Counts(6, 6)]),
    ("fastani_pairs.tsv", "info FILE --threshold 95", &[Counts(6, 6)]),
    ("close_distances.tsv", "cluster FILE -a mcl", &[TWO_TRIOS, Says("threshold 0.99"), Says("peaks")]),
    ("mostly_numeric_annotation.csv", AT_09, &[Counts(12, 30), Samples(6)]),
    ("maxquant_lists.txt", AT_09, &[Counts(12, 30), Samples(6)]),
    ("gct13.gct", AT_09, SIX_GENES),
    ("orange.tab", AT_09, SIX_GENES),
    ("group_row.csv", AT_09, SIX_GENES),
    ("gds_many_subsets.soft", AT_09, SIX_GENES),
    ("mostly_zero_rows.tsv.gz", AT_09, &[Counts(6, 6)]),
    ("phylip_wrapped.dist", AT_09, &[Counts(6, 6)]),
    ("two.mol2", INFO, &[Stops("MOL2"), Stops("Convert it to SDF")]),
    ("proteins.fasta", INFO, &[Stops("FASTA"), Stops("all against all")]),
];

#[rustfmt::skip]
const EXCHANGE: &[Case] = &[
    ("string.info.txt",
        "score string.clusters --network string.links.txt --reference two_sets.gmt --aliases FILE",
        &[Says("7 of the 7 names")]),
    ("string.terms.txt",
        "enrich string.clusters --network string.links.txt --annotations FILE --max-q 1",
        &[Says("1\tGO:0000001\t4\t4\t"), Says("Process A")]),
    ("corum_mouse.txt", "score two.clusters --reference FILE --network two.tsv",
        &[Says("mmr\t1.0"), Says("Mouse (1) and Rat (1)")]),
    ("noversion.fps", INFO, &[Says("FPS"), Says("\"nodes\": 4")]),
    ("hidden_sheet.xlsx", INFO, &[Says("\"edges\": 3")]),
    ("error_cells.xlsx", INFO, &[Says("with a name missing")]),
    ("error_cells.xlsx", "export FILE", &[Names("2020-03-01 2020-09-02 ATM CHEK2 MDM2 TP53")]),
    ("merged.xlsx", INFO, &[Says("\"edges\": 5"), Says("\"warnings\": []")]),
    ("replaced.obo",
        "enrich two.clusters --network two.tsv --annotations old.gaf --ontology FILE --max-q 1",
        &[Says("1\tGO:0000010\t4\t4\t4\t7\t2.857143e-2")]),
    ("nitro.smi", ALL_PAIRS,
        &[Pair("penta", "charged", 1.0), Pair("az1", "az2", 1.0), Pair("no1", "no2", 1.0),
          Pair("dmso1", "dmso2", 1.0)]),
    ("blank_titles.sdf", "export FILE --threshold 0 -o OUT.cyjs",
        &[Writes("\"name\":\"CHEBI:"), Writes("> 10000")]),
    ("commas.smi", "export FILE --threshold 0 -o OUT.cyjs",
        &[Writes("\"name\":\"1,2-dichloroethane\",\"SMILES\":\"ClCCCl\"")]),
];

/// The files of the rows that are about writing, drawing or ClusterONE's flags.
const NOT_ABOUT_READING: &str = "two.tsv cytoscape_edge_table.csv numeric_interaction.sif \
    case_columns.smi labels.tsv scripts.tsv symbols.tsv pair.txt seeds_star.txt";

struct Ran {
    succeeded: bool,
    stdout: String,
    stderr: String,
    /// What `export` wrote.
    written: String,
}

fn run(folder: &str, file: &str, command: &str) -> Ran {
    let scratch = Scratch::new();
    let mut command = command.replace("FILE", file);
    if command.starts_with("info") {
        command += " --json";
    } else if command.starts_with("export") && !command.contains("OUT") {
        command += " -o OUT.tsv";
    }
    let words: Vec<&str> = command.split_whitespace().collect();
    let out = words.iter().find(|word| word.starts_with("OUT")).map(|name| scratch.path(name));
    let arguments = words.iter().map(|&word| match &out {
        Some(path) if word.starts_with("OUT") => path,
        _ => word,
    });
    let result = coterie(&arguments.collect::<Vec<_>>()).current_dir(folder).output().unwrap();
    Ran {
        succeeded: result.status.success(),
        stdout: String::from_utf8(result.stdout).unwrap(),
        stderr: String::from_utf8(result.stderr).unwrap(),
        written: out.and_then(|path| std::fs::read_to_string(path).ok()).unwrap_or_default(),
    }
}

impl Right {
    fn holds_for(self, ran: &Ran) -> bool {
        let info: Value = serde_json::from_str(&ran.stdout).unwrap_or_default();
        let edges = || ran.written.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>());
        if let Stops(text) = self {
            return !ran.succeeded && ran.stderr.contains(text);
        }
        ran.succeeded
            && match self {
                Stops(_) => false,
                Counts(nodes, edges) => info["nodes"] == nodes && info["edges"] == edges,
                Weights(low, high) => info["weight_range"] == serde_json::json!([low, high]),
                Unweighted => info["weighted"] == false,
                Samples(count) => ran.stdout.contains(&format!("compared over {count} ")),
                Says(text) => ran.stdout.contains(text) || ran.stderr.contains(text),
                Clusters(all) => sets(&ran.stdout) == sets(&all.replace('|', "\n")),
                Pair(a, b, weight) => edges().any(|edge| {
                    (edge[..2] == [a, b] || edge[..2] == [b, a])
                        && (edge[2].parse::<f64>().unwrap() - weight).abs() < 0.005
                }),
                Names(all) => {
                    let ends: Vec<String> = edges().map(|edge| edge[..2].join(" ")).collect();
                    sets(&ends.join(" ")) == sets(all)
                }
                Writes(text) => ran.written.contains(text),
                TwoTerms => {
                    let rows: Vec<&str> = ran.stdout.lines().skip(1).collect();
                    let start = |n: usize| format!("{n}\tGO:000000{n}\t4\t4\t4\t8\t1.428571e-2");
                    rows.len() == 2 && (1..).zip(rows).all(|(n, row)| row.starts_with(&start(n)))
                }
                Perfect => ["sensitivity\t1.0", "accuracy\t1.0", "mmr\t1.0", "complexes\t2\n"]
                    .iter()
                    .all(|score| ran.stdout.contains(score)),
            }
    }
}

fn check(folder: &str, cases: &[Case]) {
    let folder = shared(&format!("cases/{folder}"));
    let mut faults = Vec::new();
    for row in std::fs::read_to_string(format!("{folder}/cases.tsv")).unwrap().lines().skip(1) {
        let file = row.split('\t').next().unwrap();
        let is_passed_over = NOT_ABOUT_READING.split_whitespace().any(|other| other == file);
        if !is_passed_over && !cases.iter().any(|case| case.0 == file) {
            faults.push(format!("{file} has no check"));
        }
    }
    for &(file, command, rights) in cases {
        let ran = run(&folder, file, command);
        if let Some(right) = rights.iter().find(|right| !right.holds_for(&ran)) {
            let printed = format!("{}{}{}", ran.stdout, ran.stderr, ran.written);
            let printed = printed.split_whitespace().collect::<Vec<_>>().join(" ");
            faults.push(format!("{file}: {command}: not {right:?}, but {printed:.700}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the public data"]
fn networks_groups_terms_and_aliases() {
    check("networks", NETWORKS);
}

#[test]
#[ignore = "needs the public data"]
fn profiles_matrices_and_molecules() {
    check("similarity", SIMILARITY);
}

#[test]
#[ignore = "needs the public data"]
fn files_from_other_programs() {
    check("exchange", EXCHANGE);
}
