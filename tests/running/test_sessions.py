"""No example is silently unchecked, wherever a catalogue holds it."""

import json
import re

import pytest

from support import catalogue, line_of, replaced, run_paramdoc

# Each answer is wrong. Those that start with 1 can be run, and those that start with 2 cannot.
PLANTED = """\
id: lib
title: Lib
run_sessions: true
releases: ["1", "2"]
description: |
  ```pycon
  >>> 101
  0
  ```
types:
  duration: Such as >>> 201 0
constants:
  NCups: "`>>> 202` gives 0"
explain:
  messages:
    - {title: Hot, match: too hot, advice: Try >>> 203 0}
languages:
  - {id: py, setup: pass}
  - {id: sql}
categories:
  - title: Main
    description: |
      Indented:

          >>> 102
          0
    sections:
      Deep: "Quoted:\\n~~~\\n>>> 1\\n1\\n>>> 103\\n0\\n~~~"
    parameters:
      - name: a
        type: int
        section: Deep
        summary: Like >>> 204 0
        default_note: Like >>> 205 0
        facts: {Check: ">>> 206 0"}
        changes: {"2": ">>> 207 0"}
        values:
          1: |
            >>> 208
            0
        deprecated: |
          - In a list:

            ```python
            # A comment comes first.
            >>> 104
            0
            ```
        description: |
          ````{note}
          ```{code-block} pycon
          :caption: Nested

          >>> 105
          0
          ```
          ````

          >>> 209
          0

          ```
          >>> 210  # doctest: +SKIP
          0
          ```
        snippets: {py: ">>> 106\\n0"}
        examples:
          - ">>> 107\\n0"
          - {language: sql, code: SELECT 211, output: "0"}
          - "# A comment comes first. >>> 212\\n0"
        earlier:
          "1":
            description: "```\\n>>> 213\\n0\\n```"
            examples: ">>> 214\\n0"
      - name: b
        type: int
        not_run: It needs a server.
        description: "```\\n>>> 215\\n0\\n```"
        examples: ">>> 216\\n0"
      - name: c
        type: int
        until: "1"
        description: "```\\n>>> 217\\n0\\n```"
"""


def build(project, text, warns=False, **settings):
    built = (
        project.write({"catalogue.yaml": text}).with_pages("lib", **settings).build("doctest", warns=warns)
    )
    output = built.text("output.txt")
    built.failed = sorted(map(int, re.findall(r'File ".*", line (\d+), in', output)))
    built.not_run = {int(line): why for line, why in re.findall(r":(\d+): not run: (.*)", output)}
    counts = re.search(r"Sessions +(\d+) passed +(\d+) failed +(\d+) not run", output)
    built.counts = tuple(map(int, counts.groups()))
    return built


def lines(first_digit):
    return sorted(line_of(PLANTED, number) for number in re.findall(rf"\b{first_digit}\d\d\b", PLANTED))


def test_a_wrong_answer_in_any_place_fails_or_is_listed_with_its_line(project):
    built = build(project, PLANTED, warns=True)
    assert (built.status, built.failed, sorted(built.not_run)) == (1, lines(1), lines(2))
    reasons = [built.not_run[line_of(PLANTED, number)] for number in ("209", "210", "211", "213", "215")]
    assert reasons == [
        "not in a Markdown code block",
        "`+SKIP`",
        "no `run` key",
        "of another release",
        "`not_run`",
    ]
    assert built.counts == (0, 5, 13)


def test_sessions_are_listed_but_not_run_until_the_catalogue_asks(project):
    witness = project.folder / "witness"
    text = catalogue(
        f"- {{name: a, type: int, description: \"```\\n>>> open({str(witness)!r}, 'x')\\n```\"}}"
    )
    built = build(project, text)
    assert (built.status, built.not_run, witness.exists()) == (0, {6: "needs `run_sessions: true`"}, False)
    assert (build(project, f"{text}run_sessions: true", warns=True).status, witness.exists()) == (1, True)


SHARING = catalogue(
    """
    - name: a
      type: int
      description: |
        ```
        >>> three = one + two
        ```
        Then:
        ```
        >>> [three,  three]
        [3,   3]
        ```
    - name: b
      type: int
      description: |
        ```
        >>> 'three' in dir()
        False
        ```
    """,
    "run_sessions: true\nlanguages: [{id: py, setup: two = one + 1, cleanup: del two}]",
)


def test_the_sessions_of_one_text_share_a_namespace_and_get_the_projects_settings(project):
    settings = {"doctest_global_setup": "one = 1", "doctest_default_flags": 4}
    built = build(project, SHARING, **settings)
    assert (built.status, built.counts) == (0, (3, 0, 0))
    assert build(project, SHARING, paramdoc_skip_languages=["py"]).counts == (0, 0, 3)
    without_cleanup = replaced(SHARING, ">>> 'three' in dir()", ">>> del two; False")
    assert build(project, without_cleanup, warns=True, **settings).counts == (2, 1, 0)
    built = build(project, SHARING, warns=True)
    assert (built.status, built.counts, built.warnings.count("WARNING")) == (1, (0, 0, 3), 1)


@pytest.mark.parametrize(
    ("answer", "top", "status", "expected"),
    [
        (2, "run_sessions: true", 0, "Sessions     1 passed"),
        (3, "run_sessions: true", 1, 'schema.json", line 4, in a'),
        (3, "", 1, "schema.json:4: not run: needs `run_sessions: true`"),
    ],
)
def test_the_command_finds_a_session_in_a_source(write, tmp_path, answer, top, status, expected):
    keys = {"markdownDescription": f"Adds.\n\n```\n>>> 1 + 1\n{answer}\n```", "type": "integer"}
    write(json.dumps({"properties": {"a": keys}}, indent=1), "schema.json")
    write(f"source: schema.json\n{top}")
    result = run_paramdoc("build", "catalogue.yaml", "--doctest", cwd=tmp_path)
    assert (result.returncode, expected in result.stdout + result.stderr) == (status, True), result.stderr


def test_a_page_shows_a_session_without_its_markers(project):
    page = project.write({"catalogue.yaml": PLANTED}).with_pages("lib").build().body("ref/main").get_text()
    assert (">>> 210\n" in page, "doctest:" in page) == (True, False)
