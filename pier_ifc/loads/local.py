"""Factored loads on small areas, for the checks that the analysis model is too coarse for."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pier_ifc.basis.traffic import PointLoad as Stated
from pier_ifc.loads.cases import LoadCase, PointLoad
from pier_ifc.loads.choices import Action, leaves
from pier_ifc.loads.ledger import Ledger
from pier_ifc.loads.setting import Findings, FittingLoad, WheelLoad

PAD = 0.3, 0.3  # m


@dataclass(frozen=True)
class LocalLoads:
    """Each has its greatest load factor in it, and a function that names its combination."""

    wheels: tuple[tuple[WheelLoad, Callable[[], str]], ...]
    fittings: tuple[tuple[FittingLoad, Callable[[], str]], ...]


def _point_loads(given: Sequence[Stated], actions: Sequence[Action]) -> Iterator[WheelLoad]:
    """Those of the basis, each as one wheel."""
    for entry in (each for each in given if abs(each.force[2]) > 1):
        cases = (e for a in actions if a.name == entry.name for e in leaves(a.choice))
        loads = (load for each in cases if isinstance(each, LoadCase) for load in each.loads)
        hosts = frozenset(load.element for load in loads if isinstance(load, PointLoad))
        at, size = np.array([entry.at[:2]]), np.abs(entry.force[2:])
        if hosts:
            yield WheelLoad(
                entry.name, hosts, at, 0 * at, size, entry.contact or PAD, not entry.contact
            )


def local_loads(found: Findings, ledger: Ledger, points: Sequence[Stated] = ()) -> LocalLoads:
    strength = [each for each in ledger.columns if each.limit_state == "strength"]

    def worst(actions: Iterable[Action]) -> tuple[float, Callable[[], str]]:
        factors = {a: max(column.factors.get(a, 0.0) for column in strength) for a in actions}
        action = max(factors, key=factors.__getitem__)
        return factors[action], lambda: ledger.combination_of(action)

    wheels, fittings, actions = [], [], ledger.catalogue.actions
    for each in (*found.wheels, *_point_loads(points, actions)):
        factor, name = worst(a for a in actions if a.name == each.action)
        wheels.append((replace(each, loads=factor * each.loads), name))
    for (_, abnormal), own in found.fittings.items():
        alike = (a for a in actions if (a.row == "abnormal_berthing") == abnormal)
        if acting := [a for a in alike if a.category == own.category]:
            factor, name = worst(acting)
            fittings.append((replace(own, force=factor * own.force), name))
    greatest = {each[0].owner: each for each in sorted(fittings, key=lambda each: each[0].force)}
    return LocalLoads(tuple(wheels), tuple(greatest.values()))
