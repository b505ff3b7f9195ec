"""The explainer, with gurobipy and highspy as witnesses."""

import os
import random
import re
import sys

import gurobipy as gp
import highspy
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import paramdoc
from support import ROOT, run, run_paramdoc

ROWS = """rows => rows.map(row => ({
  name: row.dataset.parameter, line: +row.cells[0].textContent,
  value: row.cells[2].querySelector("code")?.textContent,
  meaning: row.cells[2].textContent, default: row.cells[3].textContent,
  notes: row.cells[4]?.textContent ?? "", isFlagged: !row.matches(".paramdoc-is-fine")}))"""


def explain(page, text):
    page.fill("textarea", text)
    return sorted(page.eval_on_selector_all("tr[data-parameter]", ROWS), key=lambda row: row["line"])


def block(page, title):
    code = page.locator(f".paramdoc-explainer label:text-is('{title}') + div pre")
    return "\n".join(code.all_text_contents())


@pytest.fixture
def page(visit):
    return visit("explain.html")


SOLVE = """
import random, sys
import gurobipy as gp
random.seed(1)
model = gp.Model()
costs = [-random.randint(10, 99) for _ in range(40)]
x = model.addVars(40, ub=1, vtype="C" if sys.argv[1] == "lp" else "B", obj=costs)
for _ in range(8):
    model.addConstr(gp.quicksum(random.randint(10, 99) * each for each in x.values()) <= 700)
for name, value in eval(sys.argv[2]).items():
    model.setParam(name, value)
if sys.argv[1] == "tune":
    model.tune()
    model.Params.OutputFlag = 0
    for result in range(model.TuneResultCount):
        model.getTuneResult(result)
        model.write(f"result{result}.prm")
else:
    model.optimize()
"""
RUNS = {
    "lp": {"Method": 2, "BarConvTol": 1e-7, "NodefileDir": "a b"},
    "mip": {"TimeLimit": 60, "MIPGap": 0.001, "Cuts": 2, "Presolve": -1, "Threads": 1},
    "tune": {"TuneTimeLimit": 1.5, "TuneTrials": 1, "TuneResults": 999, "Threads": 1, "Heuristics": 0.9},
}


@pytest.mark.parametrize("kind", RUNS)
@pytest.mark.parametrize("release", ["13.0", "14.0"])
def test_a_real_log_gives_exactly_its_settings_and_its_release(page, tmp_path, kind, release):
    older = ROOT / ".venv/gurobi-13.0"
    if release == "13.0" and not older.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("`make test` installs gurobipy 13.0")
    environment = {**os.environ, "PYTHONPATH": str(older) if release == "13.0" else ""}
    log = run(sys.executable, "-c", SOLVE, kind, repr(RUNS[kind]), cwd=tmp_path, env=environment).stdout

    def meant(pairs):
        return {(name, value.strip('"') if name == "NodefileDir" else float(value)) for name, value in pairs}

    own = meant((name, str(value)) for name, value in RUNS[kind].items())
    kept = [meant(re.findall(r"^(\w+) +(\S+)$", each.read_text(), re.M)) for each in tmp_path.glob("*.prm")]
    # Which sets the tuner finds better depends on the clock. Each is one of those that it wrote to files.
    improved = [
        meant(re.findall(r"^\t(\w+) (\S+)", each, re.M)) for each in log.split("Improved parameter set")[1:]
    ]
    assert all(each in kept for each in improved)
    rows = explain(page, log)
    found = meant((row["name"], row["value"]) for row in rows)
    assert found == own.union(*improved)
    assert len(rows) == len(found)
    expect(page.locator("select")).to_have_value(release)


def random_line(parameter, chance):
    """A line, and the value that its writer means; None if that is no value of the parameter."""
    name = chance.choice(
        [parameter.name, parameter.name.upper(), re.sub("(?<=[a-z])(?=[A-Z])", "_", parameter.name)]
    )
    value = parameter.sample.value
    spellings = [(str(value), value)] * 6
    if parameter.type == "string":
        spellings += [(f'"{value}"', value), (f"{value} more", f"{value} more")]
    else:
        spellings += [
            (f"{value:.1f}", round(value, 1)),
            (f"{value:e}", value),
            (str(parameter.default), parameter.default.value),
        ]
        spellings += [(text, float(text)) for text in ("-7", "1.7", "inf", "-inf", "3e9", "1e200", "0")]
        spellings += [(text, None) for text in ("0,01", "5s", "auto", '"1"', "1 2", "1_0")]
    text, meant = chance.choice(spellings)
    if chance.random() < 0.05:
        name, meant = f"{name}x", None
    return (
        f"{name}{chance.choice([' ', '  ', '=', ' = ', chr(9)])}{text}{chance.choice(['', '', '  # why'])}",
        meant,
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_python_block_does_what_gurobipy_does_with_the_file(page, tmp_path, seed, monkeypatch):
    monkeypatch.chdir(tmp_path)
    chance, gurobi = random.Random(seed), paramdoc.load("bundled:gurobi")
    # The others would start an environment that contacts a server, or open a log.
    settable = [
        each
        for each in gurobi.parameters
        if not {"Set before start", "Read-only"} & set(each.tags)
        and each.name not in ("OutputFlag", "LogFile")
    ]
    env = gp.Env(params={"OutputFlag": 0})

    def state(model):
        return {each.name: model.getParamInfo(each.name)[2] for each in settable}

    def after_reading(lines):
        (tmp_path / "x.prm").write_text("\n".join(lines) + "\n")
        with gp.Model(env=env) as model:
            model.read("x.prm")
            return state(model)

    defaults = after_reading([])
    for _ in range(4):
        chosen = chance.choices(chance.sample(settable, 25), k=30)
        lines, meant = zip(*(random_line(each, chance) for each in chosen), strict=True)
        rows = explain(page, "\n".join(lines))
        assert [row["line"] for row in rows] == list(range(1, 31))
        kept = []
        for parameter, line, value, row in zip(chosen, lines, meant, rows, strict=True):
            read = after_reading([line])[parameter.name]
            limit = gurobi.infinity.get(parameter.type)
            is_as_meant = read == value or (
                limit and value and abs(read) >= limit <= abs(value) and read * value > 0
            )
            is_faulted = row["isFlagged"] and re.sub(
                r"Line \d+ overrides this.|This overrides line \d+.|This is the default.", "", row["notes"]
            )
            assert is_as_meant or is_faulted, line
            assert not is_as_meant or "Deprecated" in row["notes"] or not is_faulted, (line, row["notes"])
            # What gurobipy misreads, the block does not copy.
            is_misread = not is_as_meant and (read != defaults[parameter.name] or value is None)
            kept += [] if is_misread else [line]
        explain(page, "\n".join(kept))
        with gp.Model(env=env) as model:
            exec(block(page, "Python"), {"model": model})
            assert state(model) == after_reading(kept) == after_reading(block(page, ".prm file").split("\n"))


def test_each_fault_is_named(page):
    notes = {
        "Heuristcs 0.2": "Unknown parameter.Did you mean Heuristics?",
        "m.set(GRB_IntParam_Cutoff, 0);": "Did you mean Cutoff",
        "Method 9": "Out of range: -1 to 7.",
        "Cuts: high": "Wrong type: it takes int.",
        "MIPGap 0,01": "This may be read as 0",
        "Seed=1": "Line 7 overrides this.",
        "seed=0": "This is the default.",
        "PreMIQPMethod 1": "Not in 14.0.",
        "JobID x": "read, but not set",
        "model.Params.TimeLimit = 2 * hours": "Not checked",
        "Threads: 2": "ignores a line with a colon",
    }
    rows = explain(page, "\n".join(notes))
    assert [
        (text, row["notes"])
        for row, text in zip(rows, notes.values(), strict=True)
        if text not in row["notes"]
    ] == []
    assert block(page, ".prm file") == "Seed 0\nThreads 2"


def test_every_snippet_and_every_block_reads_back(page):
    gurobi = paramdoc.load("bundled:gurobi")
    settable = [each for each in gurobi.parameters if "Read-only" not in each.tags]
    files = set()
    for position, language in enumerate(gurobi.languages):
        rows = explain(page, "\n".join(each.snippets[position].text for each in gurobi.parameters))
        assert [row["name"] for row in rows] == [each.name for each in settable], language.id
        files.add(frozenset(block(page, ".prm file").split("\n")))
        explain(page, block(page, language.title))
        files.add(frozenset(block(page, ".prm file").split("\n")))
    assert [len(lines) for lines in files] == [len(settable)]


def test_code_as_people_write_it(page):
    code = """
        import gurobipy as gp
        threads = 4
        m = gp.Model("x", env=gp.Env(params={"OutputFlag": 0, 'Seed': 3}))
        m.params.mip_gap = 1e-2  # m.Params.Cuts = 0
        # m.Params.Presolve = 0
        m.setParam(gp.GRB.Param.Threads, threads); m.setParam( 'LogFile' , "a#b.log" )
        m.setParam(name, value)
        if m.Params.Method == 2: print("Method", m.Params.Method)
        x.Start = 1
        x.set(GRB.DoubleAttr.Start, 1);
        model.Parameters.TimeLimit = GRB.INFINITY;
        error = GRBgetintparam(env, GRB_INT_PAR_CUTS, &cuts);
        model.set("Crossover", "0");
        $ /opt/bin/gurobi_cl MIPFocus=1 ResultFile=out.sol model.mps
        """
    assert [(row["name"], row["value"]) for row in explain(page, code)] == [
        *(
            ("OutputFlag", "0"),
            ("Seed", "3"),
            ("MIPGap", "1e-2"),
            ("Threads", "threads"),
            ("LogFile", '"a#b.log"'),
        ),
        ("name", "value"),
        *(("TimeLimit", "GRB.INFINITY"), ("Crossover", '"0"'), ("MIPFocus", "1"), ("ResultFile", "out.sol")),
    ]


def test_an_old_log_picks_its_release_and_says_what_an_upgrade_changes(page):
    log = """Gurobi 9.0.3 (linux64) logging started Mon Jan  4 10:00:00 2021
Changed value of parameter MipGap to 0.01
   Prev: 0.0001  Min: 0.0  Max: inf  Default: 0.0001
Parameter CrossoverBasis unchanged
   Value: 0  Min: 0  Max: 1  Default: 0
Presolve removed 6 rows
Presolve time: 0.01s
Threads    : 8
MemLimit 4"""
    rows = explain(page, log)
    assert [(row["name"], row["default"]) for row in rows] == [
        ("MIPGap", "1e-4"),
        ("CrossoverBasis", "0"),
        ("MemLimit", ""),
    ]
    assert "Not in 9.0" in rows[2]["notes"]
    changed = page.locator(".paramdoc-output .paramdoc-summary tbody tr")
    expect(changed).to_contain_text(["CrossoverBasischangedDefault: 0 → -1", "MemLimitadded"])
    page.select_option("select", "11.0")
    expect(changed).to_contain_text(
        ["LPWarmStartchangedDefault: 1 → -1", "FuncNonlinearchangedDefault: 0 → 1"]
    )


def test_an_older_release_folds_other_notes_away_and_claims_no_check_of_a_range(page):
    explain(page, "Gurobi Optimizer version 9.0.3 build v9.0.3rc0\nSet parameter Threads to value 2")
    others = page.locator(".paramdoc-output details tbody td:first-child")
    expect(others.first).to_be_hidden()
    page.locator(".paramdoc-output summary").press("Enter")
    expect(others.first).to_be_visible()
    # By the catalogue, these have notes too, but came after 9.0.
    assert {"NonConvex", "NLPHeur", "PDHGGPU"} & set(others.all_inner_texts()) == {"NonConvex"}
    status = page.locator(".paramdoc-explainer [role=status]")
    expect(status).not_to_contain_text("Not fully checked")
    explain(page, "Method=6")
    page.select_option(".paramdoc-explainer select", "11.0")
    expect(status).to_contain_text("With a problem: 0. Not fully checked: 1.")


def test_settings_for_the_start_come_first_and_the_block_runs(page):
    explain(page, "Seed 5\nThreadLimit 1\nCSAppName it's\\mine")
    namespace = {}
    exec(block(page, "Python"), namespace)
    values = [namespace["model"].getParamInfo(name)[2] for name in ("Seed", "ThreadLimit", "CSAppName")]
    assert values == [5, 1, "it's\\mine"]


def test_the_text_stays_text_and_stays_in_the_tab(visit, site):
    page = visit((site / "explain.html").as_uri(), width=375, color_scheme="dark")
    page.wait_for_selector("textarea")
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    attack = "<img/src=x/onerror=alert(1)>"
    assert len(explain(page, f'WLSSecret secret{attack}\nx<img/src>" 1\nSeed {attack}\nCuts 9')) == 4
    assert page.locator("article img").count() == 0
    assert requests == []
    page.reload()
    expect(page.locator("tr[data-parameter]")).to_have_count(4)
    assert page.locator("article img").count() == 0
    stored = page.evaluate("JSON.stringify([location.href, localStorage, history.state, document.cookie])")
    assert "secret" not in stored + "".join(requests)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert not visit("all.html").locator("script[src*=explainer], script[src*=picker]").count()


def test_the_paste_is_as_it_was_left_after_back_forward_and_a_reload(visit):
    page = visit("index.html")
    page.locator("article").get_by_role("link", name="Explain your settings").click()
    text = "\n".join(
        f"{name} 1" for name in ("Seed", "Cuts", "Threads", "Method", "Presolve", "Quad", "RINS")
    )
    explain(page, text)
    page.select_option(".paramdoc-explainer select", "13.0")
    page.locator(".paramdoc-output label:text-is('Java')").click()
    link = page.locator("[data-parameter=RINS] a")
    link.scroll_into_view_if_needed()
    top = page.evaluate("scrollY")
    assert top > 0

    def assert_as_left():
        expect(page.locator("textarea")).to_have_value(text)
        expect(page.locator(".paramdoc-explainer select")).to_have_value("13.0")
        expect(page.locator(".paramdoc-output :checked + label")).to_have_text("Java")
        page.wait_for_function("top => Math.abs(scrollY - top) < 3", arg=top)
        assert page.url.endswith("/explain.html")

    link.click()
    page.wait_for_url("**/mip.html#*")
    page.go_back()
    assert_as_left()
    page.reload()
    assert_as_left()
    page.go_back()
    page.go_forward()
    assert_as_left()
    other_tab = page.context.new_page()
    other_tab.goto(page.url)
    other_tab.reload()
    expect(other_tab.locator("textarea")).to_have_value("")


def test_a_text_too_long_to_keep_is_said_to_be_gone(page, write):
    page.set_input_files("input[type=file]", write("# why\n" * 200_000 + "Seed 1", "long.prm"))
    expect(page.locator("[data-parameter=Seed]")).to_be_visible()
    page.reload()
    expect(page.locator(".paramdoc-explainer [role=status]")).to_contain_text("too long to keep")


def test_a_failure_to_load_or_to_copy_is_said(visit, project, address_of):
    built = project.page(".. param:explain::").build()
    page = visit("index.html", base=address_of(built.out))
    explain(page, "Power = 2")
    page.evaluate("""() => {
      navigator.clipboard.writeText = () => Promise.reject(new Error("denied"));
      document.execCommand = () => false;
    }""")
    page.locator(".paramdoc-output .paramdoc-button:visible").click()
    expect(page.locator(".paramdoc-output")).to_contain_text("did not allow copying")
    (built.out / page.locator(".paramdoc-explainer").get_attribute("data-source")).write_text("")
    page = visit("index.html", base=address_of(built.out))
    expect(page.get_by_role("alert")).to_contain_text("could not be loaded")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1400), ("dark", 375)])
def test_axe_finds_no_violation(visit, scheme, width):
    page = visit("explain.html", color_scheme=scheme, width=width)
    explain(page, "Gurobi Optimizer version 11.0.3 build\nCuts 9\nSeed 1\nSeed 0\nLPWarmStart x")
    results = Axe().run(page, context=".paramdoc")
    assert results.violations_count == 0, results.generate_report()[:3000]


def test_a_file_is_read_however_it_was_saved_and_one_too_large_is_refused(page, write):
    def choose(data):
        page.set_input_files("input[type=file]", write(data, f"{len(data)}.log"))

    for seed, encoding in enumerate(("utf-8-sig", "utf-16", "cp1252"), 1):
        choose(f"Seed {seed}\r\n# größe\r\n".encode(encoding))
        expect(page.locator("[data-parameter=Seed] td").nth(2)).to_have_text(str(seed))
    choose(
        b"     0     0   12.5    0   31   10.0   12.5  25.0%     -    0s\n" * 160_000
        + b"Set parameter Cuts to value 2"
    )
    expect(page.locator("[data-parameter=Cuts] td").first).to_have_text("160001")
    choose(b"x" * 26_000_000)
    expect(page.locator(".paramdoc-explainer [role=status]")).to_contain_text("more than 25 MB")
    page.locator(".paramdoc-explainer").evaluate(
        """element => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File(["Method 1"], "x.prm"));
          element.dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }"""
    )
    expect(page.locator("[data-parameter=Method]")).to_contain_text("simplex")


def test_a_highs_options_file_works_with_the_imported_catalogue(visit, project, address_of, tmp_path):
    project.write({"catalogue.yaml": run_paramdoc("import", "highs").stdout}).page(".. param:explain::")
    page = visit("index.html", base=address_of(project.build().out))
    options = {"time_limit": 60.0, "presolve": "off", "mip_detect_symmetry": False, "threads": 1}
    written = highspy.Highs()
    for name, value in options.items():
        written.setOptionValue(name, value)
    written.writeOptions(str(tmp_path / "all.txt"))
    rows = explain(page, (tmp_path / "all.txt").read_text())
    assert (len(rows) > 100, [row for row in rows if row["isFlagged"]]) == (True, [])
    assert {row["name"] for row in rows if "This is the default" not in row["notes"]} == set(options)

    explain(page, "time_limit = 60\npresolve = off\nmip_detect_symmetry = false\nthreads=1")
    namespace, reread = {}, highspy.Highs()
    exec(block(page, "Python"), namespace)
    (tmp_path / "ours.txt").write_text(block(page, "Settings file"))
    reread.readOptions(str(tmp_path / "ours.txt"))
    for highs in (namespace["highs"], reread):
        assert {name: highs.getOptionValue(name)[1] for name in options} == options


def test_any_catalogues_own_snippets_are_read(visit, project, address_of):
    page = visit("index.html", base=address_of(project.page(".. param:explain::").build().out))
    page.get_by_role("button", name="Try an example").click()
    expect(page.locator("tr.paramdoc-is-fine code").first).to_have_text("BoilTime")
    rows = explain(
        page, 'kt_set(k, KT_DBL_BOILTIME, 0);\nSET whistle = \'off\';\nk["Power"] = 2\nk["other"] = 1'
    )
    assert [(row["name"], row["isFlagged"]) for row in rows] == [
        ("BoilTime", True),
        ("Whistle", False),
        ("Power", False),
    ]
    assert block(page, "SQL") == "SET whistle = 'off';\nSET power = 2;"


def test_the_reader_compares_any_two_releases(visit):
    page = visit("changes.html")
    page.get_by_label("From", exact=True).select_option("11.0")
    page.get_by_label("To", exact=True).select_option("12.0")
    names = page.locator(".paramdoc-picker .paramdoc-frame:last-child td:first-child")
    expect(names.first).to_have_text("FuncNonlinear")
    assert sorted(names.all_inner_texts()[1:]) == ["DualImpliedCuts", "ThreadLimit", "WLSConfig", "WLSProxy"]
    expect(
        visit(page.url).locator(".paramdoc-picker .paramdoc-frame:last-child td:first-child")
    ).to_have_count(5)


def test_a_category_named_explain_keeps_its_page(project):
    built = project.edit("id: heating", "id: explain").with_pages().build()
    assert built.body("ref/explain").find(id="param-kettle.Power")
    assert built.body("ref/explain-settings").select(".paramdoc-explainer")


def test_a_name_that_only_a_command_takes_is_no_fault_there(page):
    notes = page.locator(".paramdoc-explainer tbody li")
    for text, level in (("gurobi_cl inputfile=a.prm b.mps", "note"), ("InputFile a.prm", "error")):
        explain(page, text)
        expect(notes).to_have_text([re.compile("only on the command line")])
        expect(notes).to_have_class(re.compile(level))


def test_the_example_shows_advice_first_and_what_an_upgrade_changes(page):
    page.get_by_role("button", name="Try an example").click()
    expect(page.get_by_role("button", name="Try an example")).to_be_hidden()
    output = page.locator(".paramdoc-output")
    expect(output.locator("h2")).to_contain_text(["messages", "Your settings", "From 10.0", "to copy"])
    expect(output.locator(".paramdoc-settings th")).to_have_text(["Line", "Parameter", "Value", "Default"])
    expect(output.locator("[data-parameter=Method] td").nth(2)).not_to_contain_text("13.0")
    expect(page.locator(".paramdoc-explainer [role=status]")).to_contain_text("assumed to be those of 13.0")
    expect(output.locator(".paramdoc-summary").first).to_contain_text("NonConvex")
    expect(output.locator(".paramdoc-message")).to_contain_text(
        ["Line 7 Time limit reachedLine 1 sets TimeLimit to 600.", "MIPFocus"]
    )

    # A log that sets nothing relies on each default, and on what it does.
    explain(page, "Gurobi Optimizer version 10.0.3 build v10.0.3rc0\nInfeasible model")
    expect(output.locator(".paramdoc-summary").first).to_contain_text("NonConvex")
    explain(page, "Infeasible model")
    expect(page.locator(".paramdoc-explainer select")).to_have_value("14.0")
    output.get_by_role("link", name="Read more in the guide").click()
    expect(page).to_have_url(re.compile("symptoms.html#infeasible-or-unbounded$"))


def test_each_profile_gets_a_block_of_its_own(page):
    rows = explain(page, "quick:\n  Threads: 8\ncareful:\n  Threads: 1\n  Quad: 1")
    assert [row["isFlagged"] for row in rows] == [False] * 3
    blocks = page.locator(".paramdoc-explainer label:text-is('.prm file') + div pre")
    assert blocks.all_text_contents() == ["Threads 8", "Threads 1\nQuad 1"]


def test_each_models_rows_stand_together_under_its_name(page):
    explain(page, "outer.Params.Seed = 1\ninner.Params.Seed = 2\nouter.Params.Cuts = 0")
    expect(page.locator("tr[data-parameter] td:first-child")).to_have_text(["1", "3", "2"])
    expect(page.locator(".paramdoc-group")).to_have_text(["outer, from line 1", "inner, from line 2"] * 2)
