"""`intoracle tour`."""

import shutil

from tests.support import intoracle, need


def test_it_ends_in_a_table_of_what_is_on_path(tmp_path):
    need("tcc")
    folder, scratch = tmp_path / "bin", tmp_path / "scratch"
    folder.mkdir()
    scratch.mkdir()
    (folder / "tcc").symlink_to(shutil.which("tcc"))
    (folder / "pforth").write_text("#!/bin/sh\nexit 3\n")
    (folder / "pforth").chmod(0o755)
    done = intoracle("tour", "--time", 0.1, env={"PATH": str(folder), "TMPDIR": str(scratch)})
    table = done.output[done.output.index("Implementation") :].splitlines()
    rows = {line.split()[0]: line.split()[1:] for line in table[2:] if line[:1].strip()}
    assert (done.status, list(rows)) == (1, ["tcc", "vm", "pforth"])
    assert int(rows["tcc"][2]) >= 5 and rows["vm"][2] == "0" and rows["pforth"] == ["answers", "no", "case"]
    assert "A conversion does not narrow" in done.output and not list(scratch.iterdir())
