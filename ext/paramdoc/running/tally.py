"""What became of one language's examples."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.prose import first_few

SETUP_FAILED = "the set-up failed"


@dataclass
class Tally:
    title: str
    passed: int = 0
    failed: int = 0
    # By reason.
    not_run: Counter[str] = field(default_factory=Counter)
    # The parameters whose snippet passed, but would have done so without setting anything.
    unproven: list[str] = field(default_factory=list)
    problems: Problems = field(default_factory=Problems)

    @property
    def total(self) -> int:
        return self.passed + self.failed + self.not_run.total()


def summary(catalogue_id: str, tallies: Sequence[Tally]) -> str:
    heading = f"Examples of {catalogue_id}"
    lines = ["", heading, "=" * len(heading)]
    width = max(len(tally.title) for tally in tallies)
    for tally in tallies:
        counts = f"{tally.passed:5} passed {tally.failed:5} failed {tally.not_run.total():5} not run"
        reasons = ", ".join(+tally.not_run)
        lines.append(f"{tally.title:{width}} {counts}{f' ({reasons})' if reasons else ''}")
        if names := tally.unproven:
            why = "No `sample` other than the default, so a pass proves little"
            lines.append(f"{'':{width}} {why}: {first_few(names)}")
    return "\n".join(lines) + "\n"
