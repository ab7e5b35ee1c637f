"""What lasts only while a file is open. All that undo must restore is in the scene instead."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .blender_types import Scene
from .job import Job

if TYPE_CHECKING:
    from pier_ifc import Results


@dataclass
class Session:
    job: Job | None = None  # an analysis or a recognition
    results: "Results | None" = None
    error: str = ""
    at_fault: tuple[str, ...] = ()

    check: Job | None = None  # of whether the results are stale
    seen: object = None  # the revision of the model and the basis that `stale` is about
    check_due: float | None = None
    stale: str = ""
    changed: tuple[str, ...] = ()
    moved: tuple[str, ...] = ()  # in Blender alone, so far
    touched: bool = True  # whether to look for those again

    def results_of(self, scene: Scene) -> "Results | None":
        """The full results behind the scene's list. Undo or a reopened file can leave none."""
        shown = self.results and run_name(self.results) == scene.pier_ifc.run
        return self.results if shown else None

    def stop_checking(self) -> None:
        if self.check:
            self.check.cancel()
        self.check = self.check_due = None

    def reset(self) -> None:
        self.stop_checking()
        if self.job:
            self.job.cancel()
        vars(self).update(vars(Session()))


def run_name(run: Any) -> str:
    """Of results, or of what a model has stored."""
    return f"{run.timestamp} {run.input_hash}" if run.input_hash else ""


session = Session()
