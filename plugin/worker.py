"""The other process, which does the long work. It is run by its path, and has no Blender."""

import pickle
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import pier_ifc


def work(task: str, model: str, text: str, bodies: bool) -> dict[str, Any]:
    answer: dict[str, Any] = {}
    try:
        basis = pier_ifc.parse_basis(text) if text else None
        if task == "verify":
            answer["currency"] = pier_ifc.verify(model, basis)
        elif task == "inspect":
            _tell("Recognising the pier", 0.2)
            answer["inspection"] = pier_ifc.inspect(model, basis, bodies=bodies)
            answer["basis"] = text or pier_ifc.read_stored(model).basis
        else:
            answer["results"] = pier_ifc.analyse(model, basis, progress=_tell)
    except pier_ifc.PierError as error:
        answer = {"error": str(error), "elements": error.elements}
        if bodies:  # so that there are objects to point at
            with suppress(pier_ifc.PierError):
                answer["inspection"] = pier_ifc.inspect(model, {}, bodies=True)
    return answer


def _tell(stage: str, done: float) -> None:
    print(f"progress {done:.3f} {stage}", flush=True)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    request = pickle.loads((folder / "request").read_bytes())
    (folder / "draft").write_bytes(pickle.dumps(work(**request), pickle.HIGHEST_PROTOCOL))
    (folder / "draft").rename(folder / "answer")
