"""What was found, put into the scene: the list of elements, the notes, and marks on objects."""

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import colours, project
from .blender_types import Scene
from .session import run_name

if TYPE_CHECKING:
    from pier_ifc import Results

WHY = "pier_ifc_role_reason"
ORDER = ("FAIL", "INCOMPLETE", "PASS", "NOT_ANALYSED")


def take_results(scene: Scene, results: "Results") -> None:
    record = results.to_dict()
    worst_first = {key: record["elements"][key] for key, _ in results.worst_first()}
    _list(scene, run_name(results), worst_first)
    _mark_roles(scene, {key: {"role": each["role"]} for key, each in worst_first.items()})
    _note(scene, record)


def take_stored(scene: Scene, stored: Any) -> None:
    """The property sets hold each element's verdict, and its governing check alone in full."""
    elements = {}
    for key, own in stored.elements.items() if stored.input_hash else ():
        governing = {
            "id": own.get("GoverningCheck"),
            "clause": own.get("Clause", ""),
            "combination": own.get("GoverningCombination", ""),
            "utilisation": own.get("Utilisation"),
        }
        elements[key] = {
            "name": own["Name"],
            "status": own["Status"] if own.get("Status") in ORDER else ORDER[-1],
            "reason": own.get("Reason", ""),
            "utilisation": own.get("Utilisation"),
            "governing": governing["id"],
            "checks": [governing] if governing["id"] else [],
        }
    worst_first = sorted(
        elements.items(), key=lambda e: (ORDER.index(e[1]["status"]), -(e[1]["utilisation"] or 0))
    )
    _list(scene, run_name(stored), dict(worst_first))
    scene.pier_ifc.notes.clear()


def take_inspection(scene: Scene, inspection: Mapping[str, Any]) -> None:
    _mark_roles(scene, inspection["elements"])
    if not scene.pier_ifc.run:
        _note(scene, inspection)


def forget(scene: Scene) -> None:
    _list(scene, "", {})
    scene.pier_ifc.notes.clear()


def _list(scene: Scene, run: str, worst_first: Mapping[str, Mapping[str, Any]]) -> None:
    settings = scene.pier_ifc
    settings.run = run
    settings.elements.clear()
    worst: dict[str, Mapping[str, Any]] = {}
    for key, element in worst_first.items():
        global_id, _, member = key.partition("#")
        row = settings.elements.add()
        row.name = (element["name"] or global_id) + f" #{member}" * bool(member)
        row.global_id, row.status = global_id, element["status"]
        row.utilisation = -1.0 if element["utilisation"] is None else element["utilisation"]
        row.record = json.dumps(element)
        first = worst.setdefault(global_id, element)
        if first["status"] == "PASS" != element["status"]:  # as in the property set
            worst[global_id] = {**first, "status": "INCOMPLETE"}
    counts = {status: sum(e["status"] == status for e in worst_first.values()) for status in ORDER}
    settings.tally = json.dumps({status: count for status, count in counts.items() if count})
    _mark(scene, colours.STATUS, ((key, each["status"]) for key, each in worst.items()))
    _mark(scene, colours.UTILISATION, ((key, each["utilisation"]) for key, each in worst.items()))


def _mark_roles(scene: Scene, elements: Mapping[str, Mapping[str, Any]]) -> None:
    first: dict[str, Mapping[str, Any]] = {}
    for key, element in elements.items():
        first.setdefault(key.partition("#")[0], element)
    _mark(scene, colours.ROLE, ((key, each["role"]) for key, each in first.items()))
    _mark(scene, WHY, ((key, each["reason"]) for key, each in first.items() if "reason" in each))


def _mark(scene: Scene, name: str, values: Iterable[tuple[str, object]]) -> None:
    given = dict(values)
    for key, own in project.objects(scene).items():
        for obj in own:
            obj.pop(name, None)
            if key in given:
                obj[name] = given[key]


def _note(scene: Scene, record: Mapping[str, Any]) -> None:
    notes = scene.pier_ifc.notes
    notes.clear()
    for kind in ("warnings", "assumptions"):
        for each in record[kind]:
            note = notes.add()
            note.message, note.warning = each["message"], kind == "warnings"
            note.elements = " ".join(each["elements"])
