"""The files of a run."""

import json
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from pier_ifc.errors import InputError
from pier_ifc.ifc.opening import Source, open_model
from pier_ifc.ifc.writing import analysed_file
from pier_ifc.report.entries import basis_entries
from pier_ifc.report.files import write_atomically
from pier_ifc.report.page import report_page
from pier_ifc.results import Results

PROPOSALS = "reinforcement.toml"
Place = str | PathLike[str]


def write_outputs(
    model: Place, results: Results, folder: Place, *, units: str = "si", per_case: bool = False
) -> list[Path]:
    """Write what `pier-ifc run` writes, for the file that was analysed. Gives the paths."""
    files = output_files(open_model(model), results, Path(folder), units, per_case)
    return write_sparing(files, [Path(model)])


def write_report(results: Results, path: Place, *, title: str = "Pier", units: str = "si") -> None:
    """Write the calculation report alone."""
    write_atomically({Path(path): report_page(results, title, units).encode()})


def output_files(
    source: Source, results: Results, folder: Path, units: str, per_case: bool
) -> dict[Path, bytes]:
    record = json.dumps(results.to_dict(per_case), ensure_ascii=True, allow_nan=False)
    entries = basis_entries(results.reinforcement)
    # Written even when empty, if an earlier run left one, so that no stale proposal stays.
    stale = (folder / PROPOSALS).is_file()
    return {
        folder / f"{Path(source.name).stem}.analysed.ifc": analysed_file(source, results),
        folder / "results.json": record.encode(),
        folder / "report.html": report_page(results, source.name, units).encode(),
        **(
            {folder / PROPOSALS: (entries or "# Nothing is proposed.\n").encode()}
            if entries or stale
            else {}
        ),
    }


def write_sparing(files: dict[Path, bytes], inputs: Iterable[Path]) -> list[Path]:
    for given in inputs:
        for output in files:
            if output.exists() and output.samefile(given):
                raise InputError(f"{output} is an input, and would be lost. Choose another --out.")
    write_atomically(files)
    return list(files)
