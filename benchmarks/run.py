"""Prints the ratios in docs/performance.md. Each job runs in a fresh process, on one thread."""

import os
import resource
import sys
import tracemalloc

import numpy as np

import pier_ifc
from benchmarks import contenders
from benchmarks.sections import compare_sections
from benchmarks.shell_wharf import solve_shell_wharf
from benchmarks.timing import apart, best_of
from benchmarks.wharf_frame import lumped_mass, random_loads, wharf_frame
from pier_solver.arrays import Floats
from sample_models.build import wharf
from sample_models.builder import Builder

BENTS, CASES = 200, 100
SYSTEMS = ("SparseGeneral", "Mumps", "SparseSYM", "BandSPD")


def timed(name: str, bents: int, repeats: int, *options: str) -> tuple[float, Floats]:
    model = wharf_frame(bents)
    given = lumped_mass(model) if "modes" in name else random_loads(model, CASES)
    return best_of(repeats, lambda: getattr(contenders, name)(model, given, *options))


def our_time(bents: int) -> float:
    return timed("our_statics", bents, 5)[0]


def peak_memory(bents: int) -> int:
    """Of the arrays that the job holds at once, its loads included."""
    tracemalloc.start()
    model = wharf_frame(bents)
    contenders.our_statics(model, random_loads(model, CASES))
    return tracemalloc.get_traced_memory()[1]


def shell_wharf() -> tuple[float, tuple[int, int], float]:
    seconds, counts = best_of(1, solve_shell_wharf)
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, counts, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def reading(bents: int) -> float:
    model = wharf(Builder("long"), units=1, bents=bents).finish()
    return best_of(2, lambda: pier_ifc.inspect(model))[0]


def compare(job: str, systems: tuple[str, ...]) -> None:
    ours, answer = apart(timed, f"our_{job}", BENTS, 5)
    theirs = {name: apart(timed, f"opensees_{job}", BENTS, 3, name) for name in systems}
    best = min(theirs, key=lambda name: theirs[name][0])
    seconds, other = theirs[best]
    agreement = np.abs(answer - other).max() / np.abs(other).max()
    print(
        f"{job}: {seconds / ours:.1f}× faster than OpenSeesPy with {best} "
        f"({ours:.3f} s against {seconds:.2f} s), agreeing within {agreement:.0e}"
    )


def main() -> None:
    os.environ |= dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"], "1")
    # First, since a process inherits the peak memory of its parent.
    seconds, (piles, shells), peak = apart(shell_wharf)
    print(f"{piles} piles, {shells} shells, {CASES} cases: {peak / 1e9:.2f} GB, {seconds:.0f} s")
    compare("statics", SYSTEMS)
    compare("modes", SYSTEMS[:2])  # with SparseSYM its eigenvalues are wrong
    ours, theirs = apart(timed, "our_statics", 20, 5), apart(timed, "pynite_statics", 20, 1)
    axial = np.abs(ours[1][:, 0] - theirs[1][:, 0]).max() / np.abs(ours[1][:, 0]).max()
    print(f"statics, 20 bents: {theirs[0] / ours[0]:.0f}× faster than Pynite, within {axial:.0e}")
    for small in (BENTS // 10, BENTS):
        times = [apart(our_time, bents) for bents in (small, 10 * small)]
        memory = [apart(peak_memory, bents) for bents in (small, 10 * small)]
        print(
            f"{small} to {10 * small} bents: {times[1] / times[0]:.1f}× the time, "
            f"{memory[1] / memory[0]:.1f}× the memory"
        )
    apart(compare_sections)
    growth = apart(reading, 445) / apart(reading, 45)
    print(f"recognising 2,000 piles, not 200: {growth:.1f}× the time")


if __name__ == "__main__":
    main()
