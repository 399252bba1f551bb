"""Holds Leiden, Girvan-Newman and k-means against igraph and scikit-learn, and times Contrast against ClusterONE.

python benches/methods.py [--untimed]

Our time is the whole command's. A peer's is that of reading the file and clustering it, without starting Python.
With --untimed, everything runs once and only the answers are checked.
"""

import random
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import igraph
import numpy as np
from measure import COTERIE, DATA, SCRATCH, Timed, call, command, expression_table, once
from sklearn.cluster import KMeans

IS_TIMED = "--untimed" not in sys.argv
YEAST = ["collins", "gavin", "krogan_core", "krogan_extended", "biogrid_physical"]
MODULARITY_TOLERANCE = 0.003
SPREAD_TOLERANCE = 1.02

T = TypeVar("T")


@dataclass
class Row:
    work: str
    peer: str
    seconds: float
    peer_seconds: float
    agrees: bool
    check: str


def cluster(path: Path, *flags: str) -> Timed:
    words: list[str | Path] = [COTERIE, "cluster", path, "-a", *flags]
    return command(*words) if IS_TIMED else once(words)


def peer(work: Callable[[], T]) -> tuple[float, T]:
    return call(work) if IS_TIMED else (0.0, work())


def labels_in(run: Timed, names: Iterable[str]) -> list[int]:
    label_of = {name: label for label, line in enumerate(run.output.splitlines()) for name in line.split("\t")}
    return [label_of[name] for name in names]


def graph_in(path: Path) -> Any:
    graph = igraph.Graph.Read_Ncol(str(path), directed=False)
    if not graph.is_weighted():
        graph.es["weight"] = 1.0
    return graph.simplify(combine_edges="max")


def igraph_leiden(path: Path, iterations: int) -> Any:
    random.seed(1)
    return graph_in(path).community_leiden("modularity", weights="weight", n_iterations=iterations)


def leiden() -> Iterable[Row]:
    for name in YEAST:
        path = DATA / f"ppi/{name}.txt"
        ours = cluster(path, "leiden")
        graph = graph_in(path)
        found = igraph.VertexClustering(graph, labels_in(ours, graph.vs["name"]))
        modularity = graph.modularity(found, "weight")
        are_connected = all(part.is_connected() for part in found.subgraphs())
        for iterations, title in [(2, "igraph, its default 2 passes"), (-1, "igraph, until stable")]:
            seconds, theirs = peer(partial(igraph_leiden, path, iterations))
            target = graph.modularity(theirs.membership, "weight")
            agrees = are_connected and modularity >= target - MODULARITY_TOLERANCE
            check = f"modularity {modularity:.4f} to its {target:.4f}; all connected"
            yield Row(f"Leiden, {name}", title, ours.seconds, seconds, agrees, check)


def girvan_newman() -> Iterable[Row]:
    """igraph takes the first of equal edges, so it is given them in the order of their names."""
    sif = (DATA / "formats/sif/galFiltered.sif").read_text().splitlines()
    rows = [line.split() for line in sif]
    pairs = sorted({(min(row[0], end), max(row[0], end)) for row in rows for end in row[2:] if end != row[0]})
    path = SCRATCH / "galFiltered.txt"
    path.write_text("".join(f"{a}\t{b}\n" for a, b in pairs))
    graph = igraph.Graph.TupleList(pairs)
    seconds, theirs = peer(lambda: graph.community_edge_betweenness().as_clustering())
    ours = cluster(path, "girvan-newman")
    distance = igraph.compare_communities(labels_in(ours, graph.vs["name"]), theirs, method="split-join")
    check = f"the same {len(theirs)} clusters" if distance == 0 else f"{distance:.0f} moves apart"
    yield Row("Girvan-Newman, galFiltered", "igraph", ours.seconds, seconds, distance == 0, check)


def profiles_in(path: Path) -> tuple[list[str], Any]:
    """As z-scores, which is how rows that are compared by Pearson's correlation are clustered."""
    rows = [line.split("\t") for line in path.read_text().splitlines()[1:]]
    values = np.array([row[1:] for row in rows], dtype=float)
    return [row[0] for row in rows], (values - values.mean(1, keepdims=True)) / values.std(1, keepdims=True)


def fingerprints_in(path: Path) -> tuple[list[str], Any]:
    rows = [line.split("\t") for line in path.read_text().splitlines() if not line.startswith("#")]
    bits = [np.unpackbits(np.frombuffer(bytes.fromhex(row[0]), dtype=np.uint8)) for row in rows]
    return [row[1] for row in rows], np.array(bits, dtype=float)


def sklearn_spread(read: Callable[[Path], tuple[list[str], Any]], path: Path, count: int) -> float:
    return float(KMeans(count, n_init=10, random_state=1).fit(read(path)[1]).inertia_)


def k_means() -> Iterable[Row]:
    genes = 10_000 if IS_TIMED else 1_000
    cases = [
        (f"{genes:,} genes", expression_table(genes), profiles_in, 20),
        ("264 fingerprints", DATA / "molecules/merck_fep_8series.fps", fingerprints_in, 8),
    ]
    for title, path, read, count in cases:
        ours = cluster(path, "kmeans", "-k", str(count))
        seconds, theirs = peer(partial(sklearn_spread, read, path, count))
        names, points = read(path)
        labels = np.array(labels_in(ours, names))
        spread = sum(((points[labels == one] - points[labels == one].mean(0)) ** 2).sum() for one in range(count))
        agrees = spread <= SPREAD_TOLERANCE * theirs
        check = f"{spread / theirs:.4f} of its sum of squares"
        yield Row(f"k-means, k = {count}, {title}", "scikit-learn", ours.seconds, seconds, agrees, check)


def complexes() -> Iterable[Row]:
    path = DATA / "large/string_human.txt"
    theirs = cluster(path, "clusterone")
    for name, title in [("contrast", "Contrast"), ("mcode", "MCODE")]:
        ours = cluster(path, name)
        count = len(ours.output.splitlines())
        yield Row(f"{title}, string_human", "our ClusterONE", ours.seconds, theirs.seconds, count > 0, f"{count} found")


def main() -> None:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    print("| work | peer | ours | its | its / ours | check |\n|---|---|--:|--:|--:|---|")
    all_agree = True
    for benchmark in [leiden, girvan_newman, k_means, *([complexes] if IS_TIMED else [])]:
        for row in benchmark():
            all_agree &= row.agrees
            times = f"{row.seconds:.3f} s | {row.peer_seconds:.3f} s | {row.peer_seconds / row.seconds:.2f}"
            check = row.check if row.agrees else f"FAILED: {row.check}"
            print(f"| {row.work} | {row.peer} | {times if IS_TIMED else '| |'} | {check} |", flush=True)
    sys.exit(0 if all_agree else 1)


if __name__ == "__main__":
    main()
