"""The file that starts a course compiler's assembly links with each name of its entry, as ELF and as Mach-O."""

import re
import subprocess

import pytest

from oracle.files import shipped
from tests.support import need

START = (shipped("adapters") / "c0" / "start.c.j2").read_text()
NAMES = ("main", "c0_main", "_c0_main", "__c0_main")
# All that a linker must know of macOS.
SYSTEM = """--- !tapi-tbd
tbd-version: 4
targets: [x86_64-macos, arm64-macos]
install-name: /usr/lib/libSystem.B.dylib
exports:
  - targets: [x86_64-macos, arm64-macos]
    symbols: [_printf, _abort, dyld_stub_binder]
...
"""


def write_sources(folder, name):
    (folder / "start.c").write_text(START)
    (folder / "entry.c").write_text(f'int entry(void) __asm__("{name}");\nint entry(void) {{ return 113; }}\n')


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize("name", NAMES)
def test_the_entry_is_run(name, compiler, tmp_path):
    need(compiler)
    write_sources(tmp_path, name)
    subprocess.run([compiler, "-O2", "entry.c", "start.c", "-o", "main"], cwd=tmp_path, check=True)
    done = subprocess.run([tmp_path / "main"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == ((113, "") if name == "main" else (0, "113\n"))


@pytest.mark.parametrize("machine", ["x86_64", "arm64"])
@pytest.mark.parametrize("name", [*NAMES, "_main", "___c0_main"])
def test_the_entry_is_linked_on_macos(name, machine, tmp_path):
    need("clang", "lld")
    write_sources(tmp_path, name)
    (tmp_path / "libSystem.tbd").write_text(SYSTEM)
    subprocess.run(f"clang -target {machine}-apple-macos11 -c entry.c start.c".split(), cwd=tmp_path, check=True)
    # What main cannot reach is stripped, so the entry stays only if it is called.
    link = f"lld -flavor darwin -arch {machine} -platform_version macos 11 11 -dead_strip -map map -o main"
    subprocess.run([*link.split(), "entry.o", "start.o", "libSystem.tbd"], cwd=tmp_path, check=True)
    kept = (tmp_path / "map").read_text().partition("# Dead Stripped")[0]
    number = re.search(r"^(\[ *\d+\]) entry\.o$", kept, re.MULTILINE)[1]
    assert f"{number} {name}\n" in kept
