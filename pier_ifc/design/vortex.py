"""A screen of each pile for vibration by the vortices that it sheds."""

from dataclasses import replace

import numpy as np

from pier_ifc.checks import simple_check
from pier_ifc.constants import GRAVITY
from pier_ifc.idealise.network import cracked_factor
from pier_ifc.idealise.structure import Structure
from pier_ifc.loads.setting import Setting

ROOTS = (22.37, 15.42, 9.87)  # (βL)² of a bar with no, one and two pinned ends
DAMPING = 0.01
LOCKS_IN = "it may lock in to its vortices, which only a dynamic study can judge"


def onset(stability: float) -> float:
    """The reduced velocity at which it starts: in line, else across the flow. DNV-RP-C205 9."""
    return 3.0 if stability > 1.8 else float(np.clip(0.6 + stability, 1.0, 2.2))


def screen_vortices(setting: Setting, structure: Structure) -> None:
    model, water, flows = setting.basis.model, setting.water, setting.found.flow.values()
    root = ROOTS[(model.pile_head == "pinned") + (model.pile_base == "pinned")]
    for index, fixity in structure.fixities.items():
        if not water or not (own := [each[index] for each in flows if index in each]):
            continue
        setting.notes.assume(
            f"For vortex shedding a pile has {DAMPING:.0%} damping, and a head that does not sway."
        )
        pile, run = setting.pier.elements[index], structure.runs[index][0]
        section, length = pile.axis.section, float(run.stops[-1] - run.stops[0])
        diameter = min(section.width, section.depth) + 2 * setting.basis.site.marine_growth
        inside = section.outline.convex_hull.area - section.area
        mass = pile.material.unit_weight.value / GRAVITY * section.area + water.density * (
            np.pi * diameter**2 / 4 + inside
        )
        rigidity = (
            pile.material.modulus.value
            * min(section.inertia_y, section.inertia_z)
            * cracked_factor(pile)
        )
        frequency = root / (2 * np.pi * length**2) * np.sqrt(rigidity / mass)
        speed, stability = (
            sum(each for each, _ in own),
            4 * np.pi * mass * DAMPING / (water.density * diameter**2),
        )
        values = {
            "U": speed,
            "fn": float(frequency),
            "D": diameter,
            "Ks": stability,
            "me": mass,
            "L": length,
        }
        formula = "Vr = U / (fn D) ≤ its value at the onset of lock-in"
        check = simple_check(
            "pile.vortex_shedding",
            "DNV-RP-C205 9",
            formula,
            speed / (frequency * diameter),
            onset(stability),
            "1",
            run.bar.point(length / 2 + run.stops[0]),
            values,
        )
        doubts = fixity.doubts + (LOCKS_IN,) * (check.utilisation > 1)
        setting.found.of(index, "pile").checks.append((replace(check, doubts=doubts), own[0][1]))
