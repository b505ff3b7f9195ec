"""The explainer's verdicts on settings, with gurobipy as the witness."""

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
                except gp.GurobiError as error:
                    print(f"GurobiError: {error}")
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
