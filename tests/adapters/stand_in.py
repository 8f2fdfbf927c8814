"""Stands in for a command: `stand_in.py NAME ARGUMENT...`.

It looks up its arguments, source files and input in the file that TRANSCRIPT names, and does what the real command did.
With REAL_PATH set, it first runs the real command and adds that call to the transcript.
"""

import json
import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

SOURCES = (".c0", ".v3")
PRODUCTS = ("main", "main.jar")


def install(path):
    path.write_text(f'#!/bin/sh\nexec {shlex.join([sys.executable, "-IS", __file__, path.name])} "$@"\n')
    path.chmod(0o755)


def pack(data):
    if b"\0" in data:
        return {"hex": [data[at : at + 8].hex() for at in range(0, len(data), 8)]}
    return data.decode().splitlines(keepends=True)


def unpack(packed):
    return bytes.fromhex("".join(packed["hex"])) if isinstance(packed, dict) else "".join(packed).encode()


def without_paths(data, folder):
    if b"\0" in data:
        return data
    return re.sub(rb"(?<![\w.}])/(?:[\w.+-]+/)+", b".../", data.replace(bytes(folder), b"{dir}"))


def run_real(name, arguments, data, folder):
    """The real product is set aside, so that a stand-in can take its place."""
    words = [name, *(word.replace("main.jar", "real-main.jar") for word in arguments)]
    words[0] = folder / "real-main" if name == "main" else name
    merged = os.path.sameopenfile(1, 2)
    before = {product for product in PRODUCTS if (folder / product).exists()}
    done = subprocess.run(
        words,
        input=data,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT if merged else subprocess.PIPE,
        env={**os.environ, "PATH": os.environ["REAL_PATH"]},
    )
    made = [product for product in PRODUCTS if (folder / product).exists() and product not in before]
    for product in made:
        (folder / product).rename(folder / f"real-{product}")
    output, errors = (pack(without_paths(said or b"", folder)) for said in (done.stdout, done.stderr))
    return {"status": done.returncode, "output": output, "errors": errors, "made": made}


def main(name, *arguments):
    path, folder, data = Path(os.environ["TRANSCRIPT"]), Path(os.environ["TMPDIR"]), sys.stdin.buffer.read()
    transcript = json.loads(path.read_text())
    sources = transcript["sources"]
    files = {file.name: file.read_text() for file in folder.iterdir() if file.suffix in SOURCES}
    sources += [text for text in files.values() if text not in sources]
    given = {
        "command": " ".join([name, *arguments]).replace(str(folder), "{dir}"),
        "files": {file: sources.index(text) for file, text in files.items()},
        "input": pack(data),
    }
    if "REAL_PATH" in os.environ:
        call = {"given": given, **run_real(name, arguments, data, folder)}
        transcript["calls"] += [call] if call not in transcript["calls"] else []
        path.write_text(json.dumps(transcript, indent=1) + "\n")
    elif not (call := next((call for call in transcript["calls"] if call["given"] == given), None)):
        Path(os.environ["UNRECORDED"]).write_text("\n".join([json.dumps(given), *files.values()]))
        sys.exit(97)

    for product in call["made"]:
        install(folder / product)
    for stream, key in ((sys.stdout, "output"), (sys.stderr, "errors")):
        stream.buffer.write(unpack(call[key]).replace(b"{dir}", bytes(folder)))
        stream.flush()
    if call["status"] < 0:
        signal.raise_signal(-call["status"])
    sys.exit(call["status"])


if __name__ == "__main__":
    main(*sys.argv[1:])
