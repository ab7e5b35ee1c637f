"""The struts of a deep cap, one onto each pile."""

from collections.abc import Iterator

import numpy as np

from pier_ifc.design.concrete.cage import Mat
from pier_ifc.design.concrete.deep import FLATTEST, lever_arm
from pier_ifc.design.concrete.making import Making
from pier_ifc.design.concrete.slab import Slab
from pier_ifc.design.demands.punches import Punch
from pier_ifc.design.measure import Measure, Rows


def _confinement(pile: Punch) -> float:
    """βc = √(A2 / A1), at most 2: ACI 318-19 Table 23.4.3(b)."""
    assert pile.slab is not None
    return float(
        min(1 + 2 * pile.slab.boundary.distance(pile.loaded) / np.sqrt(pile.loaded.area), 2)
    )


def strut_measures(making: Making, mat: Mat, slab: Slab) -> Iterator[Measure]:
    code, index = making.code, slab.forces.index
    clause = code.clause("rc.strut_and_tie")
    for pile in slab.struts:
        z = lever_arm(np.array([slab.deep_span]), pile.thickness, pile.thickness - mat.cover)
        angle = np.maximum(np.arctan2(z, slab.deep_span / 2), FLATTEST)
        strut = (
            code.strut_stress(making.fc, angle, True)
            * (confined := _confinement(pile))
            * pile.loaded.area
            * np.sin(angle) ** 2
        )
        count = len(pile.lift)
        rows = Rows([index], (count,), np.zeros(1, int), np.arange(count), pile.centre, pile.name)
        formula = "the strut: R ≤ φ fce βc Ap sin² θ, with βc for the cap round it"
        yield Measure(
            "rc.strut_and_tie",
            clause,
            formula,
            rows,
            "N",
            np.abs(pile.lift),
            strut,
            {"theta": angle, "Ap": pile.loaded.area, "beta_c": confined},
        )
