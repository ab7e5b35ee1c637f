"""Paths, which are needed before Blender is imported."""

import os
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "sample_models"


def built_zip():
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    return max((ROOT / "dist").glob(f"pier_ifc-*-{system}-*.zip"), key=os.path.getmtime)


def development_python():
    """One with pier-ifc installed, which dev.py names."""
    return os.environ["PIER_IFC_PYTHON"]
