"""How long to wait for an implementation."""

_LEAST_SECONDS = 0.5
_STARTS = 10
_MARGIN = 3
_SILENCE_A_CASE = 0.0005
_SECONDS_A_CASE = 0.1


class Patience:
    """The time limits of runs, learnt from those that ended well.

    A case is accused of hanging only once it has had the whole timeout, after the program's start-up time. A batch that
    stalls is only taken apart, so it gets less, until the implementation proves to need more.
    """

    def __init__(self, timeout: float, start_seconds: float) -> None:
        self.whole = timeout + start_seconds
        self._start = start_seconds
        self._brief = min(self.whole, max(_LEAST_SECONDS, _STARTS * start_seconds))
        self._cases, self._seconds = 0, 0.0
        self._answers_late = False

    def reply(self, cases: int) -> float:
        """The seconds to wait for a running program.

        For a running program. One that buffers its output says nothing until it has done all the cases.
        """
        return self._brief + (cases * _MARGIN * self._pace if self._answers_late else 0)

    def silence(self, cases: int) -> float:
        """The longest silence of a batch, which an interpreter may read whole before it answers."""
        return self.reply(cases) + cases * _SILENCE_A_CASE

    def limits(self, cases: int, spare: float | None, seconds_left: float) -> tuple[float, float]:
        """The longest silence of a run, and its longest time in all.

        It gets `spare` seconds beyond the timeout. Without them, several cases get a brief try.
        """
        if cases == 1:
            return self.whole + (spare or 0), self.whole + (spare or 0)
        if spare is None:
            # Only a brief try may be cut off, since no case is accused for it.
            return self.silence(cases), min(self._total(cases), max(seconds_left, self.reply(1)))
        return self.whole + spare, self.whole + spare + self._total(cases)

    def to_load(self, shapes: int) -> float:
        """The seconds for a program that is compiled as it starts."""
        return self.whole + self._total(shapes)

    def _total(self, cases: int) -> float:
        """The seconds for a batch that keeps printing."""
        return self.silence(cases) + cases * max(_SECONDS_A_CASE, _MARGIN * self._pace)

    def learn(self, cases: int, seconds: float) -> None:
        """Notes the time of a run that answered all its cases."""
        if cases == 1:
            self._brief = min(self.whole, max(self._brief, _MARGIN * seconds))
        else:
            self._cases += cases
            self._seconds += max(seconds - self._start, 0)

    def was_hasty(self) -> bool:
        """Waits longer from now on, since a batch stalled though no case hangs. False if it cannot wait longer."""
        had_all = self._answers_late and self._brief == self.whole
        self._brief = min(self.whole, 2 * self._brief) if self._answers_late else self._brief
        self._answers_late = True
        return not had_all

    @property
    def _pace(self) -> float:
        """Seconds a case. Until a batch has been timed, all that is known is that one case fits in a start."""
        return self._seconds / self._cases if self._cases else self._start
