"""What the benchmarks share: timing a command with its peak memory, and seeded inputs."""

import gzip
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

PROJECT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("COTERIE_SHARED", PROJECT.parent / "shared")) / "data"
COTERIE = os.environ.get("COTERIE", str(PROJECT / "target/release/coterie"))
SCRATCH = PROJECT / "target/bench-inputs"

# On a busy machine, a command's processor time says more than the clock does.
IS_CPU_TIME = os.environ.get("COTERIE_CLOCK") == "cpu"

T = TypeVar("T")


@dataclass
class Timed:
    seconds: float
    megabytes: float
    output: str
    errors: str
    status: int


def command_clock() -> float:
    if not IS_CPU_TIME:
        return time.perf_counter()
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def once(words: list[str | Path], keep_output: bool = True) -> Timed:
    """GNU time reports the memory, since a child of this process would inherit this process's own peak."""
    with tempfile.NamedTemporaryFile("r") as memory:
        started = command_clock()
        done = subprocess.run(
            ["/usr/bin/time", "-q", "-f", "%M", "-o", memory.name, *words],
            stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            check=False,
        )
        seconds = command_clock() - started
        return Timed(seconds, int(memory.read()) / 1024, done.stdout or "", done.stderr, done.returncode)


def command(*words: str | Path, status: int = 0, keep_output: bool = True) -> Timed:
    """The median of up to five runs; a slow command gets fewer."""
    runs = [once(list(words), keep_output)]
    while len(runs) < 5 and sum(run.seconds for run in runs) < 8:
        runs.append(once(list(words), keep_output))
    if runs[0].status != status:
        raise SystemExit(f"{words} ended with status {runs[0].status}: {runs[0].errors}")
    return sorted(runs, key=lambda run: run.seconds)[(len(runs) - 1) // 2]


def call(work: Callable[[], T]) -> tuple[float, T]:
    """As `command`, for a Python peer's call alone."""
    times: list[float] = []
    while True:
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
        if len(times) == 5 or sum(times) >= 8:
            return sorted(times)[(len(times) - 1) // 2], result


def generated(name: str, write: Callable[[Path], None]) -> Path:
    path = SCRATCH / name
    if not path.exists():
        SCRATCH.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f"partial-{name}")
        write(partial)
        partial.rename(path)
    return path


def expression_table(genes: int) -> Path:
    """60 conditions, and modules of about 50 genes."""

    def write(path: Path) -> None:
        random = np.random.default_rng(1)
        profiles = random.normal(size=(genes // 50, 60))
        values = profiles[random.integers(len(profiles), size=genes)] + random.normal(size=(genes, 60))
        rows = [f"g{gene}\t" + "\t".join(f"{value:.3f}" for value in row) for gene, row in enumerate(values)]
        path.write_text("\n".join(["gene\t" + "\t".join(f"c{column}" for column in range(60)), *rows, ""]))

    return generated(f"expression-{genes}.tsv", write)


def planted_network(nodes: int, edges: int) -> Path:
    """Weighted, with half of the edges in groups that are three quarters complete."""

    def write(path: Path) -> None:
        random = np.random.default_rng(2)
        size = round(edges / nodes / 0.75) + 1
        pairs = {
            (a, b): random.uniform(0.5, 1)
            for b in range(nodes)
            for a in range(b - b % size, b)
            if random.random() < 0.75
        }
        while len(pairs) < edges:
            for a, b in np.sort(random.integers(nodes, size=(edges - len(pairs), 2))).tolist():
                if a != b:
                    pairs.setdefault((a, b), random.uniform(0.05, 0.5))
        path.write_text("".join(f"p{a}\tp{b}\t{weight:.3f}\n" for (a, b), weight in pairs.items()))

    return generated(f"planted-{nodes}-{edges}.tsv", write)


def hub_network(leaves: int, is_weighted: bool = False) -> Path:
    """One node joined to all the others. Weights, if any, all differ."""

    def write(path: Path) -> None:
        weights = np.random.default_rng(4).uniform(0.05, 1, size=leaves)
        endings = [f"\t{weight:.9f}" if is_weighted else "" for weight in weights]
        path.write_text("".join(f"hub\tleaf{leaf}{ending}\n" for leaf, ending in enumerate(endings)))

    return generated(f"hub-{leaves}{'-weighted' if is_weighted else ''}.tsv", write)


def string_download(proteins: int, rows: int) -> Path:
    """As STRING writes it: sorted by the first protein, with every pair in both directions."""

    def write(path: Path) -> None:
        random = np.random.default_rng(3)
        pairs = np.sort(random.integers(proteins, size=(rows, 2)))
        codes = np.unique(pairs[pairs[:, 0] != pairs[:, 1]] @ [proteins, 1])
        first, second = np.divmod(random.permutation(codes)[: rows // 2], proteins)
        table = np.column_stack([first, second, random.integers(150, 1000, size=len(first))])
        table = np.concatenate([table, table[:, [1, 0, 2]]])
        names = [f"9606.ENSP{17 * protein + 233:011}" for protein in range(proteins)]
        with gzip.open(path, "wt", compresslevel=6) as out:
            out.write("protein1 protein2 combined_score\n")
            for part in np.array_split(table[np.argsort(table[:, 0], kind="stable")], 100):
                out.write("".join(f"{names[a]} {names[b]} {score}\n" for a, b, score in part.tolist()))

    return generated(f"string-{rows}.txt.gz", write)
