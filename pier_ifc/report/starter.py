"""A commented basis for a model. What would be a guess is commented out, so it stays one."""

from collections import Counter
from typing import Any

TEMPLATE = """\
# Design basis for {name}: {found}.
# Levels are in the model's coordinates. Every dimension has its unit, in quotes.
# Remove the # from a line once you have put in the right value. Until then pier-ifc
# assumes one, says so, and passes no check that rests on it.

[site]
{levels}# seabed = "{seabed:.0f} m"{terrain}
# low_water = "0 m"
# high_water = "1.5 m"
# water_density = "1025 kg/m3"

[model]
deck = "shell"            # or "rigid": rigid in plan, and bending as a grillage
foundation = "fixity"     # with [[soil]], also "springs" or "py"
# fixity_depth = "{fixity:.1f} m"  # below the seabed; left out, it is worked out from [[soil]]
pile_head = "fixed"       # or "pinned"
stiffness = "gross"       # or "cracked"
second_order = false      # true solves each combination with P-delta; use cracked stiffness
# exclude = "IfcRailing"  # `select`, `include` and `exclude` are IfcOpenShell selectors

# If `pier-ifc inspect` shows a wrong role:
# [[roles]]
# select = "IfcColumn, Name=/P.*/"
# role = "pile"

# {materials}
# [[concrete]]
# strength = "{strength:.0f} MPa"
# unit_weight = "25 kN/m3"
# water_cement_ratio = 0.4

# Members with no bars, here or in the model, get a proposal in reinforcement.toml.
# The piles' bars. Add an entry for each kind of pile; later entries win.
{sections}# [[reinforcement]]
# select = "{pile_class}"
# count = 12
# diameter = "25 mm"
# tie_diameter = "10 mm"
# tie_spacing = "150 mm"
# cover = "60 mm"         # to the ties
# yield_strength = "420 MPa"

# The ground, from the top down. Each layer ends at its level, and the last goes below the toes.
# [[soil]]
# kind = "sand"           # or "clay", with undrained_strength, or "rock"
# bottom = "{below:.0f} m"
# unit_weight = "20 kN/m3"
# spt = 30

# Self-weight and buoyancy are worked out. Other loads act only if they are named here.
[[loads.uniform]]
name = "Live"
pressure = "750 psf"      # 35.9 kPa: general cargo, UFC 4-152-01. Put in your own.

{ships}# [[loads.wave]]
# name = "Storm"
# height = "1 m"
# period = "8 s"
# direction = "90 deg"    # where it goes to, anticlockwise from +X

# [loads.seismic]
# coefficient = 0.15      # or a code, or a spectrum

# The manual's page of keys has the rest: current, wind, ice, vehicles, cranes and temperature.
# [[loads.point]]
# name = "Fender reaction"
# category = "berthing"
# at = [{at}]
# force = ["0 kN", "500 kN", "0 kN"]

[design]
concrete = "ACI 318-19"
combinations = "UFC 4-152-01"
"""
SHIPS = """\
# A ship strikes each of the model's fenders, and pulls on its bollards.
# [[ships]]
# name = "Design ship"
# type = "cargo"
# deadweight = "5000 t"

# [[berths]]
# name = "Berth"
# ship = "Design ship"
# velocity = "0.15 m/s"

# [[fenders]]
# type = "cone"
# height = "1 m"
# energy = "370 kJ"
# reaction = "700 kN"

# [[bollards]]
# capacity = "500 kN"

"""
NO_PILES = """
# No pile was found. If the structure stands on footings, name them:
# [[supports]]
# select = "IfcFooting"
# kind = "fixed"
"""


def starter_basis(inspection: dict[str, Any], name: str) -> str:
    elements = list(inspection["elements"].values())
    piles = [each for each in elements if each["role"] == "pile"]
    concrete = [
        each["material"] for each in elements if each.get("material", {}).get("kind") == "concrete"
    ]
    graded = sorted(
        {each["strength"] / 1e6 for each in concrete if each["origin"]["strength"] == "IFC"}
    )
    ungraded = sum(each["origin"]["strength"] != "IFC" for each in concrete)
    materials = f"The model gives f'c = {', '.join(f'{fc:.3g}' for fc in graded)} MPa. " * bool(
        graded
    )
    materials += f"{ungraded} concrete elements have no strength in the model." * bool(ungraded)
    head = max((pile["head"][2] for pile in piles), default=0.0)
    toe = max((pile["toe"][2] for pile in piles), default=-20.0)
    sections = Counter(section_text(pile["section"]) for pile in piles)
    decks = [each["centre"] for each in elements if "thickness" in each] or [[0.0, 0.0, 0.0]]
    text = TEMPLATE.format(
        name="".join(letter for letter in name if letter.isprintable()),
        found=count_roles(elements),
        levels=f"# The piles run from {head:.2f} m down to {toe:.2f} m or deeper.\n" * bool(piles),
        seabed=(head + toe) / 2,
        below=toe - 20,
        terrain="  # left out, the model's terrain is used" * inspection["terrain"],
        fixity=5 * max((pile["section"]["width"] for pile in piles), default=1.0),
        materials=materials.strip() or "The model has no concrete.",
        strength=graded[0] if graded else 35,
        sections="".join(
            f"#   {count} × {section}\n" for section, count in sections.most_common(8)
        ),
        ships=SHIPS * any(each["role"] == "fender" for each in elements),
        pile_class=piles[0]["class"] if piles else "IfcPile",
        at=", ".join(f'"{value:.2f} m"' for value in decks[0]),
    )
    return text + NO_PILES * (not piles)


def count_roles(elements: list[dict[str, Any]]) -> str:
    counts = Counter(each["role"] for each in elements)
    return ", ".join(f"{count} {role}{'s' * (count > 1)}" for role, count in counts.most_common())


def section_text(section: dict[str, Any]) -> str:
    width, depth = section["width"] * 1e3, section["depth"] * 1e3
    if "wall" in section:
        return f"pipe {width:.0f} × {section['wall'] * 1e3:.1f} mm"
    if "diameter" in section:
        return f"circle {width:.0f} mm"
    return f"{section['shape']} {width:.0f} × {depth:.0f} mm"
