import json

import pytest

SCHEMA = {
    "title": "Kettle",
    "type": "object",
    "properties": {
        "model": {"type": "string", "pattern": "^k[0-9]$", "examples": ["k2"], "description": "Which one."},
        "boil_time": {"type": "integer", "default": 60, "minimum": 1, "maximum": 300, "description": "Long."},
        "whistle": {"type": "boolean", "default": True, "deprecationMessage": "Use sound.volume."},
        "heating": {
            "type": "object",
            "properties": {
                "mode": {"enum": ["fast", "quiet"], "default": "fast"},
                "power": {"type": "number", "default": 1e-06, "exclusiveMaximum": 3},
                "element": {"type": "object", "properties": {"on": {"type": "string", "default": "yes"}}},
            },
        },
        "sound": {"type": "object", "properties": {"volume": {"type": "integer", "default": 3}}},
        "cups": {
            "type": "array",
            "items": {
                "type": "object",
                "required": ["owner"],
                "properties": {"owner": {"type": "string"}, "litres": {"type": "number"}},
            },
        },
        "labels": {"type": "object", "additionalProperties": {"type": "string"}},
        "plugins": {
            "type": "object",
            "properties": {"tea": {"type": "boolean"}},
            "additionalProperties": True,
        },
    },
}
BY_HAND = """\
id: kettle
title: Kettle
releases: ["1.0", "2.0"]
languages:
  - {id: toml, title: pyproject.toml, format: toml, prefix: tool.kettle}
  - {id: yaml, title: kettle.yaml, format: yaml}
categories:
  - title: Main
    parameters:
      - {name: boil_time, type: int, default: 60, min: 1, max: 300, summary: "Long.\\nIn seconds."}
      - {name: heating.mode, type: string, default: fast, values: {fast: Soon, quiet: Later}}
      - {name: workers, type: int or "auto", default: auto, min: 1, aliases: [threads]}
      - {name: limit, type: double, default: Infinity}
      - {name: steam, type: bool, default: false, until: "1.0"}
"""


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "schema.json").write_text(json.dumps(SCHEMA))
    (tmp_path / "kettle.yaml").write_text(BY_HAND)
