"""The explainer's verdicts on settings, with gurobipy as the witness."""

import random
import re
from pathlib import Path

import gurobipy as gp
import pytest


@pytest.fixture
def printed(capfd, tmp_path, monkeypatch):
    """Runs statements on a model `m`, and gives what they print. An error is printed too."""
    monkeypatch.chdir(tmp_path)

    def run(*statements):
        capfd.readouterr()
        with gp.Env() as env, gp.Model(env=env) as model:
            model.addConstr(model.addVar(obj=1, vtype="I") >= 1)
            for statement in statements:
                try:
                    exec(statement, {"m": model, "gp": gp, "GRB": gp.GRB})
                except (gp.GurobiError, AttributeError, OverflowError, TypeError) as error:
                    print(f"{type(error).__name__}: {error}")
        return capfd.readouterr().out

    return run


@pytest.mark.parametrize(
    "line",
    [
        "{model}.Params.{name} = {value}",
        "self.{model}.setParam('{name}', {value})",
        "self.models[{model}].Params.{name} = {value}",
        "if ready: {model}.setParam(GRB.Param.{name}, {value})",
        '{model}.setParam(\n    "{name}", {value})',
        "{model}->set(GRB_IntParam_{name}, {value});",
        "{model}.getEnv().set(GRB.IntParam.{name}, {value});",
        'error = GRBsetintparam(GRBgetenv({model}), "{name}", {value});',
        'set_attribute({model}, "{name}", {value})',
        '{model}.options["{name}"] = {value}',
        "{model}.{name} = {value};",
    ],
)
def test_each_model_has_a_group_of_its_own(explain, line):
    settings = [("outer", "Threads", 1), ("inner", "Threads", 4), ("outer", "Seed", 2)]
    found = explain(
        "\n".join(line.format(model=model, name=name, value=value) for model, name, value in settings)
    )
    assert (found.groups, found.summary) == (["Threads=1 Seed=2", "Threads=4"], "Threads=1 Threads=4 Seed=2")


@pytest.mark.parametrize(
    ("code", "groups"),
    [
        ("a.Params.Seed = 1; b.Params.Seed = 2", ["Seed=1", "Seed=2"]),
        ("a.Params.Seed = 1\na = gp.Model()\na.Params.Seed = 2", ["Seed=1", "Seed=2"]),
        (
            "a.Params.Seed = 1\nb.Params.Seed = 2\na.resetParams()\na.Params.Cuts = 1\nb.Params.Cuts = 2",
            ["Seed=1", "Seed=2 Cuts=2", "Cuts=1"],
        ),
        ("a.Params.Seed = 1\n# a.resetParams()\na.Params.Cuts = 1", ["Seed=1 Cuts=1"]),
        ("env = gp.Env(params={\nGRB.Param.Seed: 1,\n})\na.Params.Cuts = 1", ["Seed=1 Cuts=1"]),
    ],
)
def test_a_reset_or_a_new_model_ends_only_its_own_group(explain, code, groups):
    assert explain(code).groups == groups


def test_each_run_in_a_log_has_a_group_of_its_own(explain, printed):
    first = printed(
        "m.Params.Seed = 1", "m.Params.Cuts = 0", "m.optimize()", "m.Params.Seed = 2", "m.optimize()"
    )
    found = explain(first + printed("m.Params.Seed = 3", "m.optimize()"))
    assert [set(group.split()) for group in found.groups] == [
        {"Seed=1", "Cuts=0"},
        {"Seed=2", "Cuts=0"},
        {"Seed=3"},
    ]
    assert "?" not in found.summary


def test_a_reset_in_a_log_ends_a_group(explain, printed):
    found = explain(printed("m.Params.Seed = 1", "m.resetParams()", "m.Params.Cuts = 0", "m.optimize()"))
    assert found.groups == ["Seed=1", "Cuts=0"]
    assert found.rows[0]["notes"] == [["note", "Line 3 resets this."]]


def test_the_last_value_in_a_log_holds(explain, printed):
    found = explain(printed(*(f"m.Params.Seed = {seed}" for seed in (1, 2, 1)), "m.optimize()"))
    assert found.groups == ["Seed=1"]
    notes = [[text for _level, text in row["notes"]] for row in found.rows]
    assert notes == [[], ["Line 4 overrides this."], ["This overrides line 3."]]


NUMBERS = [
    "0",
    "1",
    "-1",
    "-7",
    "2",
    "9",
    "0.5",
    "2.7",
    "1e-7",
    "1e3",
    "2147483647",
    "3e9",
    "1e100",
    "-1e200",
]
IN_CODE = [*NUMBERS, "True", '"1"', '"a.sol"', "GRB.INFINITY", "-GRB.INFINITY", 'float("inf")', "GRB.MAXINT"]
IN_CODE += ["gp.GRB.METHOD_BARRIER", "GRB.CUTS_AUTO"]
STATEMENTS = [
    *["m.Params.{name} = {value}", "m.params.{lower} = {value}", "m.Params.{name} = {value},"],
    *[
        'm.setParam("{name}", {value})',
        "m.setParam('{snake}', {value})",
        "m.setParam(GRB.Param.{name}, {value})",
    ],
    *[
        "m.params.{lower}p = {value}",
        'm.setParam("Max{name}", {value})',
        "m.setParam(GRB.Param.{lower}, {value})",
    ],
    *["m.setParam(GRB.IntParam.{name}, {value})", 'm.setParam("GRB.Param.{name}", {value})'],
]
CALL = 'm.setParam("{name}", {value})'
LINES = ["{name} {value}", "{lower}={value}", "{snake}  {value}", "Max{name} {value}"]


def generated(gurobi, forms, values, count):
    """For every parameter, some lines that set it, well or badly."""
    chance = random.Random(0)
    for parameter in gurobi.parameters:
        # Each of these would change where the log goes, or whether there is one.
        if parameter.name in ("LogFile", "LogToConsole", "OutputFlag"):
            continue
        name = parameter.name
        spellings = {"name": name, "lower": name.lower(), "snake": re.sub("(?<=[a-z])(?=[A-Z])", "_", name)}
        sample = repr(parameter.sample.value or 1)
        yield parameter, forms[0].format(value=sample, **spellings)
        for _ in range(count):
            yield parameter, chance.choice(forms).format(value=chance.choice(values), **spellings)


def verdicts(explain, lines, reset):
    """The level of the explainer's one row for each line. A reset after each keeps them apart."""
    rows = explain("".join(f"{line}\n{reset}\n" for line in lines)).rows
    assert len(rows) == len(lines)
    return [row["level"] for row in rows]


def test_code_gets_the_verdict_that_gurobipy_gives(explain, gurobi):
    settings = list(generated(gurobi, STATEMENTS, IN_CODE, 12))
    levels = verdicts(explain, [statement for _parameter, statement in settings], "m.resetParams()")
    with gp.Env(params={"OutputFlag": 0}) as env, gp.Model(env=env) as model:
        for (parameter, statement), level in zip(settings, levels, strict=True):
            try:
                exec(statement, {"m": model, "gp": gp, "GRB": gp.GRB})
                expected = {"fine", "warning"}
            except (gp.GurobiError, AttributeError, OverflowError, TypeError):
                expected = {"error"}
            # No line shows whether its variable is an environment that has yet to start.
            if "Set before start" in parameter.tags:
                expected |= {"unchecked", "warning"}
            assert level in expected, statement
    assert min(levels.count("fine"), levels.count("error")) > 400


def test_a_log_of_generated_settings_has_a_problem_wherever_gurobipy_refused_one(explain, gurobi, printed):
    lines = [line for _parameter, line in generated(gurobi, LINES, [*NUMBERS, "high", "inf"], 3)]
    Path("all.prm").write_text("\n".join(lines) + "\n", encoding="utf-8")
    statements = [
        statement
        for _parameter, statement in generated(
            gurobi, [CALL, CALL.replace("{name}", "Max{name}")], NUMBERS, 2
        )
    ]
    log = printed('m.read("all.prm")', *statements).splitlines()
    told = [line for line in log if re.match("Set parameter|Warning|Error|GurobiError", line)]
    # This error names no parameter.
    told = [line for line in told if "Mixing different types" not in line]
    levels = verdicts(explain, told, "Reset all parameters")
    assert [
        line for line, level in zip(told, levels, strict=True) if (level == "error") == line.startswith("Set")
    ] == []
    assert min(levels.count("fine"), levels.count("error")) > 300


def test_a_refusal_says_why(explain, printed):
    Path("bad.prm").write_text("MIPFocus 9\nThreads\nJobID 5\nCutts 1\n", encoding="utf-8")
    found = explain(printed('m.read("bad.prm")', "m.Params.Heuristics = 2"))
    assert [(row["name"], [text for _level, text in row["notes"][1:]]) for row in found.rows] == [
        ("MIPFocus", ["Out of range: 0 to 3."]),
        ("Threads", []),
        ("JobID", ["It can be read, but not set."]),
        ("Cutts", ["Unknown parameter."]),
        ("Heuristics", ["Out of range: 0 to 1."]),
    ]
    assert (found.blocks, {row["level"] for row in found.rows}) == ({}, {"error"})


def test_a_refusal_is_no_repeat_of_the_line_before(explain):
    log = "Set parameter WLSSecret\nUnable to modify parameter WLSSecret after environment started"
    assert explain(log).summary == "WLSSecret= WLSSecret=!"


def test_the_constants_are_those_that_gurobipy_has_for_parameters(gurobi):
    owners = {parameter.name.upper() for parameter in gurobi.parameters} | {"PARTITION"}
    names = ["MAXINT", *(name for name in dir(gp.GRB) if "_" in name and name.split("_")[0] in owners)]
    assert gurobi.explain.forms["codeConstants"] == {
        f"GRB.{name}": str(getattr(gp.GRB, name)) for name in names
    }
