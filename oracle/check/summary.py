"""Putting a tally and its findings together as one run of a report."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from oracle.check import plan
from oracle.check.folding import fold
from oracle.check.results import Counts, Coverage, Finding, Run
from oracle.check.saved import seal
from oracle.check.subject import Bench
from oracle.check.tally import Tally
from oracle.drive.loading import is_shipped
from oracle.generate.grid import space
from oracle.spec.loading import is_path

NOTHING_JUDGED = "no case was judged"


def counts_of(tally: Tally) -> Counts:
    return Counts(checked=tally.checked, **tally.verdicts)


def in_order(counts: Counter[str]) -> dict[str, int]:
    return {name: count for name, count in sorted(counts.items()) if count}


def lacking(declined: Iterable[str], judged: Mapping[str, int]) -> tuple[str, ...]:
    return tuple(sorted({op for op in declined if not judged.get(op)}))


def run_of(
    bench: Bench,
    tally: Tally,
    findings: Sequence[Finding],
    *,
    fixed: Sequence[str] = (),
    notes: Sequence[str] = (),
    error: str = "",
) -> Run:
    subject, name = bench.subject, bench.subject.implementation.name
    reference = subject.options.spec or bench.manifest.spec
    coverage = _coverage(bench, tally)
    if subject.options.exhaustive and not coverage:
        notes = [*notes, "nothing was covered completely: no operator has operands of up to 8 bits, or 16 with --op"]
    return Run(
        implementation=name,
        version=subject.version,
        spec=subject.spec.name,
        parameters=subject.spec.parameters,
        counts=counts_of(tally),
        findings=fold(findings),
        phases=in_order(tally.phases),
        forms=in_order(tally.forms),
        operators=in_order(tally.operators),
        lacks=lacking([*subject.lacks, *tally.declined], tally.operators),
        exhaustive=coverage,
        fixed=tuple(fixed),
        notes=tuple(notes),
        error=error or ("" if tally.checked else NOTHING_JUDGED),
        table=str(Path(reference).absolute()) if is_path(reference.partition("@")[0]) else "",
        seal="" if is_shipped(name) else seal(name),
    )


def _coverage(bench: Bench, tally: Tally) -> tuple[Coverage, ...]:
    found = []
    for form in plan.exhaustive_forms(bench):
        for operation in plan.exhaustive_operations(bench, form):
            types = tuple(kind.name for kind in operation.operands)
            rows = tally.covered[form, operation.op, *types]
            found.append(Coverage(op=operation.op, types=types, form=form, rows=rows, of=int(space(operation))))
    return tuple(found)
