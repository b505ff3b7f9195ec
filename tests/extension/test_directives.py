import pytest

from support import KETTLE, catalogue, line_of, pairs, rows

USES = {
    "entry": ("BOIL_TIME", {}),
    "category": ("Serving", {}),
    "table": ("Power Cups", {"columns": "name, unit, range"}),
    "names": ("", {"category": "heating", "languages": "sql"}),
    "index": ("", {}),
    "overview": ("", {}),
    "explain": ("", {}),
    "changes": ("", {"from": "1.0", "to": "3.0"}),
}


def options(given, margin):
    return "".join(f"{margin}:{key}: {value}\n" for key, value in given.items())


@pytest.mark.parametrize(
    "extensions",
    [
        ["paramdoc", "myst_parser"],
        ["myst_parser", "sphinx_design", "sphinx.ext.autosectionlabel", "sphinx.ext.doctest", "paramdoc"],
        ["myst_nb", "paramdoc"],
        ["paramdoc", "myst_nb", "sphinx_copybutton"],
    ],
    ids="+".join,
)
def test_every_directive_and_role_gives_the_same_in_rest_and_myst(project, extensions):
    rest = "".join(
        f".. param:{name}:: {words}\n{options(given, '   ')}\n" for name, (words, given) in USES.items()
    )
    myst = "".join(
        f"```{{param:{name}}} {words}\n{options(given, '')}```\n" for name, (words, given) in USES.items()
    )
    project.with_pages(extensions=extensions, autosectionlabel_prefix_document=True)
    project.page(f"{rest}:param:ref:`power` is :param:default:`power`.", "rest")
    roles = "{param:ref}`power` is {param:default}`power`."
    project.write({"myst.md": f"---\norphan: true\n---\n# Title\n{myst}{roles}"})
    built = project.build()
    assert built.body("rest").get_text().split() == built.body("myst").get_text().split()
    assert built.links("rest") == built.links("myst")
    assert built.body("myst").get_text().strip().endswith("power is -1.")


def test_an_entry_shows_everything(project):
    entry = project.page(".. param:category:: heating").build().body().select_one(".paramdoc-entry")
    assert entry["id"] == "param-kettle.BoilTime"
    assert entry.select_one("h2 a.headerlink")["href"] == "#param-kettle.BoilTime"
    assert pairs(entry) == {
        "Type": "double",
        "Default": "Infinity (Shorter on a full tank)",
        "Range": "above 0, at most Infinity",
        "Unit": "seconds",
        "Formerly": "HeatTime",
        "Related": "Power, Whistle",
    }
    assert rows(entry.select_one(".paramdoc-spellings"))[0] == ["C", "KT_DBL_BOILTIME"]
    assert entry.select_one(".sd-tab-content").get_text() == "kt_set(kettle, KT_DBL_BOILTIME, 90);\n"
    for words in (
        "Mains only",
        "Stop heating after this long.",
        "Power, whose default is -1.",
        "Halve the time",
    ):
        assert words in entry.get_text()


def test_values_mark_the_default_and_history_is_told(project):
    entry = project.page(".. param:entry:: Power").build().body()
    assert rows(entry.select_one(".paramdoc-values"))[1:] == [
        ["-1", "Automatic default"],
        ["0", "Off"],
        ["2", "Full"],
    ]
    assert (
        pairs(entry)["History"]
        == "Default was 0 before 2.0. Default was 1 before 3.0. Range was 0 to 2 before 3.0."
    )


def test_a_removed_parameter_is_marked_and_an_unrun_example_says_why(project):
    project.page(".. param:category:: heating")
    newest = project.build().body().find(id="param-kettle.Coal")
    assert "Removed. Not in 3.0. The last listed release that has it is 1.0. Use Power" in newest.get_text()
    assert newest.select_one(".paramdoc-notice a")["href"] == "#param-kettle.Power"
    oldest = (
        project.configure(paramdoc_releases={"kettle": "1.0"}).build().body().find(id="param-kettle.Coal")
    )
    assert pairs(oldest)["Example not run"] == "The library has no grate any more."


def test_defaults_that_are_falsy_or_absent_all_show(project):
    defaults = {"int": "0", "double": "0.0", "bool": "false", "string": '""'}
    listed = "".join(
        f"- {{name: {kind}, type: {kind}, default: {text}}}\n" for kind, text in defaults.items()
    )
    project.write({"catalogue.yaml": catalogue(listed + "- {name: unset, type: string}")})
    body = (
        project.page(".. param:category:: main\n\n:param:default:`string` :param:default:`unset`")
        .build()
        .body()
    )
    assert [pairs(entry)["Default"] for entry in body.select(".paramdoc-entry")] == [
        *defaults.values(),
        "none",
    ]
    assert [row[2] for row in rows(body.select_one(".paramdoc-summary"))[1:]] == [*defaults.values(), ""]
    assert body.get_text().strip().endswith('"" none')


@pytest.mark.parametrize(
    ("directive", "expected"),
    [
        ("table:: Cups, power\n   :columns: name max", [["Name", "Max"], ["Cups", "NCups"], ["Power", "2"]]),
        ("table::\n   :tag: mains_only\n   :columns: name", [["Name"], ["BoilTime"]]),
        (
            "table::\n   :category: serving\n   :columns: name",
            [["Name"], ["Cups"], ["Whistle"], ["Blend"], ["Power"]],
        ),
        (
            "names:: Cups\n   :languages: python c",
            [["Parameter", "Python", "C"], ["Cups", "Kettle.Cups", "KT_CUP_COUNT"]],
        ),
        (
            "changes::",
            [
                ["Name", "Change"],
                ["Power", "Default: 1 → -1. Range: 0 to 2 → -1 to 2."],
            ],
        ),
    ],
)
def test_tables_hold_what_was_chosen(project, directive, expected):
    assert rows(project.page(f".. param:{directive}").build().body().table) == expected


def test_several_catalogues_and_one_that_is_no_solver(project):
    other = catalogue(
        "- {name: power, type: list, default: [a, b]}\n- {name: Cups, type: int}", "types: [list]"
    )
    project.write({"lib.yaml": other}).configure(
        paramdoc_catalogues=["catalogue.yaml", "lib.yaml", "bundled:gurobi"]
    )
    project.page(
        """
        .. param:entry:: power
        .. param:entry:: kettle:Cups
        .. param:entry:: Cups
           :catalogue: lib
        .. param:entry:: GRB_INT_PAR_THREADS

        :param:ref:`lib:cups`
        """
    )
    built = project.build()
    entries = built.body().select(".paramdoc-entry")
    assert [each["id"].removeprefix("param-") for each in entries] == [
        "lib.power",
        "kettle.Cups",
        "lib.Cups",
        "gurobi.Threads",
    ]
    assert (pairs(entries[0])["Default"], entries[0].select(".sd-tab-set, table")) == ("[a, b]", [])
    assert built.links()[-1] == ("cups", "#param-lib.Cups")
    ambiguous = project.page(".. param:entry:: Cups").build(warns=True)
    assert "could be kettle:Cups or lib:Cups [paramdoc.ambiguous]" in ambiguous.warnings


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (".. param:entry:: BoilTim", "unknown parameter 'BoilTim'; did you mean 'BoilTime'?"),
        (":param:ref:`BoilTim`", "unknown parameter 'BoilTim'; did you mean 'BoilTime'?"),
        (":param:default:`Powr`", "did you mean 'Power'?"),
        (".. param:category:: heatin", "did you mean 'heating'?"),
        (".. param:table::\n   :columns: colour", "unknown column 'colour'"),
        (".. param:table::\n   :tag: Main only", "did you mean 'Mains only'?"),
        (".. param:names::\n   :languages: rust", "unknown language 'rust'; there are c, sql, python"),
        (".. param:index::\n   :catalogue: ketle", "did you mean 'kettle'?"),
        (".. param:changes::\n   :from: 0.1", "unknown release '0.1'"),
    ],
)
def test_a_wrong_name_warns_at_its_line_and_can_be_suppressed(project, use, message):
    [warning] = project.page(use).build(warns=True).warnings.splitlines()
    assert "index.rst:4: WARNING" in warning
    assert message in warning
    assert warning.endswith("[paramdoc.unknown]")
    project.configure(suppress_warnings=["paramdoc.unknown"]).build(into="suppressed")


def test_a_fault_in_the_catalogue_warns_at_its_line_in_every_build(project):
    project.with_pages().edit("default: -1", "default: 7")
    for _ in range(2):
        [warning] = project.build(warns=True).warnings.splitlines()
        assert f"catalogue.yaml:{line_of(KETTLE, 'default: -1')}: WARNING: Power: default 7" in warning
        assert warning.endswith("[paramdoc.catalogue]")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"paramdoc_catalogues": ["absent.yaml"]}, "cannot read the file"),
        ({"paramdoc_catalogues": ["bundled:cplex"]}, "paramdoc has bundled:gurobi"),
        ({"paramdoc_pages": {"ketle": "ref"}}, "did you mean 'kettle'?"),
        ({"paramdoc_pages": {"kettle": "../ref"}}, "outside the project"),
        ({"paramdoc_releases": {"kettle": "9"}}, "unknown release '9'"),
    ],
)
def test_a_wrong_setting_warns(project, settings, message):
    assert message in project.configure(**settings).build(warns=True).warnings


def test_an_unknown_lexer_warns_at_its_line(project):
    warnings = project.with_pages().edit("lexer: sql", "lexer: sequel").build(warns=True).warnings
    assert f"catalogue.yaml:{line_of(KETTLE, 'lexer: sql')}: WARNING: Pygments has no lexer" in warnings


def test_a_role_in_a_summary_or_a_meaning_is_a_link_and_other_text_stays(project):
    listed = """
    - name: Heat
      type: int
      summary: "*Rises* by {param:ref}`ramp`, {param:ref}`the <b> <lib:Ramp>` or {param:ref}`Nothing`."
      values: {1: "As {param:ref}`the slope <Ramp>` says", 2: "`{param:ref}` or {ref}`Ramp`"}
    - {name: Ramp, type: int}
    """
    project.write({"catalogue.yaml": catalogue(listed)}).page(
        ".. param:category:: main\n.. param:table::\n   :first: Ramp"
    )
    body = project.build().body()
    summary = "*Rises* by ramp, {param:ref}the <b> <lib:Ramp> or {param:ref}Nothing."
    for cell in (body.select_one(".paramdoc-lead"), body.select_one("td:last-child")):
        assert cell.get_text() == summary
        assert [(link.get_text(), link["href"]) for link in cell.select("a")] == [("ramp", "#param-lib.Ramp")]
    values = body.select_one(".paramdoc-values")
    assert rows(values)[1:] == [["1", "As the slope says"], ["2", "{param:ref} or {ref}Ramp"]]
    assert [link["href"] for link in values.select("a")] == ["#param-lib.Ramp"]
    assert rows(body.select("table")[-1])[1][0] == "Ramp"
    assert "As the slope says" in project.build("text").text("index.txt")
