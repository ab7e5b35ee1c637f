"""Loads along members: their effect at the ends, and the forces at stations in between."""

import numpy as np

from pier_solver.arrays import Floats, Ints, sum_rows
from pier_solver.frame import Members, clamped_end_loads
from pier_solver.loads import Loads, PointLoads
from pier_solver.model import Frames

# Three points integrate a linear load on cubic shape functions exactly.
GAUSS_PLACES = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18


def concentrate(members: Members, loads: Loads) -> PointLoads:
    """All member loads as point loads with the same end forces and the same resultant."""
    lines, points = loads.lines, loads.points
    for member, start, end in (
        (lines.member, lines.start, lines.end),
        (points.member, points.at, points.at),
    ):
        slack = 1e-6 * members.length[member]
        inside = (start >= -slack) & (start <= end) & (end <= members.length[member] + slack)
        if not inside.all():
            raise ValueError(f"A load lies off member {member[np.argmin(inside)]}.")
    reach = (lines.end - lines.start)[:, None]
    rise = (lines.end_value - lines.start_value)[:, None, :]
    value = lines.start_value[:, None, :] + GAUSS_PLACES[:, None] * rise
    return PointLoads(
        np.concatenate([points.member, np.repeat(lines.member, 3)]),
        np.concatenate([points.case, np.repeat(lines.case, 3)]),
        np.concatenate([points.at, (lines.start[:, None] + reach * GAUSS_PLACES).ravel()]),
        np.concatenate([points.value, (value * (reach * GAUSS_WEIGHTS)[..., None]).reshape(-1, 6)]),
    )


def end_loads(
    frames: Frames, members: Members, along: PointLoads, strain: Floats | None, cases: int
) -> Floats:
    """What loads and strains in members put on the nodes, in local axes: (members, 12, cases)."""
    local = to_local(members, along.member, along.value)
    each = clamped_end_loads(members, along.member, along.at, local)
    ends = _by_member_and_case(each, along.member, along.case, len(members.length), cases)
    if strain is not None:
        sections = np.column_stack([frames.area, frames.inertia_y, -frames.inertia_z])
        push = (frames.modulus[:, None] * sections)[:, :, None] * strain
        ends[:, [0, 4, 5]] -= push
        ends[:, [6, 10, 11]] += push
    ends[members.released] = members.condense @ ends[members.released]
    return ends


def station_forces(members: Members, loads: Loads, end_forces: Floats, stations: Floats) -> Floats:
    """N, Vy, Vz, T, My, Mz at fractions of each member: (members, stations, 6, cases).

    They act on the face that looks along +x, so tension is positive. A station at a point load
    reads the side before it.
    """
    x = stations * members.length[:, None]
    first = -end_forces[:, None, :6]
    total = np.repeat(first, x.shape[1], axis=1)
    total[:, :, 4] += x[:, :, None] * first[:, :, 2]
    total[:, :, 5] -= x[:, :, None] * first[:, :, 1]

    points = loads.points
    arm = (x[points.member] - points.at[:, None])[:, :, None]
    passed = arm > 1e-9
    force = to_local(members, points.member, points.value)[:, None, :] * passed
    _take_off(total, about_station(force, force * arm), points.member, points.case)

    lines = loads.lines
    start = to_local(members, lines.member, lines.start_value)[:, None, :]
    reach = np.maximum(lines.end - lines.start, 1e-300)[:, None, None]
    arm = (x[lines.member] - lines.start[:, None])[:, :, None]
    covered = np.clip(arm, 0, reach)
    along = about_station(covered * start, covered * (arm - covered / 2) * start)
    if (change := lines.end_value - lines.start_value).any():
        gained = covered**2 / (2 * reach) * to_local(members, lines.member, change)[:, None, :]
        along += about_station(gained, gained * (arm - 2 * covered / 3))
    _take_off(total, along, lines.member, lines.case)
    return total


def _take_off(total: Floats, values: Floats, member: Ints, case: Ints) -> None:
    """Most members have no load in most cases, and are not touched."""
    pairs, pair = np.unique(member * total.shape[-1] + case, return_inverse=True)
    member, case = np.divmod(pairs, total.shape[-1])
    total[member, :, :, case] -= sum_rows(pair, values, len(pairs))


def about_station(load: Floats, leverage: Floats) -> Floats:
    moved = load.copy()
    moved[..., 4] += leverage[..., 2]
    moved[..., 5] -= leverage[..., 1]
    return moved


def to_local(members: Members, member: Ints, value: Floats) -> Floats:
    return (value.reshape(-1, 2, 3) @ members.axes[member].transpose(0, 2, 1)).reshape(-1, 6)


def _by_member_and_case(values: Floats, member: Ints, case: Ints, count: int, cases: int) -> Floats:
    summed = sum_rows(member * cases + case, values, count * cases)
    return np.moveaxis(summed.reshape(count, cases, *values.shape[1:]), 1, -1)
