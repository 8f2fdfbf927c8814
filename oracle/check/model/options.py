"""What the user asks of a check."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.spec import Spec
from oracle.values.outcomes import OPEN, Outcome

_LEAST_GRACE = 10


@dataclass(frozen=True, kw_only=True)
class Options:
    """What a check is asked for. Empty `ops`, `types` and `forms` mean all, and `shard` is (I, N), from 1.

    A `first_look` promises only the cases that every check asks, however few its `seconds` buy. `against` names a
    reference, and `statement` is how a script prints. `learnt` is a table from the reference, and that on its rungs.
    """

    seed: int = 0
    spec: str = ""
    settings: Mapping[str, str] = field(default_factory=dict)
    ops: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    forms: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    targets: tuple[str, ...] = ()
    effort: float = 1
    seconds: float | None = None
    first_look: bool = False
    timeout: float | None = None
    corpus: bool = True
    exhaustive: bool = False
    shard: tuple[int, int] = (1, 1)
    jobs: int = 1
    scheduler: str = ""
    keep: Path | None = None
    against: str = ""
    statement: str = ""
    learnt: tuple[Spec, Implementation] | None = None

    @property
    def has_whole_grid(self) -> bool:
        """Whether every boundary case is run. A lower effort thins them."""
        return self.effort >= 1

    @property
    def grace(self) -> float:
        """The seconds beyond `--time` in which failures may still be explained and shrunk."""
        return max(_LEAST_GRACE, (self.seconds or 0) / 4)

    def asks(self, expected: Outcome) -> bool:
        """Whether a case with that outcome is put. Where a learnt table has no rule, the reference still answers."""
        if expected.kind in ("value", "trap"):
            return True
        return bool(self.learnt and expected.kind in OPEN and expected.rule and expected.rule.aspect != "operands")

    def selection(self) -> str:
        """The options besides the seed that decide which cases are run, as they would be typed."""
        return " ".join(self._selecting())

    def arguments(self) -> list[str]:
        """Those, and the others that decide what is found."""
        others = [("--spec", self.spec), *(("--set", f"{key}={choice}") for key, choice in self.settings.items())]
        others += [("--against", self.against), ("--print", self.statement)]
        others.append(("--timeout", f"{self.timeout:g}" if self.timeout else ""))
        return [*(word for pair in others if pair[1] for word in pair), *self._selecting()]

    def _selecting(self) -> list[str]:
        repeated = {"--op": self.ops, "--type": self.types, "--form": self.forms}
        words = [each for flag, given in repeated.items() for word in sorted(given) for each in (flag, word)]
        lists = {"--target": self.targets, "--variant": self.variants}
        words += [each for flag, given in lists.items() if given for each in (flag, ",".join(given))]
        flags = {
            ("--effort", f"{self.effort:g}"): self.effort != 1,
            ("--time", f"{self.seconds or 0:g}"): self.seconds is not None,
            ("--no-corpus",): not self.corpus,
            ("--exhaustive",): self.exhaustive,
        }
        return words + [word for flag, is_given in flags.items() if is_given for word in flag]
