"""The `lines` protocol: a program from templates prints one line a case, and a regular expression reads it.

Where the manifest has a `stream`, a second harness takes the blocks of the simplest form.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.harness import ShapeViews
from oracle.drive.protocols.command import CommandAdapter, Reply
from oracle.drive.protocols.streams import EmbeddedStream, PipedStream
from oracle.drive.system.process import Finished, plain_text
from oracle.spec import Spec
from oracle.values import FORMS, IntType, Outcome, Question, Value
from oracle.values.text import excerpt

_TRUTH = {"true": 1, "false": 0}
_BINARY = re.compile(r"(~?)0b([01]+)")


def _number(word: str) -> int:
    """The number that a word spells.

    Binary, and `~` for a complement, let a harness print without dividing or negating.
    """
    if found := _BINARY.fullmatch(word):
        return ~int(found[2], 2) if found[1] else int(found[2], 2)
    return _TRUTH[word.lower()] if word.lower() in _TRUTH else int(word)


class LinesAdapter(CommandAdapter):
    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation, scratch)
        self.nests = self.manifest.nests
        if (second := self.manifest.stream) and second.answer:
            self.stream = EmbeddedStream(self.harness, self.stalls.patience, second.files, second.answer)
        elif second:
            self.stream = PipedStream(self.harness, self.stalls.patience, second.files, is_marked=True)

    def encode(self, questions: Sequence[Question], shapes: ShapeViews) -> bytes:
        return self.harness.render(self.manifest.input, shapes, questions).encode() if self.manifest.input else b""

    def decode(self, questions: Sequence[Question], finished: Finished) -> Reply:
        text = plain_text(finished.output)
        # A line that a crash or a hang cut short could read as a wrong number.
        whole = text if finished.succeeded else text[: text.rfind("\n") + 1]
        answers: list[Outcome] = []
        end = 0
        for found in re.finditer(self.manifest.answer, whole, re.MULTILINE):
            groups, due = found.groupdict(), len(answers)
            if due == len(questions) or groups.get("index") not in (None, "", str(due), bin(due)):
                # A miscompiled case may overwrite its caller's number. Then the batch is taken apart, as after a crash.
                if self.manifest.limited and due < len(questions):
                    break
                shown = excerpt(found[0], 80)
                raise self.broken(f"answers out of step: '{shown}' came where case {due} was due", finished)
            # Statements take much room, so an error after some may only say that none is left. It is tried alone.
            may_be_full = self.manifest.limited and groups.get("error") is not None
            if may_be_full and any(FORMS[each.case.form].is_statement for each in questions[:due]):
                break
            answers.append(self._outcome(groups, questions[due].expected))
            end = found.end()
        return Reply(answers, text[end : end + 20_000])

    def _outcome(self, groups: dict[str, str | None], expected: Outcome) -> Outcome:
        if groups.get("trap") is not None:
            return Outcome("trap", text=excerpt(groups["trap"] or "", 160))
        if groups.get("unsupported") is not None:
            return Outcome("unsupported")
        if groups.get("skipped") is not None:
            return Outcome("skipped")
        if groups.get("rejected") is not None:
            return Outcome("rejected", text=excerpt(groups["rejected"] or "", 160))
        if groups.get("error") is not None:
            return Outcome("crash", text=excerpt(" ".join((groups["error"] or "").split()), 160))
        words = (groups["value"] or "").split()
        try:
            numbers = [_number(word) for word in words]
        except ValueError:
            return Outcome("crash", text=f"printed '{excerpt(' '.join(words), 80)}', which is no number")
        if told := groups.get("type"):
            name = self.spec.table.aliases.get(told, told)
            return Outcome("value", tuple(Value(name, number) for number in numbers))
        return Outcome("value", self._typed(numbers, expected))

    def _typed(self, numbers: list[int], expected: Outcome) -> tuple[Value, ...]:
        """The numbers under the expected types, where there are as many as those take."""
        rows = self.spec.type_rows
        sizes = [rows[value.type].cells if value.type in rows else 1 for value in expected.values]
        if sum(sizes) != len(numbers):
            return tuple(Value("", number) for number in numbers)
        rest = iter(numbers)
        return tuple(
            Value(value.type, self._join(self.spec.types.get(value.type), [next(rest) for _ in range(size)]))
            for value, size in zip(expected.values, sizes, strict=True)
        )

    def _join(self, kind: IntType | None, cells: list[int]) -> int:
        if kind is None or kind.bits is None or kind.boolean:
            return cells[0]
        width = kind.bits // len(cells)
        number = sum((cell % (1 << width)) << at * width for at, cell in enumerate(cells[:-1]))
        number += cells[-1] << kind.bits - width
        return reinterpreted(kind, number) if self.manifest.reinterpret else number


def reinterpreted(kind: IntType, number: int) -> int:
    """A number that was printed with the other signedness of its width, as it was meant."""
    is_pattern = kind.bits is not None and not kind.boolean and -(1 << kind.bits - 1) <= number < 1 << kind.bits
    return kind.wrap(number) if is_pattern else number
