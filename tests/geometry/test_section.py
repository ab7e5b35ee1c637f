from math import pi

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import affinity

from pier_ifc.geometry.section import circle, rectangle, section_of
from pier_ifc.geometry.torsion import torsion_and_shear_areas
from tests.piers import faceted

box = shapely.box
H = box(-0.15, -0.15, 0.15, 0.15) - box(0.0055, -0.131, 1, 0.131) - box(-1, -0.131, -0.0055, 0.131)
HOLLOW = box(-0.15, -0.2, 0.15, 0.2) - box(-0.138, -0.188, 0.138, 0.188)
OCTAGON = affinity.rotate(shapely.Polygon(faceted(0.6, 8)), pi / 8 - 0.3, use_radians=True)
TEE = box(-0.2, 0, 0.2, 0.7) | box(-0.6, 0.7, 0.6, 0.9)


@pytest.mark.parametrize(
    ("outline", "shape", "expected"),
    [  # Iy, Iz, J and the two shear areas, from sectionproperties 3.10.2 with ν = 0
        (H, "I", (2.418678e-4, 8.552906e-5, 1.456191e-6, 9.568794e-3, 2.953232e-3)),
        (HOLLOW, "polygon", (3.773804e-4, 2.412300e-4, 4.508001e-4, 5.444274e-3, 8.298099e-3)),
        (OCTAGON, "octagon", (5.168377e-3, 5.168377e-3, 1.015030e-2, 0.2176356, 0.2176356)),
        (TEE, "polygon", (3.840256e-2, 3.253333e-2, 1.684784e-2, 0.2913624, 0.2720834)),
    ],
)
@pytest.mark.parametrize("angle", [0.0, 0.3])
def test_properties_match_an_independent_program(outline, shape, expected, angle):
    placed = affinity.translate(affinity.rotate(outline, angle, use_radians=True), 3, -7)
    section, found = section_of(placed)
    assert section.shape == shape
    assert shape == "octagon" or found == approx(angle, abs=1e-6)
    assert (section.inertia_y, section.inertia_z) == approx(expected[:2], rel=1e-3)
    assert section.torsion_and_shear == approx(expected[2:], rel=0.01)


@pytest.mark.parametrize(("ratio", "factor"), [(1, 0.1406), (2, 0.229), (10, 0.312)])
def test_torsion_of_a_rectangle_is_timoshenkos(ratio, factor):
    section = rectangle(float(ratio), 1.0)
    expected = (factor * ratio, 5 / 6 * ratio, 5 / 6 * ratio)
    assert section.torsion_and_shear == approx(expected, rel=2e-3)
    assert torsion_and_shear_areas(section.outline) == approx(expected, rel=2e-3)


@pytest.mark.parametrize("bore", [0.0, 0.6, 0.96])
def test_closed_forms_for_round_sections_agree_with_the_elements(bore):
    section = circle(1.0, bore)
    assert torsion_and_shear_areas(section.outline) == approx(section.torsion_and_shear, rel=2e-3)


@pytest.mark.parametrize("sides", [12, 20, 24, 64])
def test_a_faceted_circle_is_a_circle(sides):
    solid = section_of(shapely.Polygon(faceted(0.9, sides)).segmentize(0.05))[0]
    pipe = section_of(shapely.Polygon(faceted(0.9, sides), [faceted(0.87, sides)]))[0]
    assert (solid.shape, solid.area) == ("circle", approx(pi * 0.45**2))
    assert (pipe.shape, pipe.area) == ("pipe", approx(pi * 0.885 * 0.015))


def test_hexagon_is_not_a_circle_and_a_chamfered_square_is_a_rectangle():
    assert section_of(shapely.Polygon(faceted(0.6, 6)))[0].shape == "polygon"
    chamfered = box(0, 0, 0.4, 0.4).buffer(0.025, join_style="bevel")
    section = section_of(chamfered)[0]
    assert (section.shape, section.area) == ("rectangle", approx(0.45**2 - 2 * 0.025**2))


def test_angle_section_is_put_on_its_principal_axes():
    section, angle = section_of(box(0, 0, 0.1, 0.01) | box(0, 0, 0.01, 0.1))
    assert abs(angle) == approx(pi / 4)
    # L100 × 10 with square corners: Ix = 180.0 cm⁴ and Ixy = 106.6 cm⁴.
    assert np.sort([section.inertia_y, section.inertia_z]) == approx([73.4e-8, 286.6e-8], rel=2e-3)
