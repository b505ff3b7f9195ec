import pytest

from support import Project, pairs, rows

POST = """\
id: post
title: Post
usage: post [OPTIONS] COMMAND
languages:
  - {id: env, title: Variable, named_only: true, format: env}
  - {id: flag, title: Command line, named_only: true, format: flag}
categories:
  - title: General
    parameters:
      - name: verbose
        type: int
        names: {flag: --verbose}
        snippets: {flag: --verbose}
        facts: {Given as: a flag that counts}
        option: {command: [post], flags: [-v, --verbose]}
  - title: Network
    parameters:
      - name: offline
        type: bool
        default: false
        names: {flag: --offline}
        option: {command: [post], flags: [--offline]}
  - title: send
    usage: post send [OPTIONS] <letter>
    parameters:
      - name: send.letter
        type: string
        facts: {Given as: a positional argument}
        option: {command: [post, send], metavar: <letter>}
      - name: send.to
        type: string
        default: home
        names: {flag: --to, env: POST_TO}
        other_names: [-t]
        option: {command: [post, send], flags: [-t, --to], metavar: PLACE}
      - name: send.stamp
        type: bool
        default: false
        names: {flag: --stamp}
        facts: {Turned off by: "`--no-stamp`", Also written: "`-s`", Not with: "`--to`"}
        option: {command: [post, send], flags: [-s, --stamp], negations: [--no-stamp]}
      - name: send.speed
        type: string
        values: [slow, fast]
        default: slow
        names: {flag: --speed}
        option: {command: [post, send], flags: [--speed], metavar: "[slow|fast]"}
      - name: send.track
        type: bool
        default: false
        option: {command: [post, send], flags: [--track], metavar: BOOLEAN}
"""


@pytest.fixture(scope="module")
def post(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("post")).write({"catalogue.yaml": POST})
    project.page(":param:ref:`send --to` :param:ref:`post send -t` :param:ref:`send.to`", "links")
    project.page(".. param:category:: send\n   :columns: name default\n   :no-index:", "columns")
    return project.page(".. param:category::")


@pytest.fixture(scope="module")
def built(post):
    return post.build()


def test_an_entry_is_headed_as_in_help_and_says_each_thing_once(built):
    shown = {}
    for entry in built.body().select(".paramdoc-entry"):
        heading = entry.select_one(".paramdoc-head > *").get_text().removesuffix("¶")
        shown[heading] = (pairs(entry), [each.get_text().strip() for each in entry.select("pre, table")])
    assert shown == {
        "-v, --verbose": ({"Type": "int", "Given as": "a flag that counts"}, []),
        "--offline": ({}, []),
        "<letter>": ({}, []),
        "-t, --to PLACE": ({"Default": "home"}, ["export POST_TO=home", "--to=home"]),
        "-s, --stamp / --no-stamp": ({"Default": "false", "Not with": "--to"}, []),
        "--speed [slow|fast]": ({"Default": "slow"}, ["--speed=fast"]),
        "--track BOOLEAN": ({"Type": "bool", "Default": "false"}, []),
    }


def test_each_command_has_its_usage_line_once_and_the_anchor_of_its_words(built):
    sections = built.body().select("section section")
    assert [
        (each["id"], [line.get_text().strip() for line in each.select(".paramdoc-usage")])
        for each in sections
    ] == [
        ("post", ["post [OPTIONS] COMMAND"]),
        ("category-network", []),
        ("post-send", ["post send [OPTIONS] <letter>"]),
    ]


def test_a_role_takes_the_command_and_the_flag(built):
    assert [href for _, href in built.links("links")] == ["index.html#param-post.send.to"] * 3


def test_options_get_a_summary_table_only_with_columns(built):
    assert built.body().select(".paramdoc-summary") == []
    table = rows(built.body("columns").select_one(".paramdoc-summary"))
    assert (table[0], table[2]) == (["Name", "Default"], ["send.to", "home"])


def test_other_builders_have_the_same_headings_and_usage(post):
    text = post.build("text").text("index.txt")
    assert ("-t, --to PLACE" in text, "post send [OPTIONS] <letter>" in text) == (True, True)
