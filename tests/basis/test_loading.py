from pathlib import Path

import pytest

from pier_ifc import InputError, load_basis
from pier_ifc.basis.loading import basis_text, parse_basis

SAMPLE = Path(__file__).parents[2] / "sample_models" / "wharf.toml"
POINT = '[[loads.point]]\nname = "Push"\nat = ["0 m", "0 m", "0 m"]\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[site]\nseebed = "1 m"', 'b.toml, [site], seebed: unknown key; did you mean "seabed"?'),
        ("[sight]", 'b.toml, sight: unknown key; did you mean "site"?'),
        ('[site]\ncover = "1 m"', "cover: this key belongs in [[reinforcement]]"),
        ('[model]\ndeck = "ridgid"', 'did you mean "rigid"?'),
        ('[model]\nfoundation = "raft"', '"raft" is not available; this version takes "fixity"'),
        ('[concrete]\nstrength = "35 MPa"', "double brackets: [[concrete]]"),
        ('[[concrete]]\nstrength = "35 kPa"', '[[concrete]] 1, strength: "35 kPa" is outside'),
        ('[model]\nfixity_depth = "-4 m"', "Check its sign"),
        ("[site]\nseabed = -4", "-4 needs a unit"),
        ("[site]\nseabed = -4 m", "goes in quotes"),
        ('[site]\nlow_water = "2 m"\nhigh_water = "1 m"', "is above high_water"),
        (
            POINT + 'force = ["20 ton", "0 t", "0 t"]',
            '[[loads.point]] "Push", force: "20 ton" is a',
        ),
        (POINT + 'force = ["20 t", "0 t"]', "force: give three values"),
        (POINT, "force: this key is needed"),
        ('[[loads.uniform]]\nname = "Dead"\npressure = "1 kPa"', "Rename the load"),
        ("[[reinforcement]]\ncount = 2", "count: 2 cannot be used"),
        ("[[supports]]", "either select or at"),
    ],
)
def test_a_mistake_is_named_with_its_place_and_cure(text, message):
    with pytest.raises(InputError) as caught:
        parse_basis(text, "b.toml")
    assert message in str(caught.value)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("m3", "m³").encode("cp1252"),
        lambda text: text.replace(' "', " “").replace('["', "[“").replace('"', "”").encode(),
        lambda text: text.replace("[site]", "[Site]").replace("shell", "Shell").encode(),
        lambda text: text.replace(" = ", "\u00a0= ").encode(),
    ],
)
def test_a_basis_means_the_same_however_it_was_saved(tmp_path, save):
    path = tmp_path / "basis.toml"
    path.write_bytes(save(SAMPLE.read_text("utf-8")))
    assert load_basis(path).model_dump() == load_basis(SAMPLE).model_dump()


def test_the_text_of_a_basis_is_the_users_until_its_values_change():
    basis = load_basis(SAMPLE)
    assert basis_text(basis) == SAMPLE.read_text("utf-8")
    deeper = basis.model_copy(update={"site": basis.site.model_copy(update={"seabed": -15.0})})
    again = parse_basis(basis_text(deeper), "")
    assert (again.site.seabed, again.loads) == (-15.0, basis.loads)


def test_a_missing_file_is_bad_input(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        load_basis(tmp_path / "none.toml")
