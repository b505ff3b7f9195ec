import json

import pytest

from support import KETTLE, files_in, replaced


def test_the_source_tree_is_untouched_and_no_build_path_leaks(project):
    project.with_pages(
        html_theme="furo", html_theme_options={"source_edit_link": "https://example.com/{filename}"}
    )
    before = files_in(project.source)
    built = project.build()
    assert files_in(project.source) == before
    assert {path.stem for path in (built.out / "ref").iterdir()} == {
        "index",
        "all",
        "names",
        "changes",
        "explain",
        "heating",
        "serving",
    }
    assert [name for name, data in files_in(built.out).items() if str(project.folder).encode() in data] == []
    assert "https://example.com/ref" not in built.text("ref/heating.html")


def test_a_written_page_takes_over_and_hands_back(project):
    project.with_pages().build()
    project.write({"ref/heating.rst": "Mine\n====\n\n.. param:entry:: Power"})
    built = project.build(warns=True)
    [warning] = built.warnings.splitlines()
    assert "heating.rst:1: WARNING: this page takes over the category of BoilTime" in warning
    assert warning.endswith("[paramdoc.missing]")
    project.page(".. param:entry:: BoilTime", "elsewhere").build()
    (project.source / "elsewhere.rst").unlink()
    assert [each["id"] for each in built.body("ref/heating").select(".paramdoc-entry")] == [
        "param-kettle.Power"
    ]
    (project.source / "ref/heating.rst").unlink()
    assert len(project.build().body("ref/heating").select(".paramdoc-entry")) == 3


def test_pages_work_in_a_project_that_knows_only_markdown(project):
    project.configure(
        extensions=["paramdoc", "myst_parser"],
        source_suffix={".md": "markdown"},
        paramdoc_pages={"kettle": "a/b"},
    )
    built = project.write({"index.md": "# T\n```{toctree}\na/b/index\n```"}).build()
    assert [link["href"] for link in built.body("a/b/index").select(".paramdoc-cards a")] == [
        "heating.html",
        "serving.html",
    ]


def test_a_title_stays_text(project):
    title = '1. *All* `of` <b> name_ --x |y| "z" 茶'
    project.write({"catalogue.yaml": replaced(KETTLE, "title: Heating", f"title: {json.dumps(title)}")})
    assert project.with_pages().build().body("ref/heating").h1.get_text() == f"{title}¶"


def test_a_removed_parameter_whose_category_has_gone_is_on_the_changes_page(project):
    old = '  - title: Old\n    parameters: [{name: X, type: int, until: "1.0"}]\n'
    project.write({"catalogue.yaml": KETTLE + old})
    assert (
        project.with_pages().build().inventory()["param:parameter"]["X"] == "ref/changes.html#param-kettle.X"
    )


def test_the_host_keeps_its_settings_and_loads_our_files_only_where_used(project):
    project.write({"README.md": "Not a page."}).page(".. param:index::", "finder").page(
        ".. param:entry:: Cups", "entry"
    )
    built = project.build()
    assert built.read == ["entry", "finder", "index"]

    def ours(page):
        tags = built.html(page).select("script[src*=paramdoc], link[href*=paramdoc]")
        return sorted((tag.get("src") or tag["href"]).split("/")[-1].split("?")[0] for tag in tags)

    assert ours("index") == []
    assert ours("entry") == ["entries.js", "paramdoc.css"]
    assert ours("finder") == [
        "guide-search.js",
        "index.js",
        "name-reader.js",
        "page.js",
        "paramdoc.css",
        "ranking.js",
        "search.css",
        "words.js",
    ]


def test_a_pages_contents_list_has_its_entries_under_their_sections(project):
    project.configure(html_theme="furo").page(".. param:entry:: Cups\n\nPart\n----\n\n.. param:entry:: Power")
    contents = project.build().html().select_one(".toc-tree")
    assert [link.get_text() for link in contents.select("a")] == ["Title", "Cups", "Part", "Power"]
    assert contents.find("a", string="Part").find_next_sibling("ul").get_text().strip() == "Power"


def test_stubs_in_a_build_folder_inside_the_source_folder_are_no_pages(project):
    project.with_pages().build(into="source/_build")
    assert project.build(into="source/_build").read == []


@pytest.mark.parametrize("jobs", [0, 2])
def test_a_pages_entries_are_not_in_the_toctree_of_the_page_written_next(project, jobs):
    project.write({"guide.rst": "Guide\n=====\n\n.. param:entry:: Cups"}).page(".. toctree::\n\n   guide")
    assert project.build(jobs=jobs).links() == []


@pytest.mark.parametrize(
    ("builder", "pattern"), [("html", "_static/paramdoc/data/*.js"), ("gettext", "paramdoc-*.pot")]
)
def test_an_id_that_is_too_long_for_a_files_name_still_gets_its_files(project, builder, pattern):
    long_id = "設" * 90
    built = project.edit("id: kettle", f"id: {long_id}").with_pages(long_id).build(builder)
    assert len(list(built.out.glob(pattern))) == 1
