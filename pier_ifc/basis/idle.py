"""Keys that are valid, and that the rest of the basis leaves with no effect."""

from collections.abc import Iterator

from pier_ifc.basis.environment import Seismic
from pier_ifc.basis.fields import Table
from pier_ifc.basis.schema import Basis

OF_CODES = {
    "NCh2369": ("zone", "soil"),
    "E.030": ("zone", "soil"),
    "ASCE 7": ("sds", "sd1", "long_period"),
    "EN 1998-1": ("soil", "ground_acceleration", "spectrum_type"),
}
ON_CONES = ("flexural_strength", "friction", "ride_up")


def idle_keys(basis: Basis) -> Iterator[str]:
    """A warning for each."""
    model, ice = basis.model, basis.loads.ice
    founded = f'with foundation = "{model.foundation}"'
    if model.foundation != "fixity":
        yield from _idle("[model]", model, ("fixity_depth", "pile_base"), founded)
    for layer in basis.soil if model.foundation != "py" else ():
        yield from _idle("[[soil]]", layer, ("py_curve",), founded)
    for fender in (each for each in basis.fenders if each.curve):
        yield from _idle("[[fenders]]", fender, ("energy", "reaction"), "beside a curve")
    if not any(each.line_breaking_load for each in basis.bollards):
        for bollard in basis.bollards:
            yield from _idle("[[bollards]]", bollard, ("lines",), "without line_breaking_load")
    if ice and ice.slope:
        yield from _idle("[loads.ice]", ice, ("crushing_strength",), "on a slope")
    elif ice:
        yield from _idle("[loads.ice]", ice, ON_CONES, "without a slope")
    if basis.loads.seismic:
        yield from _of_earthquake(basis.loads.seismic)


def _of_earthquake(given: Seismic) -> Iterator[str]:
    code = (given.code or "").partition(":")[0]
    used = OF_CODES.get(code, ())
    others = dict.fromkeys(key for keys in OF_CODES.values() for key in keys if key not in used)
    source = f"with {given.code}" if given.code else "without a code"
    yield from _idle("[loads.seismic]", given, tuple(others), source)
    scaled = code == "NCh2369" or (code == "EN 1998-1" and given.reduction == 1)
    if not scaled and given.damping != Seismic.model_fields["damping"].default:
        why = f"on the accelerations {source}; it only correlates modes"
        yield from _idle("[loads.seismic]", given, ("damping",), why)


def _idle(place: str, table: Table, keys: tuple[str, ...], why: str) -> Iterator[str]:
    for key in keys:
        if getattr(table, key) != type(table).model_fields[key].default:
            yield f"{place} {key} has no effect {why}."
