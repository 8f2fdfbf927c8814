"""Other Python installations, which borrow this one's libraries and so need no network."""

import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def installation(folder, wheel=None):
    """The path of its interpreter."""
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/*/site-packages")
    for entry in Path(sysconfig.get_path("purelib")).iterdir():
        if "oracle" not in entry.name and entry.name != "__pycache__":
            (packages / entry.name).symlink_to(entry)
    if wheel:
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(packages)
    return folder / "bin" / "python"


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    command = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="session")
def pythons(tmp_path_factory, wheel):
    """By what they have of intoracle. `changed` has our version number, and `old` cannot say what release it is."""
    folder = tmp_path_factory.mktemp("pythons")
    made = {name: installation(folder / name, wheel) for name in ("wheel", "changed", "old")}
    (changed,) = folder.glob("changed/lib/*/site-packages/oracle/semantics/scalar.py")
    changed.write_text(changed.read_text() + "\n# A later commit.\n")
    (missing,) = folder.glob("old/lib/*/site-packages/oracle/release.py")
    missing.unlink()
    return {**made, "none": installation(folder / "none"), "editable": Path(sys.executable)}
