"""A deck of shells, composite with its beams, and rigid over the heads of its piles."""

from dataclasses import dataclass

import numpy as np
import shapely

from pier_ifc.arrays import Bools, Floats, Ints, group_labels
from pier_ifc.geometry.mesh import Region
from pier_ifc.idealise.decks import Deck
from pier_ifc.idealise.network import CRACKED, Network
from pier_ifc.idealise.runs import Run
from pier_ifc.idealise.shell_beams import Flanges, add_beams, flanges_of
from pier_ifc.idealise.shell_forces import cut_shells, smoothing
from pier_ifc.idealise.shell_plan import ShellPlan, plan_shells
from pier_ifc.pier.elements import Pier
from pier_solver import Shells
from pier_solver.arrays import Sparse

SMOOTHING = (0.3, 0.6)  # m: the thickness, within these, is the least radius of a design value
CAP_CUTS = 9


@dataclass(frozen=True, eq=False)
class ShellDeck:
    deck: Deck
    seats: Ints  # the node of each seat
    beams: list[Run]
    plan: ShellPlan
    nodes: Ints  # of each point of the plan
    shells: slice  # among those of its structure
    cells: shapely.STRtree  # the shells, in deck axes
    design: Sparse  # (places, shells): resultants where slabs and caps are designed
    places: dict[int, Ints]  # of each slab and cap
    flanges: Flanges
    sections: dict[int, Sparse]  # of each cap: (6 cuts, 8 shells), the totals across it


@dataclass(frozen=True, eq=False)
class _Layers:
    """What the plates make of each shell."""

    thickness: Floats
    offset: Floats
    main: Ints  # the thickest plate there
    shell: Ints  # with `plate`: each plate that each shell is in
    plate: Ints


def build_shell_deck(network: Network, pier: Pier, deck: Deck, size: float | None) -> ShellDeck:
    plan = plan_shells(pier, deck, size)
    mesh = plan.mesh
    used = np.unique(np.concatenate([mesh.corners.ravel(), *plan.beam_nodes]))
    nodes = np.full(len(mesh.points), -1)
    nodes[used] = [network.node(p) for p in deck.lift(mesh.points[used] @ plan.axes + plan.origin)]
    heads = [head[nodes[head] >= 0] for head in plan.heads]
    for head in heads:
        for node in nodes[head[1:]].tolist():
            network.join(node, int(nodes[head[0]]), "fixed", network.points[node])
    block = group_labels(len(nodes), [(head[0], node) for head in heads for node in head[1:]])
    rigid = np.ptp(block[mesh.corners], axis=1) == 0

    centres = mesh.points[mesh.corners].mean(axis=1)
    layers = _layers(pier, deck, centres @ plan.axes + plan.origin)
    materials = {index: pier.elements[index].material for index in deck.plates}
    modulus, poisson, cracked = np.array(
        [
            (
                m.modulus.value,
                m.poisson,
                CRACKED[pier.elements[i].role] if m.kind == "concrete" else 1,
            )
            for i, m in materials.items()
        ]
    )[layers.main].T
    rib, over_beam = _ribs(pier, deck, plan, centres, layers)
    shells = Shells.of(
        nodes[mesh.corners],
        x_axis=np.append(plan.axes[0], deck.slope @ plan.axes[0]),
        modulus=modulus,
        poisson=poisson,
        thickness=layers.thickness,
        offset=layers.offset,
        rib=rib * modulus[:, None],
    )
    own = network.add_shells(shells, cracked)
    beams = add_beams(network, pier, deck, plan, nodes, block)

    on_beam = np.zeros(len(nodes), bool)
    for along in plan.beam_nodes:
        on_beam[along] = True
    free = ~rigid & ~over_beam
    design, _, home = smoothing(mesh, free, on_beam, np.clip(layers.thickness, *SMOOTHING))
    by_plate = np.split(layers.shell, np.searchsorted(layers.plate, np.arange(1, len(deck.plates))))
    places: dict[int, Ints] = {
        i: np.flatnonzero(np.isin(home, shell))
        for i, shell in zip(deck.plates, by_plate, strict=True)
    }
    cells = shapely.STRtree(shapely.polygons(mesh.points[mesh.corners]))
    caps = [index for index in deck.plates if pier.elements[index].role == "cap"]
    return ShellDeck(
        deck,
        seats=nodes[[head[0] for head in heads]],
        beams=beams,
        plan=plan,
        nodes=nodes,
        shells=own,
        cells=cells,
        design=design,
        places=places,
        flanges=flanges_of(network, deck, plan, beams, cells, shells),
        sections={
            i: _sections(plan.local(pier.elements[i].flat.outline), cells, rigid) for i in caps
        },
    )


def _layers(pier: Pier, deck: Deck, centres: Floats) -> _Layers:
    """Plates that lie on each other act as one, and where they overlap they count once."""
    plates = [pier.elements[index].flat for index in deck.plates]
    tree = shapely.STRtree([plate.outline for plate in plates])
    shell, plate = tree.query_nearest(shapely.points(centres))
    thickness = np.array([each.thickness for each in plates])[plate]
    centre, slope = (
        np.array([getattr(p, name) for p in plates])[plate] for name in ("centre", "slope")
    )
    level = centre[:, 2] + (slope * (centres[shell] - centre[:, :2])).sum(axis=1)
    bottom = level - thickness / 2 - deck.lift(centres)[shell, 2]
    # Each shell's plates from the bottom up, set far apart from those of the next shell.
    order = np.lexsort((bottom, shell))
    shift = 1e3 * shell[order]
    top = (bottom + thickness)[order]
    start = np.maximum(
        bottom[order], np.r_[-np.inf, np.maximum.accumulate(top + shift)[:-1]] - shift
    )
    own = np.maximum(top - start, 0)
    total = np.bincount(shell[order], own)
    middle = np.bincount(shell[order], own * (start + top) / 2) / total
    main = np.zeros(len(centres), int)
    rising = np.argsort(thickness)
    main[shell[rising]] = plate[rising]
    by_plate = np.argsort(plate, kind="stable")
    upright = deck.normal[2]
    return _Layers(
        total.round(5) * upright, middle.round(5) * upright, main, shell[by_plate], plate[by_plate]
    )


def _ribs(
    pier: Pier, deck: Deck, plan: ShellPlan, centres: Floats, layers: _Layers
) -> tuple[Floats, Bools]:
    """Across a solid beam the deck is as deep as the beam, so slabs span between its faces."""
    rib, over = np.zeros((len(centres), 2)), np.zeros(len(centres), bool)
    shell, beam = shapely.STRtree(plan.bands).query(shapely.points(centres), predicate="within")
    if len(shell):
        depth = np.array([pier.elements[index].axis.section.depth for index in deck.beams])[beam]
        along = plan.beams[beam, 1] - plan.beams[beam, 0]
        across = along[:, ::-1] * [-1, 1] / np.linalg.norm(along, axis=1, keepdims=True)
        rib[shell] = across * np.maximum(depth**3 - layers.thickness[shell] ** 3, 0)[:, None] / 12
        over[shell] = True
    return rib, over


def _sections(outline: Region, cells: shapely.STRtree, rigid: Bools) -> Sparse:
    """Cuts right across a cap, both ways: evenly spaced, and at the faces of its piles.

    A cut through a pile's head is left out, since the rigid head carries forces that no shell has.
    """
    bounds = np.reshape(outline.bounds, (2, 2))
    own = cells.query(outline)
    heads = shapely.bounds(shapely.get_parts(shapely.union_all(cells.geometries[own[rigid[own]]])))
    middles, directions, reaches = [], [], []
    for axis in (0, 1):
        low, high = heads[:, axis], heads[:, axis + 2]
        stops = np.r_[np.linspace(bounds[0, axis], bounds[1, axis], CAP_CUTS + 2)[1:-1], low - 0.02, high + 0.02]
        stops = np.unique(stops.round(2))
        for stop in stops[
            ~((stops[:, None] > low - 0.005) & (stops[:, None] < high + 0.005)).any(axis=1)
        ]:
            middles.append(np.where(np.arange(2) == axis, stop, bounds.mean(axis=0)))
            directions.append(np.eye(2)[axis])
            reaches.append(np.ptp(bounds[:, 1 - axis]) * np.array([-0.5, 0.5]))
    cuts = cut_shells(
        cells, *(np.reshape(each, (-1, 2)) for each in (middles, directions, reaches))
    )
    return cuts.forces(np.zeros(len(cuts.cut)), len(rigid))
