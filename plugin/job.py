"""Work in another process: Blender stays responsive, and a cancel or a crash costs it nothing."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

WORKER = Path(__file__).with_name("worker.py")
# The bundled wheels are on Blender's search path, but not on that of a bare interpreter.
START = (
    "import runpy, sys; sys.path[:] = sys.argv[3:]; runpy.run_path(sys.argv[2], None, '__main__')"
)


class Job:
    def __init__(self, task: str, model: Callable[[Path], Path], text: str, bodies: bool) -> None:
        """`model` gives the file to read, and may write it into the folder that it is given."""
        self._scratch = tempfile.TemporaryDirectory(prefix="pier-ifc-", ignore_cleanup_errors=True)
        self._folder = folder = Path(self._scratch.name)
        request = {"task": task, "model": str(model(folder)), "text": text, "bodies": bodies}
        (folder / "request").write_bytes(pickle.dumps(request))
        command = [sys.executable, "-c", START, str(folder), str(WORKER), *sys.path]
        with (folder / "log").open("wb") as log:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        self.cancelled = False

    @property
    def finished(self) -> bool:
        return self._process.poll() is not None

    def _log(self) -> list[str]:
        return (self._folder / "log").read_text("utf-8", "replace").splitlines()

    def progress(self) -> tuple[str, float]:
        told = [line.split(" ", 2) for line in self._log() if line.startswith("progress ")]
        whole = [each for each in told if len(each) == 3]
        return (whole[-1][2], float(whole[-1][1])) if whole else ("Starting", 0.0)

    def answer(self) -> dict[str, Any]:
        """Waits for it."""
        code = self._process.wait()
        try:
            answer: dict[str, Any] = pickle.loads((self._folder / "answer").read_bytes())
        except FileNotFoundError:
            log = [line for line in self._log() if not line.startswith("progress ")]
            print("\n".join(log), file=sys.stderr)
            cause = log[-1] if log else "It may have run out of memory."
            answer = {"error": f"The analysis stopped, with exit code {code}. {cause}"}
        self._scratch.cleanup()
        return answer

    def cancel(self) -> None:
        self.cancelled = True
        self._process.kill()
        self._process.wait()
        self._scratch.cleanup()
