"""Installs the built zip as a user would, in a Blender that has never seen it."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from places import ROOT, SAMPLES, built_zip, development_python

HOME = tempfile.mkdtemp(prefix="blender-")
INSTALL = """
import bpy, os, sys
bpy.ops.extensions.package_install_files(
    filepath=sys.argv[1], repo="user_default", enable_on_install=True
)
os._exit(0)
"""


def pytest_configure(config):
    """Blender looks for its extensions' libraries once, when it is first imported."""
    os.environ["BLENDER_USER_RESOURCES"] = HOME
    subprocess.run([sys.executable, "-c", INSTALL, built_zip()], check=True, timeout=300, cwd=HOME)
    import bpy

    bpy.ops.preferences.addon_enable(module="bl_ext.user_default.pier_ifc")


@pytest.fixture(scope="session")
def bonsai():
    """The stand-in, unless PIER_IFC_BONSAI names the folder that holds the real package."""
    sys.path.append(os.environ.get("PIER_IFC_BONSAI") or str(Path(__file__).parent / "stand_in"))
    import addon_utils

    return addon_utils.enable("bonsai", default_set=True, persistent=True)


@pytest.fixture(scope="session")
def command_line(tmp_path_factory):
    """results.json of the sample wharf."""
    out = tmp_path_factory.mktemp("run")
    model, basis = SAMPLES / "wharf.ifc", SAMPLES / "wharf.toml"
    command = [development_python(), "-m", "pier_ifc", "run", model, "--basis", basis, "--out", out]
    subprocess.run(command, check=True, cwd=ROOT, capture_output=True)
    return json.loads((out / "results.json").read_text())


@pytest.fixture(scope="session")
def far_dolphin(tmp_path_factory):
    """In millimetres, turned, at map coordinates."""
    path = tmp_path_factory.mktemp("far") / "far.ifc"
    script = (
        "import sys, pathlib; from sample_models.build import Builder, dolphin\n"
        "model = Builder('far', unit='mm', origin=(512000.3, 6300000.7, 0), angle=0.6)\n"
        "dolphin(model).save(pathlib.Path(sys.argv[1]))"
    )
    subprocess.run([development_python(), "-c", script, path], check=True, cwd=ROOT)
    return path


@pytest.hookimpl(trylast=True)
def pytest_sessionfinish(session, exitstatus):
    session.config.status = int(exitstatus)


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    """Blender 4.5's module can hang or crash as the interpreter exits."""
    shutil.rmtree(HOME, ignore_errors=True)
    if not hasattr(config, "status"):  # the session never ran, and its error must be seen
        return
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(config.status)
