"""The data files that ship with the package."""

import tomllib
from functools import cache
from importlib import resources
from typing import Any


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads(
        (resources.files("pier_ifc.loads") / "data" / f"{name}.toml").read_text("utf-8")
    )
