import re
from pathlib import Path

import pier_ifc

DOCS = Path(__file__).parent.parent / "docs"


def test_every_key_of_the_basis_is_in_the_manual():
    text = "".join(
        (DOCS / name).read_text("utf-8") for name in ("basis.md", "load-keys.md", "soil-keys.md")
    )
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", text))))
    tables = pier_ifc.basis_schema()["$defs"].values()
    assert {key for table in tables for key in table["properties"]} - named == set()
