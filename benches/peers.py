"""Runs Coterie and a peer in turn on one input, checks that they agree, and prints the ratio of their times.

python benches/peers.py [NAME ...]
"""

import json
import os
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import fastcluster
import igraph
import networkx
import numpy as np
from measure import (
    COTERIE,
    DATA,
    SCRATCH,
    Timed,
    call,
    command,
    expression_table,
    hub_network,
    planted_network,
    string_download,
)
from scipy.cluster.hierarchy import fcluster
from scipy.spatial import cKDTree
from scipy.spatial.distance import pdist

Clusters = set[frozenset[str]]
BIOGRID = DATA / "ppi/biogrid_physical.txt"
COLLINS = DATA / "ppi/collins.txt"
HUMAN = DATA / "large/string_human.txt"


@dataclass
class Row:
    work: str
    peer: str
    ours: Timed
    peer_seconds: float
    agrees: bool
    check: str


def clusters_in(text: str) -> Clusters:
    return {frozenset(line.split()) for line in text.splitlines()}


def same(ours: Clusters, theirs: Clusters, least: float = 1.0) -> tuple[bool, str]:
    shared = len(ours & theirs)
    return shared >= least * max(len(ours), len(theirs)), f"{shared} of its {len(theirs)} clusters; we have {len(ours)}"


def graph_in(path: Path) -> Any:
    return igraph.Graph.TupleList(line.split()[:2] for line in path.read_text().splitlines()).simplify()


def cluster_one() -> Iterable[Row]:
    jar = os.environ.get("CLUSTERONE_JAR")
    if not jar:
        print("ClusterONE is skipped: set CLUSTERONE_JAR", file=sys.stderr)
        return
    ours, theirs = command(COTERIE, "cluster", HUMAN, "-a", "clusterone"), command("java", "-jar", jar, HUMAN)
    agreement = same(clusters_in(ours.output), clusters_in(theirs.output))
    yield Row("ClusterONE, string_human", "the authors' program", ours, theirs.seconds, *agreement)
    refusal = command(COTERIE, "cluster", HUMAN, "-a", "lincs", status=1)
    is_clear = "too many maximal cliques" in refusal.errors
    yield Row("LInCS, string_human", "that ClusterONE run", refusal, theirs.seconds, is_clear, "refuses at the limit")
    ours = command(COTERIE, "cluster", HUMAN, "-a", "cpm", "-k", "3")
    graph = graph_in(HUMAN)
    in_triangle = sum(value > 0 for value in graph.transitivity_local_undirected(mode="zero"))
    covers = len(set(ours.output.split())) == in_triangle
    yield Row("Percolation k = 3, string_human", "that ClusterONE run", ours, theirs.seconds, covers, "nodes covered")


def cliques() -> Iterable[Row]:
    for path in [BIOGRID, DATA / "large/biogrid_yeast_all.txt"]:
        graph = graph_in(path)
        seconds, listed = call(graph.maximal_cliques)
        names, largest = graph.vs["name"], max(map(len, listed))
        ours = command(COTERIE, "cluster", path, "-a", "cpm", "-k", "all", "-F", "json")
        found = json.loads(ours.output)["clusters"]
        largest_of: dict[str, int] = {}
        for clique in sorted(listed, key=len):
            largest_of.update((names[node], len(clique)) for node in clique)
        covers = all(
            {name for cluster in found if cluster["k"] == k for name in cluster["members"]}
            == {name for name, size in largest_of.items() if size >= k}
            for k in range(3, largest + 2)
        )
        peer = f"igraph, listing {len(listed):,} cliques"
        yield Row(f"Percolation at all k, {path.stem}", peer, ours, seconds, covers, "nodes covered at each k")
        ours = command(COTERIE, "cluster", path, "-a", "lincs")
        are_communities = clusters_in(ours.output) <= {frozenset(cluster["members"]) for cluster in found}
        yield Row(f"LInCS, {path.stem}", peer, ours, seconds, are_communities, "each is such a community")


def percolation() -> Iterable[Row]:
    graph = networkx.read_edgelist(COLLINS, data=False)
    seconds, theirs = call(lambda: set(networkx.community.k_clique_communities(graph, 4)))
    ours = command(COTERIE, "cluster", COLLINS, "-a", "cpm", "-k", "4")
    yield Row("Percolation k = 4, collins", "networkx", ours, seconds, *same(clusters_in(ours.output), theirs))


def iterated_hcs(graph: Any) -> Clusters:
    found: Clusters = set()
    while True:
        taken, before = set().union(*found), len(found)
        parts = [graph.subgraph([node for node in graph.vs if node["name"] not in taken])]
        while parts:
            part = parts.pop()
            if part.vcount() < 3:
                continue
            if not part.is_connected():
                parts += part.decompose()
            elif (cut := part.mincut()).value > part.vcount() / 2:
                found.add(frozenset(part.vs["name"]))
            else:
                parts += [part.subgraph(side) for side in cut.partition]
        if len(found) == before:
            return found


def highly_connected(graph: Any, text: str) -> bool:
    return all(graph.subgraph(list(names)).edge_connectivity() > len(names) / 2 for names in clusters_in(text))


def hcs() -> Iterable[Row]:
    graph = graph_in(COLLINS)
    seconds, theirs = call(lambda: iterated_hcs(graph))
    ours = command(COTERIE, "cluster", COLLINS, "-a", "hcs")
    check = f"all highly connected; {len(ours.output.split())} nodes to its {sum(map(len, theirs))}, as ties differ"
    agrees = highly_connected(graph, ours.output)
    yield Row("Iterated HCS, collins", "recursion on igraph's cut", ours, seconds, agrees, check)


def mcl() -> Iterable[Row]:
    theirs = command("mcl", BIOGRID, "--abc", "-te", "2", "-o", "-")
    ours = command(COTERIE, "cluster", BIOGRID, "-a", "mcl")
    agreement = same(clusters_in(ours.output), clusters_in(theirs.output), least=0.9)
    yield Row("MCL, biogrid_physical", "mcl on two threads", ours, theirs.seconds, *agreement)
    ours = command(COTERIE, "cluster", BIOGRID, "-a", "hcs")
    agrees = highly_connected(graph_in(BIOGRID), ours.output)
    yield Row("Iterated HCS, biogrid_physical", "that mcl run", ours, theirs.seconds, agrees, "all highly connected")


def earlier() -> Iterable[Row]:
    """The same whole command in an earlier build of Coterie, which must write the same bytes."""
    program = os.environ.get("COTERIE_EARLIER")
    if not program:
        print("The earlier build is skipped: set COTERIE_EARLIER", file=sys.stderr)
        return
    spellman = DATA / "expression/spellman_cellcycle_genes.tsv"
    planted = planted_network(50_000, 600_000)
    works: dict[str, list[str | Path]] = {
        "LInCS, DUD at its peak": [DATA / "molecules/dud_actives_21targets.smi", "-a", "lincs"],
        "LInCS, Spellman at 0.5": [spellman, "--threshold", "0.5", "-a", "lincs"],
        "ClusterONE, a weighted hub of 15,000": [hub_network(15_000, is_weighted=True), "-a", "clusterone"],
        "Iterated HCS, 50,000 nodes": [planted, "-a", "hcs"],
        "MCL, 50,000 nodes": [planted, "-a", "mcl"],
    }
    for work, words in works.items():
        ours, theirs = command(COTERIE, "cluster", *words), command(program, "cluster", *words)
        yield Row(work, "the earlier build", ours, theirs.seconds, ours.output == theirs.output, "the same bytes")


def values_in(table: Path) -> Any:
    return np.loadtxt(table, skiprows=1, usecols=range(1, 61))


def curve() -> Iterable[Row]:
    table = expression_table(2000)
    first, second = np.triu_indices(2000, 1)
    weights = np.corrcoef(values_in(table))[first, second]
    pairs = np.column_stack([first, second])

    def coefficient(threshold: float) -> float:
        graph = igraph.Graph(n=2000, edges=pairs[weights >= threshold].tolist())
        return float(graph.transitivity_avglocal_undirected(mode="zero"))

    seconds, theirs = call(lambda: [coefficient(step / 100) for step in range(101)])
    ours = command(COTERIE, "curve", table, "--json")
    found = [point["clustering_coefficient"] for point in json.loads(ours.output)["points"]]
    agrees = bool(np.allclose(found, theirs, rtol=0, atol=1e-6))
    yield Row("The curve, 2,000 genes", "igraph at each threshold", ours, seconds, agrees, "equal to 1e-6")


def ward() -> Iterable[Row]:
    table = expression_table(10_000)
    values = values_in(table)
    seconds, tree = call(lambda: fastcluster.linkage(pdist(values, "correlation"), "ward", preserve_input=False))
    ours = command(COTERIE, "cluster", table, "-a", "hierarchical")
    found = clusters_in(ours.output)
    labels = fcluster(tree, len(found), "maxclust")
    theirs = {frozenset(f"g{gene}" for gene in np.flatnonzero(labels == label)) for label in set(labels)}
    yield Row("Ward with Kelley's cut, 10,000 genes", "pdist and fastcluster", ours, seconds, *same(found, theirs))


def neighbours_kept(graph: Any, places: dict[str, list[float]]) -> float:
    """The mean share of a node's d neighbours that are among its d nearest nodes."""
    points = np.array([places[name] for name in graph.vs["name"]])
    tree = cKDTree(points)
    shares = [
        len(set(tree.query(points[node], len(neighbours) + 1)[1]) & set(neighbours)) / len(neighbours)
        for node, neighbours in enumerate(graph.get_adjlist())
    ]
    return float(np.mean(shares))


def layout() -> Iterable[Row]:
    graph, dot, cyjs = graph_in(BIOGRID), SCRATCH / "biogrid.dot", SCRATCH / "biogrid.cyjs"
    edges = "".join('"{}" -- "{}"\n'.format(*line.split()) for line in BIOGRID.read_text().splitlines())
    dot.write_text(f'graph {{\nnode [shape=point label=""]\n{edges}}}\n')
    theirs = command("sfdp", "-Goverlap=true", "-Gsplines=none", "-Tplain", dot)
    rows = [line.split() for line in theirs.output.splitlines() if line.startswith("node ")]
    their_share = neighbours_kept(graph, {row[1].strip('"'): [float(row[2]), float(row[3])] for row in rows})
    ours = command(COTERIE, "export", BIOGRID, "-o", cyjs)
    nodes = json.loads(cyjs.read_text())["elements"]["nodes"]
    share = neighbours_kept(graph, {node["data"]["name"]: list(node["position"].values()) for node in nodes})
    check = f"{share:.1%} of neighbours among the nearest, to its {their_share:.1%}"
    yield Row("Layout, biogrid_physical", "Graphviz sfdp", ours, theirs.seconds, share >= their_share, check)


def hubs() -> Iterable[Row]:
    graph = graph_in(BIOGRID)
    seconds, theirs = call(graph.betweenness)
    ours = command(COTERIE, "hubs", BIOGRID)
    found = {row[0]: float(row[2]) for row in map(str.split, ours.output.splitlines()[1:])}
    parts = graph.connected_components()
    sizes = np.array(parts.sizes())[parts.membership]
    shares = 2 * np.array(theirs) / np.maximum((sizes - 1) * (sizes - 2), 1)
    agrees = np.allclose([found[name] for name in graph.vs["name"]], shares, rtol=1e-9, atol=0)
    yield Row("Five measures of hubs, biogrid_physical", "igraph's betweenness", ours, seconds, agrees, "equal to 1e-9")


def cluster_map() -> Iterable[Row]:
    """Both are whole commands that end in a figure of the same run."""
    figure = SCRATCH / "bioplex.svg"
    export: list[str | Path] = [COTERIE, "export", DATA / "large/bioplex2.txt", "-a", "clusterone", "-o", figure]
    theirs = command(*export, "--view", "network")
    ours = command(*export, "--view", "map")
    # Each label has a halo, which is a text too, and has no fill.
    lines = sum("</text>" in line and 'fill="none"' not in line for line in figure.read_text().splitlines())
    check = f"{lines} lines of text in it"
    yield Row("A figure of the map, bioplex2", "our force layout's", ours, theirs.seconds, lines >= 50, check)


def reading() -> Iterable[Row]:
    path = string_download(20_000, 13_000_000)
    theirs = command("gzip", "-dc", path, keep_output=False)
    ours = command(COTERIE, "info", path, "--json")
    info = json.loads(ours.output)
    agrees = [info["nodes"], info["edges"], info["duplicates"]] == [20_000, 6_500_000, 6_500_000]
    yield Row("Reading STRING, 13 million rows", "gzip -dc", ours, theirs.seconds, agrees, "the counts")


BENCHMARKS: list[Callable[[], Iterable[Row]]] = [
    cluster_one,
    cliques,
    percolation,
    hcs,
    mcl,
    earlier,
    curve,
    layout,
    cluster_map,
    hubs,
    ward,
    reading,
]


def main() -> None:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    print("| work | peer | ours | its | its / ours | our memory | check |\n|---|---|--:|--:|--:|--:|---|")
    all_agree = True
    for benchmark in BENCHMARKS:
        for row in benchmark() if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1 else []:
            all_agree &= row.agrees
            ours, check = row.ours, row.check if row.agrees else f"FAILED: {row.check}"
            times = f"{ours.seconds:.3f} s | {row.peer_seconds:.2f} s | {row.peer_seconds / ours.seconds:,.2f}"
            print(f"| {row.work} | {row.peer} | {times} | {ours.megabytes:,.0f} MB | {check} |", flush=True)
    sys.exit(0 if all_agree else 1)


if __name__ == "__main__":
    main()
