"""The site's written pages, against the library and in each edition."""

import random
import re
from pathlib import Path

import gurobipy as gp
import pytest
from bs4 import BeautifulSoup
from gurobipy import GRB

import paramdoc
from support import ROOT

GUROBI = paramdoc.load("bundled:gurobi")


def written(name):
    return (ROOT / "source" / f"{name}.md").read_text(encoding="utf-8")


def article(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser").article


@pytest.fixture
def env(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with gp.Env(params={"Threads": 1}) as started:
        yield started


def market_split(model, slack=True):
    """Small, but too hard to finish: with no slack no solution turns up, and with it the bound stays at 0."""
    numbers, x = random.Random(1), model.addVars(40, vtype=GRB.BINARY)
    for _ in range(5):
        weights = [numbers.randrange(100) for _ in x]
        miss = model.addVar(obj=1) - model.addVar(obj=1) if slack else 0
        model.addConstr(x.prod(dict(enumerate(weights))) + miss == sum(weights) // 2)
    model.Params.NodeLimit = 500


def badly_scaled(model):
    x = model.addVar(obj=1)
    model.addConstr(x <= 1e10 * model.addVar(vtype=GRB.BINARY, obj=1))
    model.addConstr(1e-4 * x >= 1)


def unbounded(model):
    model.addConstr(model.addVar(obj=-1) - model.addVar(obj=-1) <= 1)


def unbounded_mip(model):
    market_split(model, slack=False)
    model.addVar(obj=-1)


def non_convex(model):
    x, y = model.addVar(ub=10, obj=1), model.addVar(ub=10, obj=1)
    model.addConstr(x * x + y * y >= 4)


def infeasible_start(model):
    x = model.addVars(2, vtype=GRB.BINARY)
    model.addConstr(x.sum() >= 1, name="demand")
    x[0].Start = x[1].Start = 0


def two_of_four(model):
    model.addConstr(model.addVars(4, vtype=GRB.BINARY, obj=[1, 2, 4, 8]).sum() == 2)


def faulty_file(model):
    Path("faulty.prm").write_text("TimeLimt 5\nMIPFocus 9\n", encoding="utf-8")
    model.Params.LogFile = "run.log"
    model.read("faulty.prm")


# The tuner's excerpt is missing, because what it finds depends on the clock.
RUNS = {
    "No feasible solution yet": [(lambda model: market_split(model, slack=False), {})],
    "The bound will not move": [(market_split, {})],
    "The root is slow": [(market_split, {"Method": 2})],
    "Memory runs out": [(market_split, {"SoftMemLimit": 0.001})],
    "Numerical trouble": [(badly_scaled, {})],
    "Infeasible or unbounded": [(unbounded, {}), (unbounded_mip, {})],
    "Non-convex models": [(non_convex, {})],
    "A start is not used": [(infeasible_start, {})],
    "A setting is refused": [(faulty_file, {})],
    "Results vary": [(market_split, {})],
    "Several solutions": [(two_of_four, {}), (two_of_four, {"PoolSearchMode": 2})],
}


def shape(line):
    """Without spacing and numbers, which differ between machines."""
    return " ".join(re.sub(r"0x\w+|-?\d[\d.]*(e[+-]\d+)?", "0", line).split())


@pytest.mark.parametrize("symptom", RUNS)
def test_a_log_excerpt_has_the_lines_of_a_real_run(env, symptom):
    for build, settings in RUNS[symptom]:
        with gp.Model(env=env) as model:
            build(model)
            for name, value in {"LogFile": "run.log", **settings}.items():
                model.setParam(name, value)
            model.optimize()
    real = [shape(line) for line in Path("run.log").read_text(encoding="utf-8").splitlines()]
    section = written("symptoms").split(f"\n## {symptom}\n")[1].split("\n## ")[0]
    shown = "".join(re.findall(r"```text\n(.*?)```", section, re.DOTALL)).splitlines()
    assert shown
    assert [line for line in shown if not any(each.startswith(shape(line)) for each in real)] == []


def test_the_guide_lists_exactly_what_a_parameter_file_leaves_out(env):
    left_out = set()
    for parameter in GUROBI.parameters:
        if {"Set before start", "Read-only"} & set(parameter.tags):
            continue
        with gp.Model(env=env) as model:
            _, kind, _, least, most, default = model.getParamInfo(parameter.name)
            other = "a.sol" if kind is str else least if default == min(most, 9) else min(most, 9)
            model.setParam(parameter.name, other)
            model.write("saved.prm")
        if parameter.name not in Path("saved.prm").read_text(encoding="utf-8").split():
            left_out.add(parameter.name)
    listed = written("guide").split("`write` leaves out:")[1].split(":::")[0]
    assert set(re.findall(r"`(\w+)`", listed)) == left_out


def test_the_command_line_table_has_each_parameter_that_only_gurobis_help_knows():
    from gurobipy._paramdetails import param_details

    known = {each.name.lower() for each in GUROBI.parameters}
    only_in_help = {each["name"] for each in param_details.values() if each["name"].lower() not in known}
    section = written("elsewhere").split("\n## The command line\n")[1].split("\n## ")[0]
    assert set(re.findall(r"^\| `(\w+)` \|", section, re.MULTILINE)) == only_in_help


@pytest.mark.parametrize(("folder", "is_old"), [(".", False), ("13.0", False), ("4.x", True)])
def test_each_edition_gives_only_the_advice_that_fits_it(site, folder, is_old):
    symptoms = article(site / folder / "symptoms.html")
    assert bool(symptoms.select('a[href$="#param-gurobi.NumericFocus"]')) != is_old
    assert ("no parameters for a tuner" in symptoms.get_text()) == is_old
    front = {link["href"] for link in article(site / folder / "index.html").select("a")}
    assert {"symptoms.html", "elsewhere.html", "termination.html#param-gurobi.TimeLimit"} <= front


@pytest.mark.parametrize(("folder", "release"), [(".", "14.0"), ("4.x", "4.x")])
def test_the_front_page_says_that_it_is_unofficial_and_lists_the_common_parameters(site, folder, release):
    front = article(site / folder / "index.html")
    assert "unofficial" in front.h1.find_next("p").get_text()
    listed = [link.get_text() for link in front.select("#most-used td:first-child a")]
    assert listed[:3] == ["TimeLimit", "MIPGap", "Threads"]
    assert set(listed) == {
        parameter.name for parameter in GUROBI.in_release(release).parameters if parameter.common
    }


def test_each_messages_advice_leads_to_a_section_that_exists():
    labels = set(re.findall(r"^\((.*)\)=$", written("symptoms"), re.MULTILINE))
    assert {message.guide for message in GUROBI.explain.messages} - labels == set()
