"""Seeded piers, each written in several dialects, must come back as the same structure."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from sample_models.builder import Outline, Round, box, rectangle
from tests.piers import Exporter, analyse, basis, faceted, inspect

DIALECTS = [
    {},
    {"schema": "IFC2X3", "unit": "mm", "body": "mapped", "angle": 2.1},
    {"schema": "IFC2X3", "body": "brep", "anonymous": True, "sides": 12, "angle": -0.7},
    {
        "schema": "IFC4",
        "unit": "ft",
        "body": "triangles",
        "anonymous": True,
        "sides": 20,
        "angle": 0.47,
        "origin": (712345.6, 9123456.7, 0),
    },
    {"unit": "mm", "body": "polygons", "anonymous": True, "sides": 24, "origin": (-3e6, 5e6, 0)},
]


def random_pier(model, seed):
    """Draws a pier; gives the role of each element, and the ends, shape and area of each pile."""
    rng = np.random.default_rng(seed)
    size = round(rng.uniform(0.5, 0.9), 2)
    profile, shape, area = [
        (Round(size), "circle", pi * size**2 / 4),
        (Round(size, 0.016), "pipe", pi * (size - 0.016) * 0.016),
        (rectangle(size, size), "rectangle", size**2),
        (Outline(faceted(size, 8)), "octagon", size**2 / 2**0.5),
    ][seed % 4]
    xs = np.cumsum(rng.uniform(4, 7, rng.integers(2, 4))).round(2)
    ys = np.cumsum(rng.uniform(3.5, 5, rng.integers(2, 4))).round(2)
    truth = {}
    for unit in range(1 + seed % 2):
        shift = unit * (xs[-1] - xs[0] + 3.04)
        model.slab(
            f"S{unit}",
            box(xs[0] - 1.5 + shift, ys[0] - 1.3, xs[-1] + 1.5 + shift, ys[-1] + 1.3),
            3.6,
            4,
        )
        truth[f"S{unit}"] = {"role": "slab"}
        soffit = 3.6 if seed % 3 == 0 else 2.6
        for x in xs + shift:
            if soffit < 3:
                depth = 1.4 if seed % 3 == 1 else 1.0  # through the slab, or up to it
                centre = soffit + depth / 2
                model.beam(
                    f"B{x}",
                    rectangle(1.3, depth),
                    (x, ys[0] - 1.3, centre),
                    (x, ys[-1] + 1.3, centre),
                )
                truth[f"B{x}"] = {"role": "beam"}
            for y in ys:
                head = (x + rng.choice([0, 0.07]), y, soffit + rng.choice([-0.06, 0, 0.15]))
                toe = (head[0], y + (y == ys[-1]) * rng.uniform(0, 6), rng.uniform(-28, -20))
                name = f"P{x} {y}"
                model.pile(
                    name, profile, head, toe, material="S355" if shape == "pipe" else "C35/45"
                )
                truth[name] = {"role": "pile", "ends": (head, toe), "shape": shape, "area": area}
    return truth


@pytest.mark.parametrize(("deck", "spread"), [("rigid", 0.005), ("shell", 0.02)])
@pytest.mark.parametrize("seed", range(6))
def test_every_dialect_gives_the_true_structure_and_the_same_forces(seed, deck, spread):
    forces = []
    for dialect in DIALECTS:
        model = Exporter(**dialect)
        truth = random_pier(model, seed)
        found, results = (
            inspect(model),
            analyse(model, basis(reinforcement=[], model={"deck": deck})),
        )
        assert (len(found["structures"]), found["warnings"]) == (1 + seed % 2, [])
        cos, sin = np.cos(dialect.get("angle", 0)), np.sin(dialect.get("angle", 0))
        ends = []
        for name, true in truth.items():
            element = found["elements"][model.names[name]]
            assert element["role"] == true["role"]
            if true["role"] == "pile":
                placed = np.array(true["ends"]) @ [(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)]
                placed += dialect.get("origin", 0)
                assert np.array([element["head"], element["toe"]]) == approx(
                    placed, abs=1e-3, rel=0
                )
                section = element["section"]
                assert section["shape"] == true["shape"]
                assert section["area"] == approx(true["area"], rel=2e-3)
                cases = results.elements[model.names[name]].cases.values()
                ends += [(end.N, end.M) for case in cases for end in (case.head, case.base)]
        forces.append(np.array(ends))
    for each in forces[1:]:
        assert (np.abs(each - forces[0]) <= spread * np.abs(forces[0]).max(axis=0)).all()
