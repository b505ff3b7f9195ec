"""Reads the parameters of an installed solver through its public interface: Gurobi, HiGHS or SCIP."""

import io
import math
import re
import struct
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent
from typing import Any

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.values import BUILT_IN_TYPES
from paramdoc.sources.facts import Fact, Source

# The environment is never started: with a server or licence parameter set, that would contact a server.
_GUROBI_PYTHON = {
    "id": "python",
    "title": "Python",
    "name": "GRB.Param.{{ name }}",
    "example": (
        ">>> env = gp.Env(empty=True)\n"
        ">>> env.setParam({{ symbol }}, {{ value }})\n"
        ">>> env.getParam({{ symbol }})\n"
        "{{ printed }}\n"
    ),
    "setup": "import gurobipy as gp\nfrom gurobipy import GRB\n",
}
_HIGHS_PYTHON = {
    "id": "python",
    "title": "Python",
    "example": (
        '>>> status = highs.setOptionValue("{{ name }}", {{ value }})\n'
        '>>> status.name, highs.getOptionValue("{{ name }}")[1]\n'
        # HiGHS keeps this one's value in lower case, though not its default.
        "('kOk', {{ printed | lower if name == 'icrash_strategy' else printed }})\n"
    ),
    "setup": "import highspy\n\nhighs = highspy.Highs()\n",
}
_SCIP_PYTHON = {
    "id": "python",
    "title": "Python",
    "example": """\
>>> model.setParam("{{ name }}", {{ value }})
>>> model.getParam("{{ name }}")
{{ printed }}
""",
    "setup": "import pyscipopt\n\nmodel = pyscipopt.Model()\n",
    "cleanup": "model.free()\n",
}
# One setting of the file that HiGHS and SCIP both write:
#     # Help text
#     # [type: real, advanced: FALSE, range: [0,1], default: 0.2]
#     name = 0.2
# Short text: the solver's own help, and no user's.
_SETTING = re.compile(
    r"\n\n# ?(?P<help>.*?)\n"
    r"# \[type: (?P<type>\w+), advanced: (?P<advanced>\w+)"
    r"(?:, range: .(?P<range>[^\n]*?).)?, default: [^\n]*\]\n"
    r"(?P<name>\S+) =",
    re.DOTALL,
)
_SMALLEST_CATEGORY = 3
_LARGEST_INT = 2**31 - 1


def read_solver(name: str) -> Source:
    """Read the solver that has this name in `SOLVERS`."""
    package, read = SOLVERS[name]
    try:
        library = import_module(package)
    except ImportError as error:
        message = f"{error}; install the library with: pip install {package}"
        raise CatalogueError.at(Location(name), message) from None
    return read(library)


def _read_gurobi(gurobipy: Any) -> Source:
    names = [name for name in dir(gurobipy.GRB.Param) if not name.startswith("_")]
    categories = _gurobi_categories(gurobipy.GRB.Param.__doc__ or "")
    facts = []
    try:
        with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.Model(env=env) as model:
            for name in names:
                _, python_type, _, low, high, default = model.getParamInfo(name)
                if python_type is str:
                    low = high = None
                fact = Fact(name, python_type.__name__, default, low, high)
                category = categories.get(name.lower(), "Other")
                facts.append(replace(fact, category=category, description=_gurobi_help(gurobipy, name)))
    except gurobipy.GurobiError as error:
        message = f"gurobipy cannot start; is its licence missing or expired? It says: {error}"
        raise CatalogueError.at(Location("gurobi"), message) from None
    release = "{}.{}".format(*gurobipy.gurobi.version())
    infinity = {"int": gurobipy.GRB.MAXINT}
    return Source("gurobi", "gurobi", "Gurobi parameters", facts, release, infinity, [_GUROBI_PYTHON])


def _gurobi_categories(docstring: str) -> dict[str, str]:
    """Map each name, in lower case, to the group that GRB.Param's docstring indents it under."""
    categories: dict[str, str] = {}
    group = "Other"
    for indent, word in re.findall(r"^( *)(\w[\w ()]*):", dedent(docstring), re.MULTILINE):
        if indent:
            categories.setdefault(word.lower(), group)
        else:
            group = word
    return categories


def _gurobi_help(gurobipy: Any, name: str) -> str:
    # A parameter without help raises an error.
    with redirect_stdout(io.StringIO()) as printed, suppress(gurobipy.GurobiError):
        gurobipy.paramHelp(name)
    # Short text: the solver's own help, and no user's.
    purpose = re.search(r"PURPOSE:\n(.*?)\n *VALUES:", printed.getvalue(), re.DOTALL)
    if not purpose:
        return ""
    text = re.sub(r"(?<=\w-)\n", "", dedent(purpose[1]).strip())
    # A leading notice would become the summary.
    return re.sub(r"\A(\w+:\n\n.*?)\n\n(.*)", r"\2\n\n\1", text, flags=re.DOTALL)


def _read_highs(highspy: Any) -> Source:
    fresh, quiet = highspy.Highs(), highspy.Highs()
    quiet.setOptionValue("output_flag", False)

    def accepts(name: str, value: object) -> bool:
        return bool(quiet.setOptionValue(name, value) == highspy.HighsStatus.kOk)

    listed = list(_read_settings_file(quiet.writeOptions, lambda name: fresh.getOptionValue(name)[1]))
    # The settings file leaves the advanced options out, so they have no help.
    for name in sorted(_highs_option_names(highspy, quiet) - {fact.name for fact in listed}):
        default = fresh.getOptionValue(name)[1]
        bounds = _probe_bounds(accepts, name, default)
        quiet.setOptionValue(name, default)
        listed.append(Fact(name, type(default).__name__, default, *bounds, tags=["advanced"]))
    # HiGHS has no groups, but related options share their first word.
    sizes = Counter(fact.name.split("_")[0] for fact in listed)
    facts = []
    for fact in listed:
        word = fact.name.split("_")[0]
        facts.append(replace(fact, category=word) if sizes[word] >= _SMALLEST_CATEGORY else fact)
    return Source("highs", "highs", "HiGHS options", facts, fresh.version(), languages=[_HIGHS_PYTHON])


def _highs_option_names(highspy: Any, highs: Any) -> set[str]:
    """No call lists the advanced options, so HiGHS is asked about each word in its own binary."""
    binary = Path(str(import_module(highspy.HighsOptions.__module__).__file__)).read_bytes()
    words = {word.decode() for word in re.findall(rb"[a-z0-9_]{3,80}(?=\0)", binary)}
    # A linker stores a word only once if it is the end of another.
    endings = {word[start:] for word in words for start in range(len(word) - 2)}
    candidates = {*endings, *dir(highspy.HighsOptions)}
    return {name for name in candidates if highs.getOptionType(name)[0] == highspy.HighsStatus.kOk}


def _probe_bounds(accepts: Callable[[str, object], bool], name: str, default: object) -> list[float]:
    """Find a number's two bounds by trying values. Any other type has none."""
    if type(default) is int:
        ends = (-_LARGEST_INT - 1, _LARGEST_INT)
        return [_farthest(lambda value: accepts(name, value), default, end) for end in ends]
    if type(default) is float:
        ends = (_rank(-math.inf), _rank(math.inf))
        ranks = [_farthest(lambda rank: accepts(name, _double(rank)), _rank(default), end) for end in ends]
        return [_double(rank) for rank in ranks]
    return []


def _farthest(accepts: Callable[[int], bool], accepted: int, end: int) -> int:
    """Bisect for the accepted number that lies nearest to `end`."""
    if accepts(end):
        return end
    while abs(end - accepted) > 1:
        middle = (accepted + end) // 2
        if accepts(middle):
            accepted = middle
        else:
            end = middle
    return accepted


def _rank(number: float) -> int:
    """A double's position among all doubles. `_double` is the inverse."""
    bits: int = struct.unpack("q", struct.pack("d", abs(number)))[0]
    return -bits if number < 0 else bits


def _double(rank: int) -> float:
    return math.copysign(struct.unpack("d", struct.pack("q", abs(rank)))[0], rank)


def _read_scip(pyscipopt: Any) -> Source:
    model = pyscipopt.Model()

    def write(path: str) -> None:
        model.writeParams(path, comments=True, onlychanged=False, verbose=False)

    listed = _read_settings_file(write, model.getParam)
    facts = [replace(fact, category=fact.name.split("/")[0]) for fact in listed]
    return Source("scip", "scip", "SCIP parameters", facts, str(model.version()), languages=[_SCIP_PYTHON])


def _read_settings_file(
    write: Callable[[str], object], default_of: Callable[[str], object]
) -> Iterator[Fact]:
    """Have a solver write its settings, and read them. Defaults come from it, as the file rounds them."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "settings.txt")
        write(str(path))
        text = path.read_text(encoding="utf-8", errors="replace")
    for setting in _SETTING.finditer(f"\n{text}"):
        name, type_name = setting["name"], BUILT_IN_TYPES[setting["type"].lower()]
        default, allowed = default_of(name), setting["range"] or ""
        low = high = None
        if type_name in ("int", "double"):
            low, high = (_bound(text.strip(), type_name, default) for text in allowed.split(","))
        yield Fact(
            name,
            type_name,
            default,
            low,
            high,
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
    if isinstance(default, float) and f"{default:.15g}" == f"{bound:.15g}":
        # Rounding must not move a bound past the default that lies on it.
        return default
    return bound


# Each source's name, with the package that it needs and the function that reads that package.
SOLVERS: dict[str, tuple[str, Callable[[Any], Source]]] = {
    "gurobi": ("gurobipy", _read_gurobi),
    "highs": ("highspy", _read_highs),
    "scip": ("pyscipopt", _read_scip),
}
