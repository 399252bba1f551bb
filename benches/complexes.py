"""Scores every algorithm on every pair of a network and known complexes, and writes the table in docs/complexes.md.

python benches/complexes.py
"""

import json
import subprocess
from pathlib import Path
from statistics import mean

from measure import COTERIE, DATA, PROJECT, SCRATCH

PAGE = PROJECT / "docs/complexes.md"
MARK = "<!-- All below is written by benches/complexes.py. -->\n"
YEAST = ["collins", "gavin", "krogan_core", "krogan_extended", "biogrid_physical"]
REFERENCES = {"MIPS": "mips_3_100.txt", "SGD": "sgd.txt", "CYC2008": "CYC2008.txt"}
METHODS = {
    "ClusterONE": "clusterone",
    "Contrast": "contrast",
    "Contrast, cut": "contrast",
    "MCODE": "mcode",
    "MCL": "mcl",
    "Leiden, modularity": "leiden",
    "Leiden, constant Potts": "leiden --objective cpm",
    "Girvan-Newman": "girvan-newman",
    "HCS": "hcs",
    "Clique percolation": "cpm",
    "LInCS": "lincs",
    "Hierarchical": "hierarchical",
    "Jarvis-Patrick": "jarvis-patrick",
    "k-means": "kmeans",
}
FIGURES = {"clusters": ",.0f", "composite": ".3f", "f_one_to_one": ".3f", "precision": ".3f", "f_measure": ".3f"}

Scores = dict[str, float]


def coterie(*words: str | Path) -> str | None:
    """None if it refuses the data."""
    done = subprocess.run([COTERIE, *words], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        raise SystemExit(done.stderr)
    return done.stdout if done.returncode == 0 else None


def clusterings(network: Path) -> dict[str, list[str]]:
    """Each method's clusters of three or more, a line for each, if it can run."""
    found = {}
    for title, flags in METHODS.items():
        text = coterie("cluster", network, "-a", *flags.split())
        if text is not None:
            found[title] = [line for line in text.splitlines() if line.count("\t") >= 2]
    found["Contrast, cut"] = found["Contrast"][: len(found["ClusterONE"])]
    return found


def scored(network: Path, found: dict[str, list[str]], reference: str) -> dict[str, Scores]:
    scores = {}
    for title, lines in found.items():
        path = SCRATCH / "clusters.txt"
        path.write_text("\n".join(lines) + "\n")
        text = coterie("score", path, "--reference", DATA / "complexes" / reference, "--network", network, "--json")
        if text is None:
            raise SystemExit(f"{title} on {network.name} could not be scored")
        scores[title] = json.loads(text)
    return scores


def rows(network: str, reference: str, scores: dict[str, Scores]) -> list[str]:
    """The highest composite and one-to-one F are bold."""
    best = {key: max(own[key] for own in scores.values()) for key in ["composite", "f_one_to_one"]}
    lines = []
    for title, own in scores.items():
        cells = [
            ("**{}**" if own[key] == best.get(key) else "{}").format(f"{own[key]:{form}}")
            for key, form in FIGURES.items()
        ]
        lines.append("| " + " | ".join([network, reference, title, *cells]) + " |")
    refused = [title for title in METHODS if title not in scores]
    return [*lines, f"| {network} | {reference} | {', '.join(refused)} | cannot run | | | | |"] if refused else lines


def main() -> None:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    paths = {name: DATA / f"ppi/{name}.txt" for name in YEAST}
    found = {name: clusterings(path) for name, path in paths.items()}
    means = []
    pairs = []
    for reference, file in REFERENCES.items():
        each = {name: scored(paths[name], found[name], file) for name in YEAST}
        on_all = [title for title in METHODS if all(title in scores for scores in each.values())]
        of_all = {title: {key: mean(one[title][key] for one in each.values()) for key in FIGURES} for title in on_all}
        means += rows("yeast, mean", reference, of_all)
        for name, scores in each.items():
            pairs += rows(name, reference, scores)
    bioplex = DATA / "large/bioplex2.txt"
    human = rows("bioplex2", "CORUM", scored(bioplex, clusterings(bioplex), "corum_allComplexes.txt.zip"))
    header = ["| network | against | method | clusters | composite | one-to-one F | precision | F |"]
    header.append("|---|---|---|--:|--:|--:|--:|--:|")
    prose = PAGE.read_text().partition(MARK)[0]
    PAGE.write_text(prose + MARK + "\n" + "\n".join([*header, *means, *human, *pairs]) + "\n")


if __name__ == "__main__":
    main()
