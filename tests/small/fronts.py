"""Fronts that make a real compiler or Forth look like a small one."""

from oracle.check.model.options import Options
from oracle.check.start.preparing import prepare
from oracle.check.start.subject import Subject, language_of
from oracle.drive.manifests.lookup import load, shipped_manifests
from oracle.drive.protocols import open_adapter
from oracle.values import Case
from oracle.values.sexpr import decode

# What a compiler of ints, functions and little else refuses.
BEYOND_INT = r"#|\b(long|short|char|signed|unsigned|_Bool|typedef|union|static|switch|sizeof)\b|[0-9][UL]|global_"


def front(folder, script, name="front"):
    path = folder / name
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def subset(folder, refused, edit="", compiler="tcc -w"):
    """A C compiler that refuses each program with a match for `refused`, and lets sed plant a fault in the others."""
    refusal = f"grep -qE '{refused}' \"$1\" && {{ echo 'error: not implemented' >&2; exit 1; }}"
    planting = f"sed -i -E '{edit}' \"$1\"" if edit else ""
    return front(folder, f'[ "$2" = -o ] || exit 1\n{refusal}\n{planting}\nexec {compiler} "$@"')


def started(reference, scratch, **options):
    (implementation,), options = load(reference), Options(**options)
    return prepare(Subject(implementation, language_of(implementation, options), options), scratch)


def answer(subject, scratch, text, form="runtime"):
    (got,) = open_adapter(subject.implementation, subject.spec, scratch).answer(
        [subject.question(Case(decode(text), form))]
    )
    return [value.number for value in got.values] or got.kind


def rungs(adapter, *path):
    """Those of a shipped ladder. The path names a ladder, and then in turn a rung and one of its ladders."""
    found = next(each for each in shipped_manifests() if each.name == adapter).ladders[path[0]].rungs
    for rung, ladder in zip(path[1::2], path[2::2], strict=True):
        found = found[rung]["ladders"][ladder]["rungs"]
    return found


def stands_on(subject, rung):
    return dict(rung) in map(dict, subject.implementation.origin.rungs)
