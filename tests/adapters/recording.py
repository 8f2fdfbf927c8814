"""Records the real programs' answers to `transcripts/scenes.yaml`: python -m tests.adapters.recording [NAME...]

Run it, with the programs on PATH, after a change to a scene or to what an adapter writes.
"""

import json
import os
import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import yaml

from oracle.drive.batching.patience import Patience
from oracle.drive.manifests.lookup import load
from oracle.drive.protocols import open_adapter
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.rows import write_result
from oracle.values import Case, Question
from oracle.values.sexpr import decode
from tests.adapters.stand_in import install

TRANSCRIPTS = Path(__file__).parent / "transcripts"
PROGRAMS = yaml.safe_load((TRANSCRIPTS / "scenes.yaml").read_text())["programs"]


def play(name, scratch):
    """The version, and the program's scenes with what the shipped adapter makes of each."""
    (implementation,) = load(name)
    spec = load_spec(implementation.manifest.spec)
    adapter = open_adapter(implementation, spec, scratch)
    # Nothing here hangs, so a busy machine must not look like it.
    adapter.stalls.patience = Patience(60, start_seconds=6)

    def question(form, text):
        case = Case(decode(text), form)
        return Question(case, expected(spec, case))

    def shown(answer, wanted):
        result = write_result(spec, answer)
        return result if answer.kind == "value" or not result.startswith(wanted) else wanted

    batches = []
    for batch in PROGRAMS[name]["batches"]:
        answers = adapter.answer([question(form, text) for form, text, _ in batch])
        batches.append([[*scene[:2], shown(answer, scene[2])] for scene, answer in zip(batch, answers, strict=True)])
    verdicts = [[*scene[:2], adapter.reproducer_fails(question(*scene[:2]))] for scene in PROGRAMS[name]["reproducers"]]
    return implementation.version(scratch), {"batches": batches, "reproducers": verdicts}


def play_with_stand_ins(name, scratch, transcript, **environment):
    commands = scratch / "bin"
    commands.mkdir()
    for command in (name, "java"):
        install(commands / command)
    with patch.dict(os.environ, PATH=str(commands), TRANSCRIPT=str(transcript), **environment):
        return play(name, scratch)


def record(name):
    (implementation,) = load(name)
    if program := implementation.missing_program():
        sys.exit(f"{program} is not on PATH")
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch) / "transcript.json"
        draft.write_text(json.dumps({"format": 1, "sources": [], "calls": []}))
        version, played = play_with_stand_ins(name, Path(scratch), draft, REAL_PATH=os.environ["PATH"])
        (TRANSCRIPTS / f"{name}.json").write_text(draft.read_text())
    print(name, version, "" if played == PROGRAMS[name] else "(its answers are not those of the scenes)")


if __name__ == "__main__":
    for each in sys.argv[1:] or PROGRAMS:
        record(each)
