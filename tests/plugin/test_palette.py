from itertools import combinations

import numpy as np
import pytest
from blender import part

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISION = {
    "normal": np.eye(3),
    "protan": [
        [0.152286, 1.052583, -0.204868],
        [0.114503, 0.786281, 0.099216],
        [-0.003882, -0.048116, 1.051998],
    ],
    "deutan": [
        [0.367322, 0.860646, -0.227968],
        [0.280085, 0.672501, 0.047413],
        [-0.011820, 0.042940, 0.968881],
    ],
    "tritan": [
        [1.255528, -0.076749, -0.178779],
        [-0.078411, 0.930809, 0.147602],
        [0.004733, 0.691367, 0.303900],
    ],
}
XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def lab(colour, vision):
    palette = part("palette")
    seen = np.clip(VISION[vision] @ palette.linear(palette.srgb(colour))[:3], 0, 1)
    x, y, z = np.cbrt(XYZ @ seen / XYZ.sum(axis=1))
    return np.array([116 * y, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
@pytest.mark.parametrize("key", ["STATUS", "UTILISATION"])
def test_legend_colours_stay_apart_for_colour_blind_eyes(key, vision):
    colours = [lab(each, vision) for each in getattr(part("palette"), key).values()]
    # About ten times the least difference that can be seen.
    assert min(np.linalg.norm(a - b) for a, b in combinations(colours, 2)) > 20


def test_only_what_exceeds_one_is_over():
    band = part("palette").band
    assert [band(1.0), band(1.0001), band(None)] == ["0.90 to 1.00", "Over 1.00", "No check made"]
