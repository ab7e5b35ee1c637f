"""Factored loads on small areas, for the checks that the analysis model is too coarse for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from pier_ifc.loads.choices import Action
from pier_ifc.loads.ledger import Ledger
from pier_ifc.loads.setting import Findings, FittingLoad, WheelLoad


@dataclass(frozen=True)
class LocalLoads:
    """Each has its greatest load factor in it, and a function that names its combination."""

    wheels: tuple[tuple[WheelLoad, Callable[[], str]], ...]
    fittings: tuple[tuple[FittingLoad, Callable[[], str]], ...]


def local_loads(found: Findings, ledger: Ledger) -> LocalLoads:
    strength = [each for each in ledger.columns if each.limit_state == "strength"]

    def worst(actions: Iterable[Action]) -> tuple[float, Callable[[], str]]:
        factors = {a: max(column.factors.get(a, 0.0) for column in strength) for a in actions}
        action = max(factors, key=factors.__getitem__)
        return factors[action], lambda: ledger.combination_of(action)

    wheels, fittings, actions = [], [], ledger.catalogue.actions
    for each in found.wheels:
        factor, name = worst(a for a in actions if a.name == each.action and a.category == "live")
        wheels.append((replace(each, loads=factor * each.loads), name))
    for own in found.fittings.values():
        if acting := [a for a in actions if a.category == own.category]:
            factor, name = worst(acting)
            fittings.append((replace(own, force=factor * own.force), name))
    return LocalLoads(tuple(wheels), tuple(fittings))
