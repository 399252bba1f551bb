"""The libraries and fonts that the program is built from, and their terms.

Run alone, it prints the list that About shows: python3 packaging/notices.py > assets/libraries.tsv
"""

import json
import re
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
TARGETS = ["x86_64-unknown-linux-gnu", "x86_64-pc-windows-msvc", "aarch64-apple-darwin"]
TERMS = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 100


@dataclass(frozen=True)
class Library:
    name: str
    version: str
    licence: str
    authors: str
    folder: Path

    def texts(self) -> list[str]:
        """Its files of terms, with those of any code or font that it carries."""
        files = [path for path in self.folder.rglob("*") if path.is_file() and holds_terms(path)]
        return [path.read_text(encoding="utf-8", errors="replace").strip() for path in sorted(files)]


def holds_terms(path: Path) -> bool:
    is_of_a_font = path.parent.name == "fonts" and path.suffix == ".txt"
    return is_of_a_font or (TERMS.search(path.name) is not None and path.suffix not in (".rs", ".toml", ".py"))


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked", "--quiet"]
    return subprocess.run(command, cwd=PROJECT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def libraries() -> list[Library]:
    """Those that end up in the program on any of the three systems. Tools of the build do not."""
    targets = [f"--target={target}" for target in TARGETS]
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", "--color=never", *targets)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    found = []
    for package in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        name, version = package["name"], package["version"]
        if package["source"] is not None and (name, f"v{version}") in linked:
            authors = ", ".join(package["authors"]) or f"the authors of {name}"
            licence = package["license"] or "its own terms"
            found.append(Library(name, version, licence, authors, Path(package["manifest_path"]).parent))
    return sorted(found, key=lambda library: (library.name, library.version))


def in_full() -> str:
    """Every library, and then each distinct text once, under the names of those that it covers."""
    lines = ["Coterie is built from these libraries and fonts, each under its own terms.", ""]
    covered = defaultdict(list)
    for library in libraries():
        title = f"{library.name} {library.version}"
        texts = dict.fromkeys(library.texts())
        remark = "" if texts else " It ships no text of its own, so the standard one applies."
        lines.append(f"{title}: {library.licence}. By {library.authors}.{remark}")
        for text in texts:
            covered[text].append(title)
    for text, titles in covered.items():
        lines += ["", RULE, ", ".join(titles), RULE, "", text]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for one in libraries():
        print(one.name, one.version, one.licence, sep="\t")
