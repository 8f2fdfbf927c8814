"""Choosing a rung of each of a manifest's ladders by experiment, and explaining a start that fails."""

import re
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from msgspec import structs

from oracle.drive.batching.timed import TimedAdapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import on_top, rungs_of
from oracle.drive.manifests.manifest import Ladder
from oracle.drive.programs.trials import Trial, run_trial
from oracle.errors import BrokenImplementationError, HangingEmulatorError
from oracle.spec import Spec

Adjust = Callable[[Implementation], Implementation]
_Started = TypeVar("_Started")

# Each hang costs a timeout, and what hangs on two rungs is likely to hang on all.
_MOST_HANGS = 2
# One that printed something may only be slow, so it counts for less.
_TALKING_HANG = 0.5
# What is slow on a small trial is slower still on a large one.
_SLOWER = 10
_MOST_LINES = 20
_HARNESS = "\n  cause    it runs the smallest programs, but refuses the harness or gets it wrong; that may be a bug"
_KEEP = "\n  keep     --keep DIR keeps every file"


def adjusted(implementation: Implementation, *, timeout: float | None, keeps_files: bool) -> Implementation:
    """The implementation on its rungs, with the user's options."""
    implementation = replace(implementation, keeps_files=keeps_files, lacks=implementation.manifest.lacks)
    if not timeout:
        return implementation
    manifest = implementation.manifest
    for_builds = manifest.build_timeout * max(timeout / manifest.timeout, 1)
    manifest = structs.replace(manifest, timeout=timeout, build_timeout=for_builds)
    timed = implementation.in_process and partial(TimedAdapter, implementation.in_process, timeout)
    return replace(implementation, manifest=manifest, in_process=timed)


def climbed(
    implementation: Implementation,
    spec: Spec,
    scratch: Path,
    adjust: Adjust,
    start: Callable[[Implementation], _Started],
) -> _Started:
    """What `start` makes of the implementation on the best rungs with which it starts.

    `adjust` applies the user's options. `start` raises BrokenImplementationError where it does not start.
    """
    if not implementation.manifest.ladders:
        return start(adjust(implementation))
    return _Climb(spec, scratch, adjust, start).best(implementation)


class _FailedStart(NamedTuple):
    """Why a rung did not start. `progress` is the trials passed, whether this was one, and how far it got."""

    progress: tuple[int, bool, int]
    message: str


class _Climb(Generic[_Started]):
    def __init__(self, spec: Spec, scratch: Path, adjust: Adjust, start: Callable[[Implementation], _Started]) -> None:
        self._spec, self._scratch, self._adjust, self._start = spec, scratch, adjust, start
        self._refusals: list[tuple[object, str]] = []
        self._failures: list[_FailedStart] = []
        self._trials: dict[str, Trial] = {}
        self._hangs = self._slowest = 0.0

    def best(self, implementation: Implementation) -> _Started:
        # What starts on the top rungs is not kept waiting by any trial. But no way to print is the usual one.
        is_guess = implementation.manifest.protocol == "script"
        if found := (None if is_guess else self._started(on_top(implementation), -1)) or self._below(implementation, 0):
            return found
        furthest = max(self._failures, key=lambda failure: failure.progress)
        advice = "" if is_guess or self._adjust(implementation).keeps_files else _KEEP
        raise BrokenImplementationError(furthest.message + advice)

    def _below(self, implementation: Implementation, passed: int) -> _Started | None:
        if not (ladders := implementation.manifest.ladders):
            return self._started(implementation, passed)
        ladder, rungs = next(iter(ladders.values())), rungs_of(implementation)
        if not ladder.trial:
            return next(filter(None, (self._below(rung, passed) for rung in rungs)), None)
        ran = []
        for rung in rungs:
            if (trial := self._trial(rung, ladder, passed)) is None:
                continue
            if trial.passed:
                return self._below(rung, passed + 1)
            ran += [rung] if trial.ended_well and ladder.lenient else []
        return next(filter(None, (self._below(rung, passed) for rung in ran)), None)

    def _trial(self, rung: Implementation, ladder: Ladder, passed: int) -> Trial | None:
        manifest = rung.manifest
        how = rung.words, manifest.build, manifest.run, manifest.product, manifest.in_scratch, manifest.values
        key = repr((ladder.trial, how))
        if key not in self._trials and self._hangs < _MOST_HANGS and not rung.what_is_missing():
            began, spare = time.monotonic(), _SLOWER * self._slowest
            self._trials[key] = trial = run_trial(self._adjust(rung), self._spec, ladder, self._scratch, spare)
            if trial.passed:
                self._slowest = max(self._slowest, time.monotonic() - began)
            self._hangs += trial.hung * (_TALKING_HANG if "\n" in trial.said.strip() else 1)
            causes = list(ladder.causes.items())
            # An earlier cause tells more.
            while causes and not re.search(causes[0][0], trial.said, re.MULTILINE):
                del causes[0]
            progress = (passed, True, len(causes) + (1 + trial.built if trial.compiled else 0))
            self._failures.append(
                _FailedStart(progress, _explained(rung, ladder, trial, causes[0][1] if causes else ""))
            )
        return self._trials.get(key)

    def _started(self, implementation: Implementation, passed: int) -> _Started | None:
        message = next((told for manifest, told in self._refusals if manifest == implementation.manifest), None)
        if message is None:
            try:
                return self._start(self._adjust(implementation))
            except HangingEmulatorError:
                raise
            except BrokenImplementationError as error:
                message = f"{error}{_HARNESS}" if passed > 0 and "\n  cause " not in str(error) else str(error)
            self._refusals.append((implementation.manifest, message))
        # Of rungs with proofs, a later one asks less, so its failure tells more.
        order = len(self._failures) if implementation.manifest.proofs else 0
        self._failures.append(_FailedStart((passed, False, order), message))
        return None


def _explained(implementation: Implementation, ladder: Ladder, trial: Trial, cause: str) -> str:
    fault = "answers no case" if trial.built else "builds no program"
    cause = cause or (
        "it is slow, or it waits for input; --timeout gives it longer" if trial.hung else trial.cause or ladder.cause
    )
    program = trial.program.strip().splitlines()
    shown = [*program[:_MOST_LINES], "..."] if len(program) > _MOST_LINES else program
    lines = {"program": "\n           ".join(shown), "cause": cause}
    told = "".join(f"\n  {label:9}{text}" for label, text in lines.items() if text)
    return f"{implementation.name} {fault}{trial.transcript}{told}"
