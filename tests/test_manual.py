import re
from pathlib import Path

from tools.reference import pages

ROOT = Path(__file__).parent.parent
MANUAL = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def test_the_generated_pages_are_up_to_date():
    for path, text in pages().items():
        assert path.read_text("utf-8") == text, "Run python dev.py docs"


def test_every_check_is_in_the_manual():
    source = "".join(each.read_text("utf-8") for each in (ROOT / "pier_ifc").rglob("*.py"))
    groups = "rc|ps|steel|precast|connection|durability|service|soil|fender|bollard|seismic|pile"
    made = set(re.findall(rf'"((?:{groups})\.[a-z_]+)"', source)) - {"seismic.toml"}
    listed = "".join((ROOT / "docs" / name).read_text("utf-8") for name in ("checks.md", "soil.md"))
    assert len(made) > 40
    assert {each for each in made if f"`{each}`" not in listed} == set()


def test_links_lead_somewhere():
    for page in MANUAL:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
