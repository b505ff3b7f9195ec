"""HiGHS, through highspy."""

from collections import Counter
from dataclasses import replace

import highspy

from paramdoc.sources.facts import Source
from paramdoc.sources.solvers.settings_file import read_settings

_PYTHON = {
    "id": "python",
    "title": "Python",
    "example": (
        '>>> status = highs.setOptionValue("{{ name }}", {{ value }})\n'
        '>>> status.name, highs.getOptionValue("{{ name }}")[1]\n'
        "('kOk', {{ printed }})\n"
    ),
    "setup": "import highspy\n\nhighs = highspy.Highs()\n",
}
_SMALLEST_CATEGORY = 3


def read() -> Source:
    fresh, quiet = highspy.Highs(), highspy.Highs()
    quiet.setOptionValue("output_flag", False)
    facts = list(
        read_settings(
            quiet.writeOptions, lambda name: fresh.getOptionValue(name)[1], lambda name: name.split("_")[0]
        )
    )
    # HiGHS has no groups, but related options share their first word.
    sizes = Counter(fact.category for fact in facts)
    facts = [
        fact if sizes[fact.category] >= _SMALLEST_CATEGORY else replace(fact, category="") for fact in facts
    ]
    return Source("highs", "highs", "HiGHS options", facts, release=fresh.version(), languages=[_PYTHON])
