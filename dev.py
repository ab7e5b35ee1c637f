"""Development tasks. Needs only Python 3.11 or later; it makes its own environments.

python dev.py demo        analyse the sample wharf, into out/demo
python dev.py setup       make the environment, and nothing else
python dev.py test        run the tests; further arguments go to pytest
python dev.py lint        run ruff, mypy and import-linter
python dev.py addon       build the Blender add-on into dist/; with --all, for every platform
python dev.py test-addon  build it, install it in Blender's Python module, and test it there
python dev.py try-install install a wheel, then the last commit, and run the demo from each
python dev.py samples     rebuild the sample models
python dev.py docs        rewrite the page of keys and the JSON Schema
python dev.py verify      solve the verification problems, and rewrite docs/verification.md
python dev.py benchmark   measure speed and memory beside OpenSeesPy and Pynite

With --oldest first, a task runs on the oldest numpy and IfcOpenShell that are supported.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
TASKS = {
    "demo": [["pier-ifc", "demo", "--out", "out/demo"]],
    "test": [["pytest", "-q", "-n", "auto", "--dist", "worksteal"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
    "setup": [],
    "addon": [["python", "-m", "tools.addon"]],
    "test-addon": [["pytest", "-q", "-c", "tests/plugin/pytest.ini", "tests/plugin"]],
    "try-install": [["python", "-m", "tools.try_install"]],
    "samples": [["python", "-m", "sample_models.build"]],
    "docs": [["python", "-m", "tools.reference"]],
    "verify": [["python", "-m", "verification"]],
    "benchmark": [["python", "-m", "benchmarks.run"], ["python", "-m", "benchmarks.whole_run"]],
}
INSTALLS = {
    "": ["-e", ".[dev]"],
    "-peers": ["-e", ".[peers]"],  # which are not built for every platform
    "-blender": ["bpy", "bcf-client", "pytest"],  # with IfcOpenShell. All else is in the zip.
}
HOMES = {"verify": "-peers", "benchmark": "-peers", "test-addon": "-blender"}
BLENDER_PATIENCE = 900  # s; its Python module can hang


def environment(oldest: bool, kind: str) -> Path:
    """The folder of programs of an environment that is up to date."""
    python = "" if sys.version_info[:2] == (3, 11) else "-{}.{}".format(*sys.version_info)
    folder = ROOT / (".venv" + python + "-oldest" * oldest + kind)
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    # Blender on Python 3.11 has numpy 1.26.
    old = oldest or (kind == "-blender" and sys.version_info[:2] == (3, 11))
    constraints = ROOT / ("constraints-oldest.txt" if old else "constraints.txt")
    recipe = constraints.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    wanted = hashlib.sha256(recipe + f"{sys.version} {ROOT}".encode()).hexdigest()
    stamp = folder / "installed"
    if not stamp.exists() or stamp.read_text() != wanted:
        print(f"Making the environment in {folder.name}", flush=True)
        venv.create(folder, with_pip=True, clear=True)
        pip = [str(programs / "python"), "-m", "pip", "--disable-pip-version-check", "-q"]
        subprocess.run(
            [*pip, "install", "-c", constraints.name, *INSTALLS[kind]], cwd=ROOT, check=True
        )
        stamp.write_text(wanted)
    return programs


def main(arguments: list[str]) -> int:
    oldest = arguments[:1] == ["--oldest"]
    task, *rest = arguments[oldest:] or [""]
    if task not in TASKS:
        print(__doc__)
        return 0 if task in ("", "-h", "--help") else 2
    if sys.hexversion < 0x030B0000 or (oldest and sys.hexversion >= 0x030D0000):
        print("This needs Python 3.11 or later; --oldest needs 3.11 or 3.12, for numpy 1.26.")
        return 2
    patience = None
    if task == "test-addon":
        if sys.version_info[:2] not in ((3, 11), (3, 13)):
            print("Blender's Python module is built for Python 3.11 and 3.13 alone.")
            return 2
        if code := main(["--oldest"] * oldest + ["addon"]):
            return code
        patience = BLENDER_PATIENCE
        os.environ["PIER_IFC_PYTHON"] = str(environment(oldest, "") / "python")
    try:
        programs = environment(oldest, HOMES.get(task, ""))
        for program, *options in TASKS[task]:
            command = [str(programs / program), *options, *rest]
            subprocess.run(command, cwd=ROOT, check=True, timeout=patience)
    except subprocess.CalledProcessError as error:
        return error.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
