"""What real settings have beyond a solver's four scalars, on the page."""

import json
import shutil

import pytest

from support import ROOT, catalogue, pairs, rows


@pytest.fixture
def oven(project):
    shutil.copytree(ROOT / "tests/catalogue/formats", project.source, dirs_exist_ok=True)
    return project.with_pages("oven", paramdoc_catalogues=["format-1-wider.yaml"], html_theme="furo")


def test_entries_tables_and_sections(oven):
    built = oven.page(
        ".. param:table:: owner\n   :columns: name required other-names restart-needed", "own"
    ).build()
    body = built.body("ref/baking")
    facts = {each["id"].partition(".")[2]: pairs(each) for each in body.select(".paramdoc-entry")}
    assert {"Also named": "user_name", "Restart needed": "no"}.items() <= facts["owner"].items()
    assert ("Default" in facts["owner"], "Default" in facts["door"]) == (False, False)
    assert (facts["mode"]["Only these values"], facts["trays"]["Fields"]) == ("1, OV_FAST", "level")
    assert facts["seed"]["Type"] == f"uint64 (A count; 0 to {2**64 - 1})"
    assert facts["trays-u005b-u005d.level"]["Field of"] == "trays"
    assert 'oven.set("heat", {"top": 180.0, "grill": float("inf")})' in body.get_text()
    assert [each.get_text().count("Environment") for each in body.select(".paramdoc-entry")[:2]] == [2, 0]
    assert rows(body.table)[1][::5] == [
        "owner Required",
        "Who bakes. Also named: user_name · Restart needed: no",
    ]
    assert rows(built.body("own").table) == [
        ["Name", "Required", "Also named", "Restart needed"],
        ["owner Required", "yes", "user_name", "no"],
    ]
    contents = built.html("ref/baking").select_one(".toc-tree").find("a", string="Trays").parent
    assert [link.get_text() for link in contents.select("a")] == ["Trays", "trays", "trays[].level"]
    assert body.find(id="section-trays").em.get_text() == "inside"


@pytest.mark.parametrize("builder", ["text", "latex", "man"])
def test_other_builders_show_the_same(oven, builder):
    out = oven.build(builder).out
    text = "".join(each.read_text() for each in out.rglob("*.*") if each.suffix in (".txt", ".tex", ".1"))
    for words in ("Required", "Restart needed", "Also named", "Field of", "list of object", "Trays", "hello"):
        assert words in text


def test_a_section_where_none_may_stand_is_a_rubric_and_an_unknown_default_warns(oven):
    built = oven.page(".. note::\n\n   .. param:category:: baking\n\n:param:default:`door`", "own").build(
        warns=True
    )
    assert [each.get_text() for each in built.body("own").select(".rubric")] == ["Trays", "Heat"]
    assert "the default of door is not known" in built.warnings


def test_empty_default_columns_are_left_out_and_control_characters_show(project):
    listed = (
        r'- {name: tab, type: string, default: "\t"}' + "\n" + r'- {name: end, type: string, default: "\r\n"}'
    )
    project.write({"catalogue.yaml": catalogue(listed)})
    tables = (
        project.page(".. param:table::\n.. param:table::\n   :columns: name min")
        .build()
        .body()
        .select("table")
    )
    assert rows(tables[0]) == [
        ["Name", "Type", "Default"],
        ["tab", "string", r'"\t"'],
        ["end", "string", r'"\r\n"'],
    ]
    assert rows(tables[1])[0] == ["Name", "Min"]


def test_a_settings_file_gets_a_highlighted_snippet_and_no_name_of_its_own(project):
    languages = """
    languages:
      - {id: yaml, title: YAML, format: yaml}
      - {id: env, title: Shell, format: env, name: "APP_{{ name | snake | upper }}"}
    """
    project.write({"catalogue.yaml": catalogue("- {name: bowl.size, type: int, default: 3}", languages)})
    entry = project.page(".. param:entry:: bowl.size").build().body()
    assert rows(entry.select_one(".paramdoc-spellings")) == [["Shell", "APP_BOWL_SIZE"]]
    assert [code.get_text() for code in entry.select("pre")] == [
        "bowl:\n  size: 3\n",
        "export APP_BOWL_SIZE=3\n",
    ]
    assert [key.get_text() for key in entry.select(".highlight-yaml .nt")] == ["bowl", "size"]


def test_a_deprecation_without_advice_is_marked_like_one_with_advice(project, cli):
    schema = {"old": {"type": "integer", "deprecated": True}, "older": {"deprecationMessage": "Use old."}}
    project.write({"s.json": json.dumps({"title": "Lib", "properties": schema | {"new": {}}})})
    built = project.with_pages("lib", paramdoc_catalogues=["s.json"]).build()
    body = built.body("ref/general")
    assert [row[0] for row in rows(body.table)[1:]] == ["old Deprecated", "older Deprecated", "new"]
    assert body.select_one(".paramdoc-entry").get_text().lower().count("deprecated") == 1
    exported = json.loads(cli("export", project.source / "s.json").out)["parameters"]
    assert [each["is_deprecated"] for each in exported] == [True, True, False]


def test_a_parameter_that_is_named_as_its_variable_says_so_once(project):
    listed = "- {name: KEY, type: string}\n- {name: PORT, type: int, default: 80}"
    top = "languages: [{id: env, title: Variable, format: env, name: '{{ name }}'}]"
    built = project.write({"catalogue.yaml": catalogue(listed, top)}).page(".. param:category::").build()
    assert [each.get_text().count("Variable") for each in built.body().select(".paramdoc-entry")] == [1, 1]
