"""Measuring a parameter by programs of the manifest's own, which rely on no harness."""

import re
from itertools import product
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.templates import Templates
from oracle.drive.programs.trials import Trial, run_program
from oracle.spec import Spec


class Measures:
    """Runs each measure once for each way to call an implementation."""

    def __init__(self, scratch: Path) -> None:
        self._scratch, self._trials = scratch, dict[object, Trial]()

    def choices(self, implementation: Implementation, spec: Spec, key: str) -> list[str]:
        """The choices of the parameter that are left. All are, if the measures contradict each other."""
        manifest = implementation.manifest
        left = choices = list(spec.table.parameters[key].choices)
        for measure in manifest.measures.get(key, ()) if manifest.may_be_small else ():
            if len(left) < 2 or not (program := Templates(spec, implementation).render(measure.trial)).strip():
                break
            if (how := (program, implementation.call)) not in self._trials:
                self._trials[how] = run_program(implementation, spec, program, self._scratch)
            if (trial := self._trials[how]).hung:
                break
            for said, fitting in measure.choices.items():
                left = [choice for choice in left if choice in fitting or not re.search(said, trial.said, re.MULTILINE)]
        return left or choices

    def tables(self, implementation: Implementation, spec: Spec) -> list[Spec]:
        """The table under each choice of the parameters with measures, or under the only one that those leave."""
        keys = [key for key in implementation.manifest.measures if key in spec.parameters.keys() - spec.settings]
        left = {key: self.choices(implementation, spec, key) for key in keys}
        choices = product(*(spec.table.parameters[key].choices if each[1:] else each for key, each in left.items()))
        return [spec.with_settings(dict(zip(keys, each, strict=True))) for each in choices]

    def are_alike(self, one: Implementation, other: Implementation, spec: Spec) -> bool:
        """Whether each parameter with measures has a choice that fits both."""
        keys = one.manifest.measures.keys() & spec.parameters
        return all(set(self.choices(one, spec, key)).intersection(self.choices(other, spec, key)) for key in keys)
