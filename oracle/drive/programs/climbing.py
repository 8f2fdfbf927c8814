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
from oracle.drive.programs.faults import FailedStep, HarnessFault, Symptom, described, fault_in, shrunk, symptom_of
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
_DECISIVE = 100
_HARNESS = "\n  cause    it runs the smallest programs, but refuses the harness or gets it wrong; that may be a bug"
_KEEP = "\n  keep     --keep DIR keeps every file"


class Discovery:
    """Tells each step of discovery as it begins, and keeps those that failed."""

    def __init__(self, tell: Callable[[str], None] = lambda step: None) -> None:
        self.tell, self.failed = tell, list[FailedStep]()

    def faults(self, spec: Spec, scratch: Path, chosen: Implementation | None = None) -> tuple[HarnessFault, ...]:
        """The first fault of each step and symptom. Any way to call it but the `chosen` one was our wrong guess."""
        found: dict[tuple[str, Symptom | None], HarnessFault] = {}
        for step in self.failed:
            is_chosen = not chosen or step.rung.call == chosen.call
            key = step.name, symptom_of(step)
            if is_chosen and key not in found and (fault := fault_in(step, spec, scratch)):
                found[key] = fault
        return tuple(found.values())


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
    discovery: Discovery | None = None,
) -> _Started:
    """What `start` makes of the implementation on the best rungs with which it starts.

    `adjust` applies the user's options. `start` raises BrokenImplementationError where it does not start.
    """
    if not implementation.manifest.ladders:
        return start(adjust(implementation))
    return _Climb(spec, scratch, adjust, start, discovery or Discovery()).best(implementation)


class _FailedStart(NamedTuple):
    """Why a rung did not start. `progress` is the trials passed, whether this was one, and how far it got.

    Among equals, the one of the later ladder asks less, so its failure tells more.
    """

    progress: tuple[int, bool, int, int]
    message: str


class _Climb(Generic[_Started]):
    def __init__(
        self, spec: Spec, scratch: Path, adjust: Adjust, start: Callable[[Implementation], _Started], log: Discovery
    ) -> None:
        self._spec, self._scratch, self._adjust, self._start, self._log = spec, scratch, adjust, start, log
        self._as_given: Trial | None = None
        self._ladders: dict[str, int] = {}
        self._refusals: list[tuple[object, str]] = []
        self._failures: list[_FailedStart] = []
        self._trials: dict[str, Trial] = {}
        self._hangs, self._slowest = dict[object, float](), 0.0

    def best(self, implementation: Implementation) -> _Started:
        # What starts on the top rungs is not kept waiting by any trial. But no way to print is the usual one.
        is_guess = implementation.manifest.protocol == "script"
        if found := (None if is_guess else self._started(on_top(implementation), -1)) or self._below(implementation, 0):
            return found
        advice = "" if is_guess or self._adjust(implementation).keeps_files else _KEEP
        raise BrokenImplementationError(self._why_not(implementation) + advice)

    def _why_not(self, implementation: Implementation) -> str:
        """A fault if one was met, and else the failure that came furthest."""
        furthest = max(self._failures, key=lambda failure: failure.progress)
        for fault in self._log.faults(self._spec, self._scratch)[:1] if furthest.progress[0] > 0 else ():
            trial = (fault := shrunk(fault, self._spec, self._scratch)).trial
            cause = f"this valid program {described(fault)}, and no harness that works does without it"
            return f"{implementation.name} has a fault that keeps it from being checked{_told(trial, cause)}"
        return furthest.message

    def _below(self, implementation: Implementation, passed: int) -> _Started | None:
        if not (ladders := implementation.manifest.ladders):
            return self._started(implementation, passed)
        (name, ladder), rungs = next(iter(ladders.items())), rungs_of(implementation)
        if ladder.step:
            self._log.tell(ladder.step)
        if not ladder.trial:
            return next(filter(None, (self._below(rung, passed) for rung in rungs)), None)
        ran = []
        for rung in rungs:
            if (trial := self._trial(rung, name, ladder, passed)) is None:
                continue
            if trial.passed:
                return self._below(rung, passed + 1)
            ran += [rung] if trial.ended_well and ladder.lenient else []
        return next(filter(None, (self._below(rung, passed) for rung in ran)), None)

    def _trial(self, rung: Implementation, name: str, ladder: Ladder, passed: int) -> Trial | None:
        manifest = rung.manifest
        how = rung.words, manifest.build, manifest.run, manifest.product, manifest.in_scratch, manifest.values
        key = repr((ladder.trial, how))
        # What hangs in one harness may work in another.
        harness = tuple(manifest.files.values()) if passed else None
        if key not in self._trials and self._hangs.setdefault(harness, 0) < _MOST_HANGS and not rung.what_is_missing():
            began, spare = time.monotonic(), _SLOWER * self._slowest
            self._trials[key] = trial = run_trial(self._adjust(rung), self._spec, ladder, self._scratch, spare)
            if trial.passed:
                self._slowest = max(self._slowest, time.monotonic() - began)
            self._hangs[harness] += trial.hung * (_TALKING_HANG if "\n" in trial.said.strip() else 1)
            if not trial.passed and ladder.blames != "nothing":
                self._log.failed.append(FailedStep(name, self._adjust(rung), trial, ladder.blames == "output"))
            self._failures.append(self._failure(rung, ladder, trial, passed))
        return self._trials.get(key)

    def _failure(self, rung: Implementation, ladder: Ladder, trial: Trial, passed: int) -> _FailedStart:
        causes, self._as_given = list(ladder.causes.items()), self._as_given or trial
        # An earlier cause tells more.
        while causes and not re.search(causes[0][0], f"{trial.complaint}\n{trial.said}", re.MULTILINE):
            del causes[0]
        is_own_call = not passed and bool(rung.manifest.build)
        if causes and is_own_call and trial is self._as_given:
            # It understood the command as the user gave it, so no other way to call it tells more.
            return _FailedStart((passed, True, _DECISIVE, 0), _explained(rung, ladder, trial, causes[0][1]))
        message = _explained(rung, ladder, trial, causes[0][1] if causes else "")
        if is_own_call and trial is not self._as_given and self._as_given.transcript:
            first, _, rest = message.partition("\n")
            message = (
                f"{first}{self._as_given.transcript}\n  then     it came further when called in another way\n{rest}"
            )
        order = self._ladders.setdefault(ladder.trial, len(self._ladders)) if passed else 0
        return _FailedStart((passed, True, len(causes) + (1 + trial.built if trial.compiled else 0), order), message)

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
        self._failures.append(_FailedStart((passed, False, order, 0), message))
        return None


def _explained(implementation: Implementation, ladder: Ladder, trial: Trial, cause: str) -> str:
    fault = "answers no case" if trial.built else "builds no program"
    if trial.hung:
        cause = cause or "it is slow, or it waits for input; --timeout gives it longer"
    elif trial.ending.startswith("SIG") and not implementation.manifest.build:
        fault, cause = "crashes", cause or f"it died of {trial.ending} on this program"
    return f"{implementation.name} {fault}{_told(trial, cause or trial.cause or ladder.cause)}"


def _told(trial: Trial, cause: str) -> str:
    program = trial.program.strip().splitlines()
    shown = [*program[:_MOST_LINES], "..."] if len(program) > _MOST_LINES else program
    lines = {"program": "\n           ".join(shown), "cause": cause}
    return trial.transcript + "".join(f"\n  {label:9}{text}" for label, text in lines.items() if text)
