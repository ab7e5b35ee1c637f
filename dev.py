"""Development tasks. Needs only Python 3.11 or later; it makes its own environment.

python dev.py demo      analyse the sample wharf, into out/demo
python dev.py test      run the tests; further arguments go to pytest
python dev.py lint      run ruff, mypy and import-linter
python dev.py samples   rebuild the sample models
python dev.py verify    solve the verification problems, and rewrite docs/verification.md
python dev.py benchmark measure speed and memory beside OpenSeesPy and Pynite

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
    "test": [["pytest", "-q", "-n", "auto"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
    "samples": [["python", "-m", "sample_models.build"]],
    "verify": [["python", "-m", "verification"]],
    "benchmark": [["python", "-m", "benchmarks.run"]],
}
WITH_PEERS = ("verify", "benchmark")  # which are not built for every platform


def environment(oldest: bool, peers: bool) -> Path:
    """The folder of programs of an environment that is up to date."""
    folder = ROOT / (".venv" + "-oldest" * oldest + "-peers" * peers)
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    constraints = ROOT / ("constraints-oldest.txt" if oldest else "constraints.txt")
    recipe = constraints.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    wanted = hashlib.sha256(recipe + f"{sys.version} {ROOT}".encode()).hexdigest()
    stamp = folder / "installed"
    if not stamp.exists() or stamp.read_text() != wanted:
        print(f"Making the environment in {folder.name}", flush=True)
        venv.create(folder, clear=True, with_pip=True)
        pip = [
            str(programs / "python"),
            "-m",
            "pip",
            "install",
            "--disable-pip-version-check",
            "-q",
        ]
        subprocess.run(
            [*pip, "-c", constraints.name, "-e", ".[peers]" if peers else ".[dev]"],
            cwd=ROOT,
            check=True,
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
    try:
        programs = environment(oldest, task in WITH_PEERS)
        for program, *options in TASKS[task]:
            subprocess.run([str(programs / program), *options, *rest], cwd=ROOT, check=True)
    except subprocess.CalledProcessError as error:
        return error.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
