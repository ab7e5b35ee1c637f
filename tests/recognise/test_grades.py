import random

import pytest
from pytest import approx

from pier_ifc.recognise.grades import kind_named, strength_named


@pytest.mark.parametrize(
    ("name", "kind", "mpa"),
    [
        ("C35/45", "concrete", 35),
        ("CONCRETE/C30/37", "concrete", 30),
        ("Hormigón H-30", "concrete", 30),
        ("HA-35/B/20/IIIc", "concrete", 35),
        ("G25", "concrete", 25),
        ("f'c=350", "concrete", 34.32),
        ("Concreto f´c = 280 kg/cm²", "concrete", 27.46),
        ("f'c=35", "concrete", 35),
        ("5000 psi", "concrete", 34.47),
        ("Concrete 4,000 PSI", "concrete", 27.58),
        ("Concrete - Cast-in-Place Concrete - 35 MPa", "concrete", 35),
        ("Steel fibre concrete C40/50", "concrete", 40),
        ("S355", "steel", 355),
        ("STEEL/S235JR", "steel", 235),
        ("A252 Gr 3", "steel", 310.3),
        ("ASTM A572 Grade 50", "steel", 344.7),
        ("API 5L X52", "steel", 358.5),
        ("Acero A36", "steel", 248.2),
        ("C30/37 (37 N/mm2)", "concrete", 30),
        ("Concrete f'c28=21", "concrete", 21),
        ("S355 fu=510 MPa", "steel", 355),
        ("Concrete ASTM C94", "concrete", None),
        ("Concrete, G60 rebar", "concrete", None),
        ("Concrete fcu=40 MPa", "concrete", None),
        ("HP14x117", None, None),
        ("Concrete", "concrete", None),
        ("Concrete 2024", "concrete", None),
        ("Stahlbeton", "concrete", None),
        ("Cast steel", "steel", None),
        ("STEEL/NEOPRENE", "rubber", None),
    ],
)
def test_kind_and_strength_from_a_name(name, kind, mpa):
    assert kind_named(name) == kind
    assert strength_named(name, kind) == (mpa and approx(mpa * 1e6, rel=1e-3))


def test_any_name_gives_a_plausible_strength_or_none():
    rng = random.Random(2)
    tokens = [*"0123456789.,/- ='", "f'c", "C", "H", "S", "MPa", "psi", "A252", "²"]
    for _ in range(3000):
        strength = strength_named("".join(rng.choices(tokens, k=rng.randint(1, 8))), "concrete")
        assert strength is None or 10e6 <= strength <= 150e6
