"""The checks that an element needs before it can pass."""

from pier_ifc.pier.elements import Element

GROUND = ("soil.compression", "soil.lateral", "soil.settlement")
CONCRETE_POST = ("rc.axial_bending", "rc.slenderness", "rc.shear", "rc.torsion", "rc.detailing")
STEEL_BAR = ("steel.axial_bending", "steel.shear")

REQUIRED: dict[tuple[str, str], tuple[str, ...]] = {
    ("pile", "concrete"): (*CONCRETE_POST, *GROUND),
    ("column", "concrete"): CONCRETE_POST,
    ("brace", "concrete"): CONCRETE_POST,
    ("wall", "concrete"): ("rc.axial_bending", "rc.shear"),
    ("beam", "concrete"): ("rc.flexure", "rc.shear", "rc.torsion"),
    ("slab", "concrete"): ("rc.flexure", "rc.shear", "rc.punching"),
    ("cap", "concrete"): ("rc.flexure", "rc.shear", "rc.punching"),
    ("pile", "steel"): (*STEEL_BAR, *GROUND),
    **{(role, "steel"): STEEL_BAR for role in ("column", "brace", "wall", "beam", "slab", "cap")},
}


def required_checks(element: Element, pulled: bool) -> tuple[str, ...]:
    """`pulled` says whether some combination puts it in tension."""
    kind = element.material.kind
    checks = REQUIRED.get((element.role, kind), (f"{kind}.strength",))
    return (*checks, "soil.uplift") if pulled and element.role == "pile" else checks
