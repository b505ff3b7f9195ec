"""Gurobi, through gurobipy."""

import io
import re
from contextlib import redirect_stdout, suppress
from textwrap import dedent
from typing import Any

import gurobipy

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Fact, Source

# The environment is never started: with a server or licence parameter set, that would contact a server.
_PYTHON = {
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


def read() -> Source:
    names = [name for name in dir(gurobipy.GRB.Param) if not name.startswith("_")]
    categories = _categories()
    try:
        with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.Model(env=env) as model:
            facts = [_fact(model, name, categories.get(name.lower(), "Other")) for name in names]
    except gurobipy.GurobiError as error:
        message = f"gurobipy cannot start; is its licence missing or expired? It says: {error}"
        raise CatalogueError.at(Location("gurobi"), message) from None
    release = "{}.{}".format(*gurobipy.gurobi.version())
    infinity = {"int": gurobipy.GRB.MAXINT}
    return Source("gurobi", "gurobi", "Gurobi parameters", facts, release, infinity, languages=[_PYTHON])


def _fact(model: Any, name: str, category: str) -> Fact:
    _, python_type, _, low, high, default = model.getParamInfo(name)
    bounds = (None, None) if python_type is str else (low, high)
    return Fact(name, python_type.__name__, default, *bounds, category=category, description=_help(name))


def _categories() -> dict[str, str]:
    """The docstring of GRB.Param lists names, indented under their groups."""
    categories: dict[str, str] = {}
    group = "Other"
    listing = dedent(gurobipy.GRB.Param.__doc__ or "")
    for indent, word in re.findall(r"^( *)(\w[\w ()]*):", listing, re.MULTILINE):
        if not indent:
            group = word
        else:
            categories.setdefault(word.lower(), group)
    return categories


def _help(name: str) -> str:
    # A parameter without help raises an error.
    with redirect_stdout(io.StringIO()) as printed, suppress(gurobipy.GurobiError):
        gurobipy.paramHelp(name)
    purpose = re.search(r"PURPOSE:\n(.*?)\n *VALUES:", printed.getvalue(), re.DOTALL)
    text = re.sub(r"(?<=\w-)\n", "", dedent(purpose[1]).strip()) if purpose else ""
    # A leading notice would become the summary.
    return re.sub(r"\A(\w+:\n\n.*?)\n\n(.*)", r"\2\n\n\1", text, flags=re.DOTALL)
