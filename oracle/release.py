"""Which intoracle this is, so that the parts of one check are never made by different ones."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path

from oracle.files import shipped


@cache
def release() -> str:
    """The version and a digest of the code and shipped data. Installs from git share a version between commits."""
    digest = hashlib.sha256()
    folders = [(Path(__file__).parent, "*.py"), *((shipped(name), "*.*") for name in ("specs", "adapters", "corpus"))]
    for folder, pattern in folders:
        for path in sorted(folder.rglob(pattern)):
            if path.suffix in (".py", ".yaml", ".j2") and not path.name.startswith("."):
                digest.update(f"{path.relative_to(folder)}\0".encode() + path.read_bytes())
    try:
        version = metadata.version("intoracle")
    except metadata.PackageNotFoundError:
        version = "unknown"
    return f"{version}+{digest.hexdigest()[:12]}"
