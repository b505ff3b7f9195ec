"""Nested settings: how the explainer follows keys to a dotted name, and writes them back."""

import json
import tomllib

import pytest
import yaml

from support import catalogue

LANGUAGES = """
    languages:
      - {id: yaml, format: yaml}
      - {id: json, format: json}
      - {id: toml, format: toml, prefix: tool.lib}
"""
PARAMETERS = """
    - {name: preview, type: bool, default: false}
    - {name: lint.preview, type: bool, default: false}
    - {name: lint.select, type: list of string, default: []}
    - {name: view.rowHeight, type: int, default: 2, min: 1}
    - {name: view.zoom, type: double, default: 1}
    - {name: view.on, type: string, default: a}
    - {name: view.bar.title, type: string, default: a}
    - {name: view.colours, type: map of string, default: {}}
    - {name: editor.fontSize, path: [editor.fontSize], type: int, default: 12}
    - {name: env, type: map of string, default: {}}
    - {name: hosts, type: list of object, default: []}
    - {name: "hosts[].port", type: int, default: 80, max: 65535}
    - {name: "jobs.*.retries", type: int, default: 0}
"""


@pytest.fixture
def explain(explainer_for, load):
    return explainer_for(load(catalogue(PARAMETERS, LANGUAGES)))


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (
            "view:\n  bar:\n    title: a, b (c)\n  rowHeight: 5\npreview: true",
            "view.bar.title=a, b (c) view.rowHeight=5 preview=true",
        ),
        ("preview = false\n[lint]\npreview = true", "preview=false lint.preview=true"),
        ("[tool.lib.lint]\npreview = true\n[tool.other]\npreview = 7", "lint.preview=true"),
        ("[tool.lib]\nlint.preview = true\nview = { rowHeight = 0 }", "lint.preview=true view.rowHeight=0!"),
        (
            '{\n"view": {\n"bar": {"title": "a"},\n"rowHeight": 5\n},\n"preview": true\n}',
            'view.bar.title="a" view.rowHeight=5 preview=true',
        ),
        (
            '{"lint": {"preview": true, "fix": 1}, "editor.fontSize": 9}',
            "lint.preview=true lint.fix=1! editor.fontSize=9",
        ),
        ("view: {rowHeight: 5, zoom: 2}", "view.rowHeight=5 view.zoom=2"),
        # Under a known key, a name is not the short one of another parameter.
        (
            "view:\n  preview: true\n  rowHieght: 5\n  zoom: wide",
            "view.preview=true! view.rowHieght=5! view.zoom=wide!",
        ),
        ("view:\n  colours:\n    zoom: red\nenv:\n  preview: x", "view.colours=…~ env=…~"),
        ("lint:\n  select:\n    - preview\n  preview: true", "lint.select=…~ lint.preview=true"),
        ("hosts:\n- port: 1\n- port: 99999\n- port: 2", "hosts[].port=1 hosts[].port=99999! hosts[].port=2"),
        ("jobs:\n  build:\n    retries: 1\n  test:\n    retries: 2", "jobs.*.retries=1 jobs.*.retries=2"),
        ("view:\n  on: show --a=1\n    --b=2\n  zoom: 2", "view.on=show --a=1 …~ view.zoom=2"),
        ('[lint]\nselect = [\n["a", "b"],\n]\npreview = true', "lint.select=[~ lint.preview=true"),
        ("view.width = screen.width;\nview.redraw(3)", ""),
    ],
)
def test_keys_lead_to_a_dotted_name(explain, text, rows):
    assert explain(text).summary == rows


def test_each_formats_own_parser_reads_the_block_as_meant(explain):
    title = 'no: "a" #\\ é\n\x7f\u2028'
    view = {"zoom": 1e-7, "bar": {"title": title}, "on": "010", "rowHeight": 5}
    meant = {"view": view, "preview": True, "editor.fontSize": 9}
    blocks = explain(json.dumps(meant | {"hosts": [{"port": 1}], "lint": {"select": ["a"]}})).blocks
    assert list(blocks) == ["yaml", "json", "toml"]
    assert yaml.safe_load(blocks["yaml"]) == json.loads(blocks["json"]) == meant
    assert tomllib.loads(blocks["toml"]) == {"tool": {"lib": meant}}
    for block in blocks.values():
        assert json.loads(explain(block).blocks["json"]) == meant


def test_a_value_on_several_lines_is_not_copied_in_part(explain):
    assert explain("view:\n  on: one\n    two").blocks == {}


def test_a_value_that_not_every_format_can_hold_is_left_out(explain):
    assert json.loads(explain("view:\n  zoom: .inf\n  rowHeight: 3").blocks["json"]) == {
        "view": {"rowHeight": 3}
    }


def test_a_key_that_would_hold_both_a_value_and_other_keys_is_left_out(explainer_for, load):
    parameters = "- {name: log, type: int, default: 0}\n- {name: log.size, type: int, default: 0}"
    explain = explainer_for(load(catalogue(parameters, LANGUAGES)))
    assert json.loads(explain("log.size = 1\nlog = 2").blocks["json"]) == {"log": {"size": 1}}
