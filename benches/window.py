"""Works the real window on 20,000 nodes and 500,000 edges, and prints what its frames and cancellations took.

xvfb-run -s '-screen 0 1280x800x24' python benches/window.py
"""

import os
import subprocess
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from measure import COTERIE, DATA, SCRATCH, expression_table, generated, once, planted_network, string_download


def xdotool(script: str) -> None:
    subprocess.run(["xdotool", *script.split()], check=True, stdout=subprocess.DEVNULL)


def sweep(x: int, y: int, dx: int, dy: int, between: str = "") -> str:
    return " ".join(f"mousemove {x + dx * step // 90} {y + dy * step // 90} {between} sleep 0.03" for step in range(90))


def drag(x: int, y: int, dx: int, dy: int, button: int = 1) -> str:
    return f"mousemove {x} {y} sleep 0.2 mousedown {button} {sweep(x, y, dx, dy)} mouseup {button}"


class Window:
    def __init__(self, file: Path) -> None:
        self.home = tempfile.TemporaryDirectory()
        environment = os.environ | {"COTERIE_TIMINGS": "1", "XDG_DATA_HOME": self.home.name}
        self.process = subprocess.Popen([COTERIE, file], env=environment, stderr=subprocess.PIPE, text=True)
        self.lines: list[list[str]] = []
        threading.Thread(target=self.listen, daemon=True).start()
        xdotool("search --sync --onlyvisible --name Coterie windowmove %1 0 0 windowfocus %1")

    def listen(self) -> None:
        for line in self.process.stderr or []:
            self.lines.append(line.rstrip("\n").split("\t"))

    def rest(self) -> None:
        """An idle window draws no frames, so this waits until there are none."""
        seen = -1
        while seen != len(self.lines):
            seen = len(self.lines)
            time.sleep(1.5)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()


def measured(window: Window, name: str, script: str, wait: Callable[[], None] = lambda: None) -> None:
    first, started = len(window.lines), time.perf_counter()
    xdotool(script)
    rate = (len(window.lines) - first) / (time.perf_counter() - started)
    wait()
    times = np.array([line[1:] for line in window.lines[first:] if line[0] == "frame"], dtype=float)
    own, whole = np.percentile(times, 95, axis=0)
    print(f"| {name} | {len(times)} | {own:.1f} ms | {whole:.1f} ms | {rate:.0f} |", flush=True)
    window.rest()


def frames(saved: Path) -> None:
    window = Window(saved)
    window.rest()
    measure = partial(measured, window)
    print("| while | frames | our own time | with software drawing | frames a second |\n|---|--:|--:|--:|--:|")
    measure("hovering", sweep(450, 250, 300, 250))
    measure("panning", drag(500, 300, 150, 100, button=2))
    measure("zooming", sweep(600, 380, 9, 9, "click 4") + " key f")
    measure(
        "selecting", sweep(450, 250, 300, 250, "click 1") + f" keydown shift {drag(420, 200, 350, 300)} keyup shift"
    )
    xdotool("key Escape 2")
    window.rest()
    measure("hovering over the map", sweep(450, 250, 300, 250))
    measure("zooming the map", sweep(600, 380, 9, 9, "click 4") + " key f")
    measure("selecting on the map", sweep(450, 250, 300, 250, "click 1"))
    measure("changing the view", "key Escape " + "key 3 sleep 0.6 key 1 sleep 0.6 key 2 sleep 0.6 " * 3 + "key 3")
    measure("scrolling the cards", sweep(600, 380, 9, 9, "click 5"))
    xdotool("key 1")
    window.rest()
    measure(
        "scrolling the edge table", "key Escape mousemove 410 757 click 1 sleep 2 " + sweep(500, 650, 9, 9, "click 5")
    )
    xdotool("mousemove 285 757 click 1")
    window.rest()
    measure("dragging the threshold", drag(320, 620, 300, 0), window.rest)
    measure("clustering and laying out", "key ctrl+r sleep 3", window.rest)
    window.close()


def heat_map() -> None:
    """Drags the slider of the Heat map tab, which shows all the genes by their clusters."""
    saved = SCRATCH / "genes.coterie"
    once([COTERIE, "export", expression_table(5000), "-a", "mcl", "-o", saved])
    window = Window(saved)
    window.rest()
    xdotool("mousemove 427 757 sleep 0.2 click 1")
    window.rest()
    measured(window, "dragging the threshold of 5,000 genes, with their heat map", drag(300, 405, 110, 0), window.rest)
    window.close()


def gene_sets() -> Path:
    """5,000 sets of 200 of the planted network's nodes."""

    def write(path: Path) -> None:
        members = np.random.default_rng(4).integers(20_000, size=(5000, 200))
        path.write_text("".join(f"set{n}\t\tp" + "\tp".join(map(str, row)) + "\n" for n, row in enumerate(members)))

    return generated("sets.gmt", write)


def menu(x: int, y: int) -> str:
    return f"mousemove {x} 12 sleep 0.2 click 1 sleep 0.4 mousemove {x + 40} {y} sleep 0.2 click 1"


def typed(path: Path) -> list[str]:
    """Answers the dialog that stands in for the desktop's own."""
    return ["sleep 1", f"type {path}", "sleep 0.3 key Return"]


def cancellations(saved: Path) -> None:
    """Cancels each job at ever later moments, until it ends before that."""
    delays: dict[str, float] = defaultdict(float)

    def note(window: Window) -> bool:
        time.sleep(0.6)
        cancelled = [line for line in window.lines if line[0] == "cancel" and line[2]]
        window.lines.clear()
        for _, milliseconds, phase in cancelled:
            delays[phase] = max(delays[phase], float(milliseconds))
        return bool(cancelled)

    for file in [string_download(20_000, 13_000_000), expression_table(20_000)]:
        for step in range(1, 40):
            window = Window(file)
            xdotool(f"sleep {0.45 * step} key ctrl+period")
            was_running = note(window)
            window.close()
            if not was_running:
                break
    # The heights at which the list of algorithms opens, and of ClusterONE, HCS, LInCS, MCL, Contrast and Leiden in it.
    runs = [(DATA / "large/string_human.txt", (128, row)) for row in (176, 352, 398, 263, 199, 286)]
    runs += [(DATA / "large/biogrid_yeast_all.txt", (128, 398)), (expression_table(10_000), (173, 221))]
    for file, clicks in runs:
        window = Window(file)
        window.rest()
        for y in clicks:
            xdotool(f"mousemove 110 {y} sleep 0.2 click 1 sleep 0.4")
        for step in range(14):
            xdotool(f"key ctrl+r sleep {0.08 * 1.4**step} key ctrl+period")
            if not note(window):
                break
        window.close()
    window = Window(saved)
    folder = Path(window.home.name)
    # Each job with the keys that stop it: undo does so for a layout.
    jobs = [([menu(160, 330)], "ctrl+z"), ([menu(160, 98) + " sleep 0.5 key Return"], "ctrl+period")]
    jobs += [(["key ctrl+s"], "ctrl+period")]
    for ending in ["png", "svg", "pdf", "graphml", "cx2", "cyjs", "tsv"]:
        jobs.append((["key ctrl+e sleep 0.5 key Return", *typed(folder / f"out.{ending}")], "ctrl+period"))
    jobs.append(([menu(22, 291), *typed(gene_sets())], "ctrl+period"))
    for scripts, stop in jobs:
        for step in range(7):
            window.rest()
            for script in scripts:
                xdotool(script)
            xdotool(f"sleep {0.05 * 1.9**step} key {stop}")
            if not note(window):
                break
    window.close()
    print("\n| cancelled while | longest until its thread had stopped |\n|---|--:|")
    for phase, milliseconds in sorted(delays.items()):
        print(f"| {phase} | {milliseconds:.0f} ms |")


if __name__ == "__main__":
    analysis = SCRATCH / "window.coterie"
    once([COTERIE, "export", planted_network(20_000, 500_000), "-a", "clusterone", "-o", analysis])
    frames(analysis)
    heat_map()
    cancellations(analysis)
