"""Installs pier-ifc as a user would, away from the checkout, and runs its demo.

`python -m tools.try_install` tries a wheel, and then the git URL of the last commit.
"""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OUTPUTS = ("wharf.analysed.ifc", "results.json", "report.html", "issues.bcf", "tables.xlsx")


def try_demo(programs: Path, folder: Path) -> None:
    folder.mkdir()
    subprocess.run([programs / "pier-ifc", "demo"], cwd=folder, check=True, stdout=subprocess.PIPE)
    subprocess.run([programs / "pier-ifc", "templates"], cwd=folder, check=True)
    out = folder / "demo-results"
    if lacking := [each for each in OUTPUTS if not (out / each).is_file()]:
        sys.exit(f"The demo wrote no {', '.join(lacking)}.")
    elements = json.loads((out / "results.json").read_bytes())["elements"].values()
    if {each["status"] for each in elements if each["role"] == "pile"} != {"PASS"}:
        sys.exit("The demo's piles do not pass.")
    print(f"The demo runs from {folder.name}.", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        venv.create(scratch / "environment", with_pip=True)
        programs = scratch / "environment" / ("Scripts" if os.name == "nt" else "bin")

        def pip(*arguments: str | Path) -> None:
            command = [str(programs / "python"), "-m", "pip", "--disable-pip-version-check", "-q"]
            subprocess.run([*command, *arguments], cwd=scratch, check=True)

        pip("wheel", "--no-deps", ROOT)
        pip("install", "--no-compile", "-c", ROOT / "constraints.txt", *scratch.glob("*.whl"))
        try_demo(programs, scratch / "a wheel")
        pip("uninstall", "-y", "pier-ifc")
        pip("install", "-c", ROOT / "constraints.txt", f"git+{ROOT.as_uri()}")
        try_demo(programs, scratch / "a git URL")


if __name__ == "__main__":
    main()
