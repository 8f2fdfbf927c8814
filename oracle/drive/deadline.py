"""When a check against the clock must stop asking."""

import math
import time
from typing import NamedTuple

from oracle.values import Outcome

UNREACHED = Outcome("skipped", text="the time ran out")
UNSETTLED = Outcome("skipped", text="the time ran out while a batch that got no answer was being taken apart")


class Deadline(NamedTuple):
    """Two times on the wall clock, which workers share.

    Once it is `due`, no case is made, and only a first hang is waited for. From the `cutoff` on, nothing is asked.
    """

    due: float = math.inf
    cutoff: float = math.inf

    @property
    def is_due(self) -> bool:
        return time.time() >= self.due

    @property
    def is_cut_off(self) -> bool:
        return self.seconds_left <= 0

    @property
    def seconds_left(self) -> float:
        return self.cutoff - time.time()

    def with_grace(self, seconds: float) -> "Deadline":
        """The same, but cut off that long after it is due, or after now if it is due already."""
        return Deadline(self.due, max(self.due, time.time()) + seconds)


NO_DEADLINE = Deadline()
