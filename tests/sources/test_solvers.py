import math
import sys

import highspy
import pyscipopt
import pytest

import paramdoc
from support import line_of, replaced, run_paramdoc


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    def import_once(solver):
        path = tmp_path_factory.getbasetemp() / f"{solver}.yaml"
        if not path.exists():
            result = run_paramdoc("import", solver)
            assert (result.returncode, result.stderr.count("\n")) == (0, 1), result.stderr
            path.write_text(result.stdout, encoding="utf-8")
        return path

    return import_once


@pytest.mark.parametrize(("solver", "at_least"), [("highs", 150), ("scip", 3000), ("gurobi", 215)])
def test_two_commands_give_a_verified_site(imported, solver, at_least, tmp_path):
    path = imported(solver)
    count = len(paramdoc.load(path).parameters)
    assert count >= at_least
    verified = run_paramdoc("verify", path, solver)
    assert (verified.returncode, verified.stdout) == (0, f"Compared {count:,} parameters: no difference\n")
    if solver == "scip":
        # A site of all its categories takes half a minute, and is the benchmark's to build.
        first_categories = path.read_text(encoding="utf-8").partition("\n  - id: constraints\n")[0]
        path = tmp_path / "part.yaml"
        path.write_text(first_categories, encoding="utf-8")
        count = len(paramdoc.load(path).parameters)
        assert 100 < count < 1000
    built = run_paramdoc("build", path, "--doctest", cwd=tmp_path)
    assert (built.returncode, built.stderr) == (0, "")
    assert any(f"{count * steps} tests\n" in built.stdout for steps in (2, 3))


def test_scips_extreme_bounds_survive_its_settings_file(imported):
    scip = paramdoc.load(imported("scip"))
    assert set(scip.by_name) == set(pyscipopt.Model().getParams())
    assert scip.find("limits/nodes").max.value == 2**63 - 1
    assert scip.find("limits/gap").max.value == sys.float_info.max
    assert scip.find("limits/gap").category == "limits"


def test_highs_advanced_options_are_there_with_the_bounds_that_it_enforces(imported, capfd):
    found = paramdoc.load(imported("highs"))
    attributes = {name for name in dir(highspy.HighsOptions) if not name.startswith("_")}
    # The last is neither an attribute nor in the settings file.
    assert {*attributes, "solve_relaxation", "factor_pivot_threshold"} <= set(found.by_name)
    numbers = [each for each in found.parameters if "advanced" in each.tags and each.parsed_type.is_number]
    assert len(numbers) > 20
    for each in numbers:
        for bound, side, beyond in ((each.min.value, "lower", -1), (each.max.value, "upper", 1)):
            if abs(bound) < 2**31 - 1:
                highspy.Highs().setOptionValue(each.name, bound + beyond * max(abs(bound), 1))
                named = capfd.readouterr().out.split(f"{side} bound of")[1]
                assert math.isclose(float(named), bound, rel_tol=1e-5), each.name


def test_a_wrong_default_a_missing_parameter_and_an_extra_one_are_all_reported(imported, write, cli):
    text = imported("highs").read_text(encoding="utf-8")
    text = replaced(
        text,
        "name: threads\n        type: int\n        default: 0",
        "name: threads\n        type: int\n        default: 4",
    )
    text = replaced(text, "name: time_limit", "name: tea_limit")
    result = cli("verify", write(text), "highs")
    assert result.status == 1
    assert [line.partition("catalogue.yaml")[2] for line in result.out.splitlines()[:-1]] == [
        ": time_limit: missing from the catalogue, but highs has it",
        f":{line_of(text, 'name: threads') + 2}:18: threads: default is 4 here, but 0 in highs",
        f":{line_of(text, 'name: tea_limit')}:15: tea_limit: extra, highs does not have it; "
        "was it renamed to time_limit?",
    ]


def test_a_missing_library_gets_the_command_that_installs_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert "pip install highspy" in cli("import", "highs").err


def test_an_unusable_gurobi_licence_is_named(write, monkeypatch):
    monkeypatch.setenv("GRB_LICENSE_FILE", str(write("TYPE=NODE\nKEY=0\n", "gurobi.lic")))
    result = run_paramdoc("import", "gurobi")
    assert result.returncode == 1
    assert "is its licence missing or expired?" in result.stderr
