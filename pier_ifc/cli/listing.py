"""What `inspect` prints: elements that are alike share a row."""

from collections import Counter
from typing import Any

from pier_ifc.cli.console import console, print_notes, print_table, text
from pier_ifc.report.starter import count_roles, section_text

ROLE_ORDER = [
    "pile",
    "cap",
    "column",
    "wall",
    "brace",
    "beam",
    "slab",
    "fender",
    "bollard",
    "other",
]


def print_listing(found: dict[str, Any], name: str) -> None:
    out = console()
    elements: dict[str, dict[str, Any]] = found["elements"]
    out.print(text(f"{name}: ", "bold") + text(count_roles(list(elements.values()))))
    alike: dict[tuple[str, ...], list[str]] = {}
    for key, each in sorted(elements.items(), key=lambda item: ROLE_ORDER.index(item[1]["role"])):
        why = each["reason"]
        if each.get("left_out", why) != why:
            why += f"; left out: {each['left_out']}"
        alike.setdefault((each["role"], _size(each), _material(each), why), []).append(key)
    rows = (
        [
            str(len(keys)),
            role,
            elements[keys[0]]["name"] or keys[0],
            size,
            _lengths(elements, keys),
            *rest,
        ]
        for (role, size, *rest), keys in alike.items()
    )
    print_table(out, (">Count", "Role", "Such as", "Size", ">Length (m)", "Material", "Why"), rows)

    home = {key: number for number, keys in enumerate(found["structures"]) for key in keys}
    joints: list[Counter[str]] = [Counter() for _ in found["structures"]]
    for connection in found["connections"]:
        roles = "–".join(
            sorted((elements[key]["role"] for key in connection["elements"]), key=ROLE_ORDER.index)
        )
        kind = "" if connection["kind"] == "fixed" else f" {connection['kind']}"
        gap = " across a gap" * (connection["gap"] > 0.003)
        joints[home[connection["elements"][0]]][roles + kind + gap] += 1
    structures = Counter(
        (
            count_roles([elements[key] for key in keys]),
            ", ".join(f"{n} {j}" for j, n in sorted(own.items())),
        )
        for keys, own in zip(found["structures"], joints, strict=True)
    )
    if structures:
        counted = ([str(count), *columns] for columns, count in structures.items())
        print_table(out, (">Structures", "Each with", "Connections"), counted)
    names = {key: each["name"] for key, each in elements.items()}
    for title in ("Assumptions", "Warnings"):
        print_notes(
            out, title, [(n["message"], n["elements"]) for n in found[title.lower()]], names
        )


def _size(element: dict[str, Any]) -> str:
    if "section" in element:
        rake = element.get("rake_deg", 0)
        return section_text(element["section"]) + (f", raked {rake:.1f}°" if rake > 0.05 else "")
    if "thickness" in element:
        return f"{element['thickness'] * 1e3:.0f} mm thick, {element['area']:.1f} m²"
    return ""


def _lengths(elements: dict[str, dict[str, Any]], keys: list[str]) -> str:
    lengths = sorted(elements[key]["length"] for key in keys if "length" in elements[key])
    return "–".join(dict.fromkeys(f"{length:.2f}" for length in lengths[:1] + lengths[-1:]))


def _material(element: dict[str, Any]) -> str:
    if not (material := element.get("material")):
        return ""
    known = material["origin"]["strength"] != "default"
    return f"{material['kind']}, " + (
        f"{material['strength'] / 1e6:.3g} MPa" if known else "no grade"
    )
