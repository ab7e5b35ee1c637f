"""A batch, from file to summary. A job that is done, and is unchanged, is not run again."""

import hashlib
import json
import os
import re
from collections.abc import Callable
from contextlib import closing, suppress
from functools import lru_cache
from os import PathLike
from pathlib import Path

from pier_ifc.basis.loading import basis_text, load_basis, read_toml, toml_tables
from pier_ifc.basis.study import Variant, changed, read_study
from pier_ifc.batch.job import Job, Outcome
from pier_ifc.batch.workers import in_processes, on_cluster
from pier_ifc.errors import InputError
from pier_ifc.ifc.opening import open_model, read_model
from pier_ifc.ifc.own_sets import Stored
from pier_ifc.report.files import refuse_unwritable, write_atomically
from pier_ifc.report.study import JobResult, Summary, summary_files

DONE = "job.json"  # written last


def run_batch(
    path: str | PathLike[str],
    folder: str | PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    units: str = "si",
    progress: Callable[[str, float], None] | None = None,
) -> Summary:
    """Run every job of a batch file into a folder of its own, and compare them."""
    variants, out = read_study(Path(path)), Path(folder)
    refuse_unwritable(out)
    tell, model_at = progress or (lambda stage, done: None), lru_cache(4)(read_model)
    homes, found = [out / _folder_name(each.name) for each in variants], dict[int, JobResult]()
    bases, digests = dict[int, str | None](), dict[int, str]()

    def make(number: int) -> Job:
        model = Path(variants[number].model or "")
        return Job(model.name, model_at(model), bases[number], units)

    def record(number: int, outcome: Outcome, resumed: bool = False) -> None:
        name = variants[number].name
        found[number] = JobResult(
            name, homes[number], outcome.passed, outcome.error, outcome.code, resumed
        )
        tell(f"{len(found)} of {len(variants)} done: {name}", len(found) / len(variants))

    for number, variant in enumerate(variants):
        try:
            bases[number] = _basis_of(variant)
            digests[number] = make(number).digest
        except InputError as error:
            record(number, Outcome(error=str(error), code=error.exit_code))
        else:
            if earlier := _earlier(homes[number], digests[number]):
                record(number, earlier, resumed=True)
    waiting = [number for number in range(len(variants)) if number not in found]
    count = workers or max(min(os.cpu_count() or 1, 8), 1)
    outcomes = (
        on_cluster(waiting, make, scheduler) if scheduler else in_processes(waiting, make, count)
    )
    with closing(outcomes):
        for number, outcome in outcomes:
            if outcome.files:
                mark = {
                    "digest": digests[number],
                    "passed": outcome.passed,
                    "files": list(outcome.files),
                }
                (homes[number] / DONE).unlink(missing_ok=True)
                files = {**outcome.files, DONE: json.dumps(mark).encode()}
                write_atomically({homes[number] / name: each for name, each in files.items()})
            record(number, outcome)
    summary = Summary.of([found[number] for number in sorted(found)])
    write_atomically({out / name: each for name, each in summary_files(summary, units).items()})
    return summary


def _folder_name(name: str) -> str:
    """Safe on every system, and apart from every other job's."""
    plain = re.sub(r"[\W_]+", "-", name).strip("-")[:60]
    return f"{plain}-{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def _basis_of(variant: Variant) -> str | None:
    """None leaves it to the model. With a change and no file, the model's own is changed."""
    if not variant.change:
        return basis_text(load_basis(variant.basis)) if variant.basis else None
    if variant.basis:
        tables = read_toml(Path(variant.basis))
    else:
        tables = toml_tables(Stored(open_model(variant.model).file).basis, "The stored basis")[0]
    return basis_text(load_basis(changed(tables, variant.change)))


def _earlier(home: Path, digest: str) -> Outcome | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        mark = json.loads((home / DONE).read_bytes())
        if mark["digest"] == digest and all((home / each).is_file() for each in mark["files"]):
            return Outcome(passed=bool(mark["passed"]))
    return None
