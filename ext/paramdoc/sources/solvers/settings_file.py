"""The annotated settings file that HiGHS and SCIP both write.

# Help text
# [type: real, advanced: FALSE, range: [0,1], default: 0.2]
name = 0.2
"""

import math
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from paramdoc.catalogue.values import BUILT_IN_TYPES
from paramdoc.sources.facts import Fact

_SETTING = re.compile(
    r"\n\n# ?(?P<help>.*?)\n"
    r"# \[type: (?P<type>\w+), advanced: (?P<advanced>\w+)"
    r"(?:, range: .(?P<range>[^\n]*?).)?, default: [^\n]*\]\n"
    r"(?P<name>\S+) =",
    re.DOTALL,
)


def read_settings(
    write: Callable[[str], object], default_of: Callable[[str], object], category_of: Callable[[str], str]
) -> Iterator[Fact]:
    """Defaults come from the library, because the file rounds them."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "settings.txt")
        write(str(path))
        text = path.read_text(encoding="utf-8", errors="replace")
    for setting in _SETTING.finditer(f"\n{text}"):
        name, type_name = setting["name"], BUILT_IN_TYPES[setting["type"].lower()]
        default, allowed = default_of(name), setting["range"] or ""
        low = high = None
        if type_name in ("int", "double"):
            low, high = (_bound(each.strip(), type_name, default) for each in allowed.split(","))
        yield Fact(
            name,
            type_name,
            default,
            low,
            high,
            category=category_of(name),
            description=re.sub(r"\n# ?", "\n", setting["help"]).strip(),
            values=dict.fromkeys(allowed, "") if setting["type"] == "char" else {},
            tags=["advanced"] if setting["advanced"].lower() == "true" else [],
        )


def _bound(text: str, type_name: str, default: object) -> float:
    if type_name == "int":
        return int(text)  # Not through a float, which would round 64-bit bounds.
    bound = float(text)
    if math.isinf(bound) and "inf" not in text:
        # The largest double, rounded up to 15 digits.
        return math.copysign(sys.float_info.max, bound)
    # Rounding must not move a bound past the default that lies on it.
    return default if isinstance(default, float) and f"{default:.15g}" == f"{bound:.15g}" else bound
