"""Times each step at its usual size and at ten times that.

python benches/growth.py [WORD ...]
"""

import sys
from collections.abc import Callable
from pathlib import Path

from measure import COTERIE, SCRATCH, command, expression_table, hub_network, once, planted_network, string_download


def network(scale: int) -> Path:
    return planted_network(5000 * scale, 60_000 * scale)


def hub(scale: int) -> Path:
    return hub_network(1500 * scale)


def weighted_hub(scale: int) -> Path:
    return hub_network(1500 * scale, is_weighted=True)


def table(scale: int) -> Path:
    return expression_table(2000 * scale)


def download(scale: int) -> Path:
    return string_download(20_000, 1_300_000 * scale)


def saved(scale: int) -> Path:
    path = SCRATCH / f"planted-{scale}.coterie"
    once([COTERIE, "export", network(scale), "-a", "clusterone", "-o", path])
    return path


STEPS: list[tuple[str, Callable[[int], Path], list[str]]] = [
    ("Reading a STRING download", download, ["info"]),
    ("ClusterONE", network, ["cluster", "-a", "clusterone"]),
    ("Iterated HCS", network, ["cluster", "-a", "hcs"]),
    ("Percolation at all k", network, ["cluster", "-a", "cpm", "-k", "all", "-F", "csv"]),
    ("LInCS", network, ["cluster", "-a", "lincs"]),
    ("MCL", network, ["cluster", "-a", "mcl"]),
    ("ClusterONE round one hub", hub, ["cluster", "-a", "clusterone"]),
    ("ClusterONE round one hub, weighted", weighted_hub, ["cluster", "-a", "clusterone"]),
    ("MCL round one hub", hub, ["cluster", "-a", "mcl"]),
    ("MCL round one hub, weighted", weighted_hub, ["cluster", "-a", "mcl"]),
    ("The curve of a network", network, ["curve"]),
    ("Layout and saving", network, ["export", "-o", str(SCRATCH / "out.coterie")]),
    ("Opening a saved analysis", saved, ["info"]),
    ("A PNG of it", saved, ["export", "-o", str(SCRATCH / "out.png")]),
    ("Correlation and its curve", table, ["curve"]),
    ("Ward", table, ["cluster", "-a", "hierarchical"]),
]


def main() -> None:
    print("| step | usual | ten times | growth | memory at ten times |\n|---|--:|--:|--:|--:|")
    for name, source, (verb, *flags) in STEPS:
        if len(sys.argv) == 1 or any(word in name for word in sys.argv[1:]):
            usual, large = (command(COTERIE, verb, source(scale), *flags) for scale in (1, 10))
            times = f"{usual.seconds:.3f} s | {large.seconds:.2f} s | {large.seconds / usual.seconds:.0f}"
            print(f"| {name} | {times} | {large.megabytes:,.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
