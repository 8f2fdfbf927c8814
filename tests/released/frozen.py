"""The folders of the releases."""

import json
import shutil
import subprocess
from pathlib import Path

RELEASES = [Path(__file__).with_name(name) for name in ("0.1.0", "0.2.0")]


def read(path):
    return json.loads(path.read_text())


def project_of(release, folder):
    """A copy to work in, with the faulty machine that its manifests run."""
    shutil.copytree(release, folder, dirs_exist_ok=True)
    source = Path(__file__).parents[1] / "vm" / "bci.c"
    subprocess.run(["gcc", "-DFAULT_JZ_NO_POP", source, "-o", folder / "bci"], check=True)
    return folder


def keeps(now, then):
    """Whether every key and value of `then` is still there."""
    if isinstance(then, dict):
        return all(key in now and keeps(now[key], value) for key, value in then.items())
    return len(now) == len(then) and all(map(keeps, now, then)) if isinstance(then, list) else now == then
