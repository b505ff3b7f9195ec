"""Sphinx's own directives are the witness for names, anchors and inventory rows."""

import pytest

from support import Project, files_in, line_of

POST = """\
id: post
title: Post
languages:
  - {id: env, title: Variable, named_only: true, format: env}
  - {id: flag, title: Command line, named_only: true, format: flag}
categories:
  - title: Settings
    parameters:
      - {name: cache_dir, type: string, other_names: [cachedir]}
      - {name: Log.Level, type: int, names: {env: POST_LOG}}
      - {name: POST_HOME, type: string, names: {env: POST_HOME}, other_names: [POSTDIR]}
      - {name: --exit-first, type: bool, other_names: [-x]}
  - title: send
    usage: post send [OPTIONS] [LETTERS]...
    parameters:
      - {name: send.letters, type: list, option: {command: [post, send], metavar: "[LETTERS]..."}}
      - {name: send.to, type: string, names: {env: POST_TO},
         option: {command: [post, send], flags: [-t, --to]}}
      - {name: send.t, type: bool, option: {command: [post, send], flags: [--t]}}
      - {name: send.stamp, type: bool, option: {command: [post, send], flags: [--stamp], negations: [--bare]}}
"""
SETTINGS = """
.. confval:: cache_dir
             cachedir
.. confval:: Log.Level
.. envvar:: POST_LOG
.. envvar:: POST_HOME
.. envvar:: POSTDIR
.. option:: -x, --exit-first
"""
OPTIONS = """
.. program:: post send
.. option:: LETTERS
.. option:: -t, --to PLACE
.. option:: --t
.. option:: --stamp, --bare

.. _post-send-to-POST_TO:

.. envvar:: POST_TO
"""
ENTRIES = ".. param:category:: settings\n.. param:category:: send\n"
ROLES = """
:confval:`cache_dir` :confval:`cachedir` :any:`cache_dir` :envvar:`POST_LOG` :any:`POST_HOME` :option:`-x`
:option:`post send --to` :option:`post send --bare` :option:`post send LETTERS`
:ref:`to <post-send-to-post_to>`
"""


@pytest.fixture
def post(project):
    return project.write({"catalogue.yaml": POST})


def hrefs(built, name="index", selector="a[href]:not(.headerlink)"):
    return [link["href"] for link in built.body(name).select(selector)]


def ids(built, name):
    return [element["id"] for element in built.body(name).select("[id]")]


def standard_rows(built):
    return {
        (kind, *row) for kind, rows in built.inventory().items() for row in rows.items() if "std:" in kind
    }


@pytest.fixture(scope="module")
def by_hand(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("by-hand")).configure(extensions=[])
    return project.page(ROLES).page(SETTINGS + OPTIONS, "ref").build()


@pytest.mark.parametrize("jobs", [0, 2])
def test_entries_stand_in_for_sphinxs_own_directives(post, by_hand, jobs):
    post.configure(paramdoc_standard_objects=True).page(ROLES).page(ENTRIES, "ref")
    # Enough pages for -j, each with an entry that is shown elsewhere too.
    for number in range(5):
        post.page(".. param:entry:: cache_dir\n.. param:entry:: cache_dir", f"guide{number}")
    built = post.build(jobs=jobs)
    assert hrefs(built) == hrefs(by_hand)
    assert {row for row in standard_rows(built) - standard_rows(by_hand) if row[0] != "std:label"} == {
        ("std:doc", f"guide{number}", f"guide{number}.html") for number in range(5)
    }
    assert standard_rows(by_hand) <= standard_rows(built)
    assert set(ids(by_hand, "ref")) | {"post-send"} <= set(ids(built, "ref"))
    assert ids(built, "guide0").count("confval-cache_dir") == 1

    def general_index(build):
        return {(link.get_text(), link["href"]) for link in build.body("genindex").select('a[href^="ref"]')}

    assert {href for _, href in general_index(built)} == {href for _, href in general_index(by_hand)}
    assert {pair for pair in general_index(by_hand) if "send" in pair[0]} <= general_index(built)


def test_entries_are_no_standard_objects_unless_conf_py_asks(post):
    built = post.page(ENTRIES).build()
    assert built.inventory().keys() & {"std:confval", "std:cmdoption", "std:envvar"} == set()
    assert [each for each in ids(built, "index") if each.startswith(("confval", "cmdoption", "post"))] == []


def test_the_program_can_be_named_by_the_page(post):
    page = """
    .. param:category:: send
       :program: mail
    .. param:entry:: send.to
       :program:
    .. program:: tool
    .. param:entry:: --exit-first
    """
    built = post.configure(paramdoc_standard_objects=True).page(page).build()
    assert built.inventory()["std:cmdoption"].keys() >= {"mail-send.--to", "tool.-x"}
    assert built.body().select_one("#mail-send").get_text().startswith("mail send [OPTIONS]")
    assert "cmdoption-send-to" in ids(built, "index")


def test_the_hosts_object_wins_whenever_it_arrives_or_goes(post):
    post.configure(paramdoc_standard_objects=True).page(":confval:`cache_dir` :option:`post send -t`")
    post.page(ENTRIES, "ref")
    ours = ["ref.html#confval-cache_dir", "ref.html#cmdoption-post-send-t"]
    for own_page, expected in [("", ours), (SETTINGS + OPTIONS, [f"z{each}" for each in ours]), ("", ours)]:
        built = post.page(own_page, "zref").build()
        assert hrefs(built) == expected
    assert files_in(built.out) == files_in(post.build(into="clean").out)


def test_the_hosts_object_keeps_its_anchor_on_the_same_page(post):
    post.configure(paramdoc_standard_objects=True).page(".. param:entry:: Log.Level\n.. confval:: Log.Level")
    [described] = post.build().body().find_all(id="confval-Log.Level")
    assert described.name == "dt"


def test_a_description_links_with_sphinxs_own_roles(post):
    post.edit("other_names: [-x]", "description: 'See {confval}`cache_dir`.'")
    built = post.configure(paramdoc_standard_objects=True).page(ENTRIES).build()
    assert hrefs(built, selector=".paramdoc-description a") == ["#confval-cache_dir"]


def test_an_entry_that_is_excluded_or_not_indexed_is_no_object(post):
    page = ".. param:entry:: cache_dir\n   :no-index:\n\n.. only:: latex\n\n   .. param:entry:: Log.Level"
    assert "std:confval" not in post.configure(paramdoc_standard_objects=True).page(page).build().inventory()


def test_tables_roles_and_search_lead_to_the_hosts_descriptions(post):
    post.page(".. param:table::\n\n:param:ref:`send --bare`\n\n.. param:index::\n   :search-only:")
    assert hrefs(post.page("", "ref").build()) == []
    built = post.page(SETTINGS + OPTIONS, "ref").build()
    anchors = ["confval-cache_dir", "confval-Log.Level", "envvar-POST_HOME", "cmdoption-x"]
    anchors += [f"cmdoption-post-send-{end}" for end in ("arg-LETTERS", "t", "0", "stamp", "stamp")]
    assert (hrefs(built), built.read) == ([f"ref.html#{anchor}" for anchor in anchors], ["ref"])
    assert set(anchors) <= set(ids(built, "ref"))
    assert '"href":"ref.html#confval-cache_dir"' in built.text("_static/paramdoc/data/post.js")

    # The new name is described by nothing, but its other name is.
    assert hrefs(post.edit("name: cache_dir", "name: folder").build())[0] == "ref.html#confval-cachedir"
    post.page(".. param:entry:: folder", "entry")
    assert hrefs(post.build())[0] == "entry.html#param-post.folder"


@pytest.mark.parametrize(
    ("own_page", "expected"),
    [
        (".. option:: --to", ["cmdoption-to"]),
        (".. program:: other\n.. option:: --to", []),
        (".. program:: other\n.. option:: -x", ["cmdoption-other-x"]),
        (".. program:: a\n.. option:: -x\n.. program:: b\n.. option:: -x", []),
        # Two options have this flag.
        (".. option:: --stamp\n.. confval:: send.to", []),
    ],
)
def test_an_option_of_no_named_program_matches_only_where_nothing_else_fits(post, own_page, expected):
    other = "      - {name: stamp, type: bool, option: {command: [post], flags: [--stamp]}}\n"
    built = post.write({"catalogue.yaml": POST + other}).page(f".. param:table::\n\n{own_page}").build()
    assert [href.partition("#")[2] for href in hrefs(built)] == expected


def test_each_parameter_that_no_page_describes_is_reported_in_every_build(post):
    post.configure(paramdoc_require_documented=["post"]).page(f"{SETTINGS}\n.. param:category:: send").build()
    new = "  - title: New\n    parameters: [{name: fresh, type: int}]\n"
    post.write({"catalogue.yaml": POST + new})
    for _ in range(2):
        [warning] = post.build(warns=True).warnings.splitlines()
        assert f"catalogue.yaml:{line_of(POST + new, 'fresh')}: WARNING: no page describes fresh" in warning
    post.configure(paramdoc_require_documented="pots")
    assert "no catalogue has the id 'pots'" in post.build(warns=True).warnings
