"""The messages that the explainer finds in a log, with gurobipy as the witness of Gurobi's wording."""

import random
import re

import gurobipy as gp
import pytest
from gurobipy import GRB

from support import catalogue

MESSAGES = """
    explain:
      messages:
        - {title: Dry, match: [Tank is empty, "Level ...% only"], advice: Fill it.}
        - {title: Dry or away, match: Tank is empty or missing, advice: Look.}
        - {title: No power, match: Timed out, caused_by: Power, only_if_set: true, advice: Raise it.}
        - {title: Cold, match: Timed out, only_with: Still cold, advice: Wait.}
"""


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("10:00 Tank is empty!\nLevel 3% only", {"Dry": [1, 2]}),
        ("TANK IS EMPTY", {"Dry": [1]}),
        ("Power = 0\nTimed out\nStill cold", {"No power": [2]}),
        ("Power = 1\nTimed out\nStill cold", {"Cold": [2]}),
        ("Tank is empty or missing", {"Dry or away": [1]}),
        ("Timed out\n\nStill cold", {"Cold": [1]}),
        ("Timed out" + "\n" * 11 + "Still cold", {}),
        ('print("Tank is empty")\ncout << "Tank is empty";\n  # Tank is empty', {}),
    ],
)
def test_a_message_is_found_where_the_library_printed_it(explainer_for, load, text, found):
    explain = explainer_for(load(catalogue("- {name: Power, type: int, default: 1}", MESSAGES)))
    assert explain(text).messages == found


def one_row(
    model, coefficient=1.0, other=1.0, cost=1.0, bound=10.0, rhs=1.0, vtype="C", objective=None, row=None
):
    """Two variables and a constraint. `objective` and `row` are functions of the variables."""
    x, y = model.addVar(ub=bound, obj=cost), model.addVar(ub=bound, obj=1, vtype=vtype)
    model.addConstr(coefficient * x + other * y >= rhs)
    if objective:
        model.setObjective(objective(x, y))
    if row:
        model.addConstr(row(x, y))


def market_split(model, has_ray=False):
    """Equations in binary variables, for which it is hard to find any solution."""
    numbers = random.Random(0)
    columns = [model.addVar(vtype=GRB.BINARY) for _ in range(24)]
    for _ in range(3):
        weights = [numbers.randint(1, 99) for _ in columns]
        model.addConstr(gp.LinExpr(weights, columns) == sum(weights) // 2)
    if has_ray:
        model.addVar(obj=-1)


def knapsack(model, vtype="B", objectives=1):
    """A model for which solutions are easy to find, and the bound takes some work."""
    numbers = random.Random(1)
    columns = [model.addVar(ub=1, vtype=vtype, obj=-numbers.randint(10, 99)) for _ in range(40)]
    for _ in range(8):
        model.addConstr(gp.LinExpr([numbers.randint(10, 99) for _ in columns], columns) <= 700)
    for index in range(objectives if objectives > 1 else 0):
        model.setObjectiveN(-gp.quicksum(columns[index:]), index, priority=index)


def ill_conditioned(model, seed=0, size=12, vtype="C", has_ball=False):
    """Nearly parallel equations whose columns differ greatly in scale."""
    numbers = random.Random(seed)
    columns = [model.addVar(obj=numbers.random()) for _ in range(size + 4)]
    for column in columns[1::2]:
        column.LB = -GRB.INFINITY
    for column in columns[::4]:
        column.VType = vtype
    scales = [10 ** numbers.randint(0, seed % 13) for _ in columns]
    for row in range(size):
        weights = [scale / (row + position + 1) for position, scale in enumerate(scales)]
        noise = numbers.random() * 10 ** -numbers.randint(3, 12)
        model.addConstr(gp.LinExpr(weights, columns) == sum(weights) * (1 + noise))
    if has_ball:
        model.addConstr(gp.quicksum(column * column for column in columns) <= 100)
    model.Params.WorkLimit = 0.02


def log_of(path, build, keys, callback=None):
    """Solve a model, and return its log and any error. Keys with a capital are Gurobi's parameters."""
    path.unlink(missing_ok=True)
    parameters = {key: value for key, value in keys.items() if key[0].isupper()}
    raised = ""
    with (
        gp.Env(params={"LogToConsole": 0, "Threads": 1, "LogFile": str(path), **parameters}) as env,
        gp.Model(env=env) as model,
    ):
        build(model, **{key: value for key, value in keys.items() if key not in parameters})
        try:
            model.optimize(callback)
        except gp.GurobiError as error:
            raised = f"GurobiError: {error}"
    return path.read_text() + raised


UNBOUNDED = {"cost": -1, "bound": GRB.INFINITY}
BARRIER_ONLY = {"Presolve": 0, "Method": 2, "Crossover": 0}
UNSCALED = {"Presolve": 0, "ScaleFlag": 0}
# A text that the model makes Gurobi print, a part of the title that must be given for it, and the model.
PROVOKED = [
    ("matrix coefficient range", "matrix", one_row, {"coefficient": 1e7, "other": 1e-7}),
    ("large bounds", "variable bounds", one_row, {"bound": 1e12}),
    ("large objective", "objective coefficients", one_row, {"cost": 1e12}),
    ("large rhs", "right-hand", one_row, {"rhs": -1e12}),
    ("large quadratic", "spread quadratic", one_row, {"objective": lambda x, y: 1e12 * (x * x + y * y)}),
    (
        "Quadratic constraint contains",
        "spread quadratic",
        one_row,
        {"row": lambda x, y: 1e12 * x * x + y * y <= 1},
    ),
    ("zero or small", "Tiny", one_row, {"coefficient": 1e-15}),
    ("Infeasible model", "is infeasible$", one_row, {"rhs": 30, "DualReductions": 0}),
    ("Model is infeasible", "is infeasible$", one_row, {"rhs": 30, "vtype": "I"}),
    ("Infeasible or unbounded", "infeasible or unbounded", one_row, UNBOUNDED),
    ("is infeasible or unbounded", "infeasible or unbounded", market_split, {"has_ray": True}),
    ("Unbounded model", "is unbounded", one_row, {**UNBOUNDED, "DualReductions": 0}),
    ("is unbounded", "is unbounded", one_row, {**UNBOUNDED, "vtype": "I", "DualReductions": 0}),
    ("Objective Q", "refused", one_row, {"objective": lambda x, y: y * y - x * x, "NonConvex": 0}),
    ("Q matrix", "refused", one_row, {"objective": lambda x, y: x * x - 4 * x * y + y * y, "NonConvex": 0}),
    ("equality constraints", "refused", one_row, {"row": lambda x, y: x * x + y * y == 4, "NonConvex": 1}),
    ("solving as a MIP", "branching", one_row, {"row": lambda x, y: x * x + y * y >= 4}),
    ("QCP dual", "No dual", ill_conditioned, {"seed": 1, "size": 5, "has_ball": True, "QCPDual": 1}),
    ("trouble encountered", "Barrier ran into", ill_conditioned, {"seed": 0, **BARRIER_ONLY}),
    ("is discarded", "Barrier ran into", ill_conditioned, {"seed": 0, "Presolve": 0, "Method": 2}),
    ("may be infeasible or unbounded.", "suspects", ill_conditioned, {"seed": 9, **BARRIER_ONLY}),
    ("Sub-optimal", "stopped short", ill_conditioned, {"seed": 4, **BARRIER_ONLY}),
    ("Markowitz", "lost accuracy", ill_conditioned, {"seed": 0, **UNSCALED}),
    ("dropped from basis", "lost accuracy", ill_conditioned, {"seed": 2, **UNSCALED}),
    ("quad precision", "lost accuracy", ill_conditioned, {"seed": 22, **UNSCALED}),
    ("Kappa", "ill-conditioned", ill_conditioned, {"seed": 0, **UNSCALED}),
    ("Numeric error", "numerical reasons", ill_conditioned, {"seed": 1, **UNSCALED}),
    (": numerical trouble", "numerical reasons", ill_conditioned, {"seed": 31, "vtype": "I", "Presolve": 0}),
    ("constraint violation", "breaks", ill_conditioned, {"seed": 0, "vtype": "I"}),
    ("integer variable value", "huge value", ill_conditioned, {"seed": 10, "vtype": "I"}),
]


@pytest.mark.parametrize(("wording", "title", "build", "keys"), PROVOKED, ids=[case[0] for case in PROVOKED])
def test_a_message_that_gurobipy_prints_gets_its_advice(explain, tmp_path, wording, title, build, keys):
    attempts = [keys]
    if "seed" in keys:
        # Rounding decides these, so another processor may need another seed.
        attempts = [{**keys, "seed": keys["seed"] + step} for step in range(200)]
    logs = (log_of(tmp_path / "run.log", build, attempt) for attempt in attempts)
    log = next(log for log in logs if wording in log)
    line = log[: log.index(wording)].count("\n") + 1
    found = explain(log)
    [given] = [name for name, lines in found.messages.items() if line in lines]
    assert re.search(title, given)
    assert "!" not in found.summary


LP = {"vtype": "C", "Presolve": 0}
RING = {"row": lambda x, y: x * x + y * y >= 4}
OPEN_GAP, NO_SOLUTION = "gap still open", "before any solution"
# A model, its keys, and a part of each title to be given. The last key is the setting that ends the solve.
ENDINGS = [
    (knapsack, {"TimeLimit": 0}, ["time limit", NO_SOLUTION]),
    (knapsack, {**LP, "TimeLimit": 0}, ["time limit"]),
    (knapsack, {"TimeLimit": 99, "WorkLimit": 0.001}, ["work limit", OPEN_GAP]),
    (market_split, {"WorkLimit": 0.001}, ["work limit", NO_SOLUTION]),
    (knapsack, {**LP, "Method": 2, "WorkLimit": 0}, ["work limit"]),
    (knapsack, {"NodeLimit": 0}, ["node limit", OPEN_GAP]),
    (market_split, {"NodeLimit": 1}, ["node limit", NO_SOLUTION]),
    (knapsack, {"SolutionLimit": 1}, ["solution limit", OPEN_GAP]),
    (knapsack, {"objectives": 2, "SolutionLimit": 1}, ["solution limit", OPEN_GAP, "every objective"]),
    (knapsack, {"BestObjStop": -100}, ["objective limit", OPEN_GAP]),
    (knapsack, {"BestBdStop": -5000}, ["objective limit", OPEN_GAP]),
    (knapsack, {"IterationLimit": 1}, ["iteration limit", OPEN_GAP]),
    (knapsack, {**LP, "IterationLimit": 1}, ["iteration limit"]),
    (knapsack, {**LP, **BARRIER_ONLY, "BarIterLimit": 1}, ["iteration limit"]),
    (knapsack, {**LP, "Method": 6, "Crossover": 0, "PDHGIterLimit": 1}, ["iteration limit"]),
    (one_row, {**RING, "OptimalityTarget": 1, "NLBarIterLimit": 1}, ["iteration limit"]),
    (knapsack, {"SoftMemLimit": 0.001}, ["soft memory", OPEN_GAP]),
    (market_split, {"SoftMemLimit": 1e-4}, ["soft memory", NO_SOLUTION]),
    (market_split, {"MemLimit": 1e-4}, ["Memory ran out"]),
    (knapsack, {"MIPGap": 0.2}, ["within the gap"]),
    (knapsack, {"MIPGapAbs": 200}, ["within the gap"]),
    (knapsack, {"Cutoff": -1100}, ["beats the cutoff"]),
    (knapsack, {"Cutoff": -5000}, ["cutoff may be"]),
    (knapsack, {**LP, "Cutoff": -5000}, ["beats the cutoff"]),
    (one_row, {**RING, "OptimalityTarget": 1}, ["only a local"]),
    (knapsack, {"OptimalityTarget": 1}, ["discrete model"]),
    (one_row, {"row": lambda x, y: x * x + y * y <= 4, "Method": 1}, ["Barrier runs in place"]),
]


def assert_titles(found, parts):
    assert len(found.messages) == len(parts), found.messages
    assert all(part in title for part, title in zip(parts, found.messages, strict=True)), found.messages


@pytest.mark.parametrize(("build", "keys", "titles"), ENDINGS, ids=[list(case[1])[-1] for case in ENDINGS])
def test_an_ending_gets_its_advice_and_names_its_setting(explain, tmp_path, build, keys, titles):
    found = explain(log_of(tmp_path / "run.log", build, keys))
    assert_titles(found, titles)
    [(name, value)] = [cause.split("=") for cause in found.causes]
    assert (name, float(value)) == list(keys.items())[-1]


def test_an_interrupted_solve_blames_no_setting(explain, tmp_path):
    def stop(model, where):
        if where == GRB.Callback.MIPNODE:
            model.terminate()

    found = explain(log_of(tmp_path / "run.log", knapsack, {"TimeLimit": 99}, stop))
    assert_titles(found, ["interrupted", OPEN_GAP])
    assert found.causes == []


def test_the_cutoff_is_blamed_only_in_a_run_that_sets_it(explain, tmp_path):
    cut_off = log_of(tmp_path / "run.log", knapsack, {"Cutoff": -5000})
    conflict = {"rhs": 30, "vtype": "I"}
    infeasible = log_of(tmp_path / "run.log", one_row, conflict)
    assert_titles(explain(cut_off + infeasible), ["cutoff may be", "The model is infeasible"])
    assert_titles(explain(infeasible + cut_off), ["The model is infeasible", "cutoff may be"])
    assert_titles(explain(infeasible + "m.Params.Cutoff = best"), ["cutoff may be"])
    for before in (
        "Set parameter Cutoff to value 1e+100",
        "Set parameter Cutoff to value 5\nReset all parameters",
    ):
        assert_titles(explain(f"{before}\n{infeasible}"), ["The model is infeasible"])


def test_an_error_gets_its_advice_in_any_letter_case(explain):
    errors = []

    def add_lazy(model, where):
        if where == GRB.Callback.MIPSOL:
            with pytest.raises(gp.GurobiError) as caught:
                model.cbLazy(model.getVars()[0] <= 0)
            errors.append((caught.value, "Lazy"))
            model.terminate()

    with gp.Env(params={"OutputFlag": 0}) as env, gp.Model(env=env) as model:
        knapsack(model)
        model.update()
        for name, title in (("objVal", "no solution"), ("pi", "no dual")):
            # A model repeats its first such error, so each needs a copy.
            with model.copy() as unsolved, pytest.raises(AttributeError) as caught:
                getattr(unsolved.getConstrs()[0] if name == "pi" else unsolved, name)
            errors.append((caught.value, title))
        with pytest.raises(gp.GurobiError) as caught:
            model.Params.MIPFocus = 9
        errors.append((caught.value, "refused"))
        model.optimize(add_lazy)
    assert len(errors) > 3
    for error, title in [*errors, ("Out of memory", "Memory"), ("Tune time limit reached", "tuner")]:
        for text in (str(error), str(error).upper()):
            assert_titles(explain(text), [title])


@pytest.mark.parametrize("keys", [{"Cuts": 2, "NodeLimit": 1}, {**LP, "Method": 2}], ids=["MIP", "LP"])
def test_a_log_that_is_quoted_as_a_list_reads_the_same(explain, tmp_path, keys):
    log = log_of(tmp_path / "run.log", knapsack, keys)
    plain, quoted = explain(log), explain("".join(f"- {line}" for line in log.splitlines(keepends=True)))
    assert (quoted.rows, quoted.messages) == (plain.rows, plain.messages)
    assert {row["level"] for row in plain.rows} == {"fine"}


def test_a_bound_violation_gets_its_advice(explain):
    """Few models provoke it, and which do depends on the Python that makes them."""
    [title] = explain("Warning: max bound violation (2.0000e-05) exceeds tolerance").messages
    assert "breaks" in title


def test_a_solve_that_went_well_gets_no_advice(explain, tmp_path):
    assert explain(log_of(tmp_path / "run.log", one_row, {"vtype": "I"})).messages == {}
