"""Squares of colour, as icons for the legends and the list."""

from typing import Any

import bpy.utils.previews

from . import palette

SIDE = 32
_sets: list[Any] = []


def icon(colour: str) -> int:
    icons = _sets[0]
    if colour not in icons:
        preview = icons.new(colour)
        preview.icon_size = (SIDE, SIDE)
        preview.icon_pixels_float = [*palette.srgb(colour), 1.0] * SIDE**2
    return int(icons[colour].icon_id)


def register() -> None:
    _sets.append(bpy.utils.previews.new())


def unregister() -> None:
    while _sets:
        bpy.utils.previews.remove(_sets.pop())
