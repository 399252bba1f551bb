"""Builds this system's installer and portable archive into target/packages.

Needs cargo-packager: cargo install cargo-packager --version 0.11.8 --locked
"""

import json
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import notices
from notices import PROJECT

SYSTEM = platform.system()
INSTALLERS = {"Linux": "deb", "Windows": "nsis", "Darwin": "dmg"}
MANUAL = ["README.md", "CITATION.cff", "CONTRIBUTING.md", "docs", "screenshots"]
# The window loads these while it runs, so no tool could find them in the program.
DEBIAN_NEEDS = [
    "libegl1",
    "libgl1",
    "libx11-xcb1",
    "libxcursor1",
    "libxi6",
    "libxkbcommon-x11-0",
    "libxrandr2",
    "shared-mime-info",
]
# What a Linux desktop needs to show the program and open its files, and where under share/ it looks.
DESKTOP_FILES = {
    "coterie.desktop": "applications/coterie.desktop",
    "coterie.svg": "icons/hicolor/scalable/apps/coterie.svg",
    "coterie.xml": "mime/packages/coterie.xml",
}


def run(*command: str | Path) -> None:
    subprocess.run(command, cwd=PROJECT, check=True)


def build_programs(target: Path) -> list[Path]:
    """The first is the one that a double click starts."""
    if SYSTEM != "Windows":
        run("cargo", "build", "--release", "--locked")
        return [target / "release/coterie"]
    icon = target / "coterie.res"
    run("llvm-rc", "/no-preprocess", f"/FO{icon}", PROJECT / "assets/coterie.rc")
    names = ["coterie-window", "coterie"]
    for name in names:
        flags = ["--release", "--locked", "--features=windowed", f"--bin={name}"]
        run("cargo", "rustc", *flags, "--", f"-Clink-arg={icon}")
    return [target / f"release/{name}.exe" for name in names]


def copy(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, destination, ignore=shutil.ignore_patterns("*.sh"))
    else:
        shutil.copy(source, destination)


def gather(folder: Path, programs: list[Path]) -> Path:
    """Fills the folder that becomes the archive. Gives the manual's place in it."""
    for program in programs:
        copy(program, folder / program.name)
    manual = folder / ("share/doc/coterie" if SYSTEM == "Linux" else "manual")
    for name in MANUAL:
        copy(PROJECT / name, manual / name)
    (manual / "NOTICES.txt").write_text(notices.in_full(), encoding="utf-8")
    if SYSTEM == "Linux":
        for name, place in DESKTOP_FILES.items():
            copy(PROJECT / "assets" / name, folder / "share" / place)
    return manual


def settings(package: dict[str, str], folder: Path, programs: list[Path], manual: Path) -> dict[str, object]:
    """For cargo-packager."""
    return {
        "name": "coterie",
        "productName": "Coterie",
        "identifier": "coterie.Coterie",
        "version": package["version"],
        "description": package["description"],
        "longDescription": "Opens a list of genes, an interaction network or similarity data, and maps its clusters.",
        "authors": ["The Coterie developers"],
        "publisher": "The Coterie developers",
        "category": "Education",
        "formats": [INSTALLERS[SYSTEM]],
        "outDir": str(folder.parent),
        "binariesDir": str(folder),
        "binaries": [{"path": program.stem, "main": program == programs[0]} for program in programs],
        "icons": [str(PROJECT / "assets/coterie.png")],
        "fileAssociations": [
            {
                "extensions": ["coterie"],
                "name": "Coterie.Analysis",
                "description": "Coterie analysis",
                "mimeType": "application/x-coterie",
            }
        ],
        "resources": [] if SYSTEM == "Linux" else [{"src": str(manual), "target": "manual"}],
        "linux": {"generateDesktopEntry": False},
        "deb": {
            "section": "science",
            "depends": [f"libc6 (>= {platform.libc_ver()[1]})", *DEBIAN_NEEDS],
            "files": {str(folder / "share"): "usr/share"},
        },
        "nsis": {"installerIcon": str(PROJECT / "assets/coterie.ico")},
        # Signed by no one, but a Mac with Apple's processor calls a bundle with no signature damaged.
        "macos": {"signingIdentity": "-"},
    }


def main() -> None:
    if shutil.which("cargo-packager") is None:
        sys.exit(__doc__)
    metadata = json.loads(notices.cargo("metadata", "--format-version=1", "--no-deps"))
    package = metadata["packages"][0]
    target = Path(metadata["target_directory"])
    packages = target / "packages"
    programs = build_programs(target)

    shutil.rmtree(packages, ignore_errors=True)
    system = "macos" if SYSTEM == "Darwin" else SYSTEM.lower()
    folder = packages / f"coterie-{package['version']}-{system}-{platform.machine().lower()}"
    manual = gather(folder, programs)
    kind = "zip" if SYSTEM == "Windows" else "gztar"
    shutil.make_archive(str(folder), kind, packages, folder.name, owner="root", group="root")
    run("cargo", "packager", "--config", json.dumps(settings(package, folder, programs, manual)))
    for path in sorted(packages.iterdir()):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            print(path)


if __name__ == "__main__":
    main()
