"""The uniform and point loads that the basis names."""

import numpy as np
import shapely

from pier_ifc.basis import schema
from pier_ifc.basis.schema import Basis, Category
from pier_ifc.errors import InputError
from pier_ifc.geometry.contact import distance_to
from pier_ifc.geometry.mesh import Region, polygons_of
from pier_ifc.loads.cases import AreaLoad, Load, LoadCase, PointLoad
from pier_ifc.notes import Notes
from pier_ifc.pier.elements import PLATES, Pier

FARTHEST_LOAD = 3.0  # m from the structure, or from something on it
HEADROOM = 1.5  # m: a slab with less than this over it is not a floor


def imposed_cases(pier: Pier, basis: Basis, notes: Notes) -> list[LoadCase]:
    surfaces, covers = _open_surfaces(pier) if basis.loads.uniform else ({}, {})
    categories: dict[str, Category] = {}
    loads: dict[str, list[Load]] = {}
    unloaded: dict[str, dict[int, Region]] = {}
    for uniform in basis.loads.uniform:
        categories[uniform.name] = uniform.category
        loads[uniform.name], unloaded[uniform.name] = [], dict(surfaces)
    for uniform in reversed(basis.loads.uniform):  # later entries win, so they go first
        chosen = pier.selected[uniform.select] if uniform.select else None
        plates = [
            i
            for i in covers
            if chosen is None or pier.elements[i].identities[0].global_id in chosen
        ]
        if not plates:
            notes.warn(
                f'The uniform load "{uniform.name}" finds no slab or cap to act on. '
                "Check its select, or give the deck the role slab in [[roles]]."
            )
        free = unloaded[uniform.name]
        for index in plates:
            outline = pier.elements[index].flat.outline
            # A load on a slab is a load on its topping, where it has one.
            for top in (each for each in (index, *covers[index]) if each in free):
                region = free[top] if top == index else polygons_of(free[top] & outline)
                free[top] = polygons_of(free[top] - outline)
                if region.area > 1e-4:
                    loads[uniform.name].append(AreaLoad(top, region, uniform.pressure))
    for point in basis.loads.point:
        categories[point.name] = point.category
        loads.setdefault(point.name, []).extend(_point_loads(pier, point))
    return [LoadCase(name, categories[name], tuple(each)) for name, each in loads.items()]


def _open_surfaces(pier: Pier) -> tuple[dict[int, Region], dict[int, list[int]]]:
    """The top of each slab and cap that nothing covers, and the plates that cover the rest.

    A cap under a deck is no floor at all.
    """
    surfaces = {}
    covers: dict[int, list[int]] = {}
    for part in pier.parts:
        indices = [index for index in part.members if pier.elements[index].role in PLATES]
        plates = [pier.elements[index].flat for index in indices]
        tree = shapely.STRtree([plate.outline for plate in plates])
        for number, (index, plate) in enumerate(zip(indices, plates, strict=True)):
            region, covers[index] = plate.outline, []
            for other in tree.query(plate.outline, predicate="intersects").tolist():
                cover = plates[other]
                shared = plate.outline.intersection(cover.outline) if other != number else None
                if shared is None or shared.area == 0:
                    continue
                place = shapely.get_coordinates(shared.centroid)[0]
                tops = [each.level(place) + each.thickness / 2 for each in (plate, cover)]
                rise = round(tops[1] - tops[0], 3)
                close = rise - cover.thickness < HEADROOM or pier.elements[index].role == "cap"
                if close and (rise > 0 or (rise == 0 and other < number)):
                    region = polygons_of(region.difference(cover.outline))
                    covers[index].append(indices[other])
            if region.area > 1e-4:
                surfaces[index] = region
    return surfaces, covers


def _point_loads(pier: Pier, load: schema.PointLoad) -> list[PointLoad]:
    point = np.array(load.at)
    members = [index for part in pier.parts for index in part.members]
    carriers = {index: [index] for index in members}
    carriers |= {burden.element: [i for i, _ in burden.carriers] for burden in pier.burdens}
    solids = [(index, solid) for index in carriers for solid in pier.elements[index].solids]
    low, high = (np.array([getattr(s.mesh, side) for _, s in solids]) for side in ("low", "high"))
    to_box = np.linalg.norm(np.maximum(np.maximum(low - point, point - high), 0), axis=1)
    near = np.flatnonzero(to_box <= to_box.min() + FARTHEST_LOAD)
    # At the same distance a beam takes it before a slab, and a pile last of all.
    order = {"beam": 0, "slab": 1, "cap": 1}
    distance, _, index = min(
        (round(distance_to(solid, point), 3), order.get(pier.elements[index].role, 2), index)
        for index, solid in (solids[i] for i in near)
    )
    if distance > FARTHEST_LOAD:
        raise InputError(
            f'[[loads.point]] "{load.name}", at: the point is {distance:,.1f} m from the nearest '
            f"element, the {pier.elements[index].label}. Give it in the model's project "
            "coordinates, which `pier-ifc inspect` shows."
        )
    share = 1 / len(carriers[index])
    force, moment = np.array(load.force) * share, np.array(load.moment) * share
    return [PointLoad(carrier, point, force, moment) for carrier in carriers[index]]
