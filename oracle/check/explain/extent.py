"""The extent of a bug in one operator: the features that tell two bugs in that operator apart."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from oracle.check.model.causes import Extent
from oracle.check.model.failures import Failure
from oracle.values.cases import leaves

_MOST_VALUES = {"regions": 30, "types": 16, "sizes": 16}
_MOST_NUMBERS = 3
_SIZES = (0, 4, 8, 16, 32, 64)
# A value that chance brought only a few times means that another seed may bring one not yet seen.
_OFTEN = 6
_ENOUGH_WITHOUT_A_GRID = 200


def features(failure: Failure) -> dict[str, str]:
    operands, expected, observed = leaves(failure.case.expression), failure.expected, failure.observed
    signs = " ".join("zero" if not leaf.value else "negative" if leaf.value < 0 else "positive" for leaf in operands)
    bits = max(leaf.value.bit_length() for leaf in operands)
    target = failure.case.expression.op.partition(":")[2]
    found = {
        "regions": f"{signs} ({expected.rule.aspect})" if expected.rule else signs,
        "types": " ".join(leaf.type for leaf in operands) + (f" to {target}" if target else ""),
        "sizes": next((f"up to {size} bits" for size in _SIZES if bits <= size), "wider"),
    }
    found.update((f"operand-{at}", str(leaf.value)) for at, leaf in enumerate(operands, 1))
    if observed.values:
        found["answers"] = " ".join(str(value.number) for value in observed.values)
        pairs = zip(observed.values, expected.values, strict=False)
        found["errors"] = " ".join(f"{got.number - want.number:+}" for got, want in pairs) or "none"
    return found


def is_within(failure: Failure, extent: Extent) -> bool:
    return not extent or all(name not in extent or value in extent[name] for name, value in features(failure).items())


@dataclass
class Evidence:
    """How often each feature had each value. A feature with too many values is None: it tells nothing."""

    seen: dict[str, Counter[str] | None] = field(default_factory=dict)
    failures: int = 0

    def note(self, failure: Failure, *, certain: bool) -> None:
        """Counts a failure's features. A `certain` failure comes up under every seed."""
        self.failures += 1
        for name, value in features(failure).items():
            self._add(name, {value: _OFTEN if certain else 1})

    def add(self, other: "Evidence") -> None:
        self.failures += other.failures
        for name, counts in other.seen.items():
            self._add(name, counts)

    def _add(self, name: str, counts: Mapping[str, int] | None) -> None:
        mine = self.seen.setdefault(name, Counter())
        if mine is not None:
            mine.update(counts or {})
            if counts is None or len(mine) > _MOST_VALUES.get(name, _MOST_NUMBERS):
                self.seen[name] = None

    def extent(self, *, on_the_grid: bool) -> dict[str, tuple[str, ...]]:
        """The features whose values another seed is not likely to add to."""
        if not on_the_grid and self.failures < _ENOUGH_WITHOUT_A_GRID:
            return {}
        return {
            name: tuple(sorted(counts))
            for name, counts in sorted(self.seen.items())
            if counts and min(counts.values()) >= _OFTEN and (on_the_grid or name != "types")
        }
