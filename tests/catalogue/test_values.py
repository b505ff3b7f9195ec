import json
import math

import pytest

from paramdoc.catalogue.export import export
from support import catalogue


@pytest.mark.parametrize(
    ("type_name", "spelling", "meaning"),
    [
        ("double", "1e-6", 1e-6),
        ("double", "1.0e10", 1e10),
        ("double", "Infinity", math.inf),
        ("double", ".inf", math.inf),
        ("double", "-.inf", -math.inf),
        ("double", "0.0", 0.0),
        ("int", "0", 0),
        ("int", "010", 10),
        ("int", "9223372036854775807", 2**63 - 1),
        ("bool", "false", False),
        ("bool", "Yes", True),
        *(
            ("string", text, text)
            for text in ("on", "off", "no", "010", "12:30", "1e-6", "none", "2026-01-01")
        ),
    ],
)
def test_a_value_keeps_its_meaning_and_its_spelling(load, type_name, spelling, meaning):
    default = load(catalogue(f"- name: A\n  type: {type_name}\n  default: {spelling}")).find("A").default
    assert (default.text, default.value, type(default.value)) == (spelling, meaning, type(meaning))


def test_a_release_keeps_its_spelling(load):
    assert load(catalogue("- {name: A, type: int}", "releases: [4.1, 4.10]")).releases == ("4.1", "4.10")


def test_export_tells_nothing_from_empty_and_writes_words_for_what_json_lacks(load):
    found = load(
        catalogue(
            """
            - {name: A, type: string, default: ""}
            - {name: B, type: string}
            - {name: C, type: string, default: "null"}
            - {name: D, type: int, default: N, min: -inf, max: 5}
            - {name: E, type: list, default: [a, "b c"]}
            """,
            "constants: [N]\ntypes: [list]",
        )
    )
    assert [
        (each["default"], each["min"], each["max"]) for each in json.loads(export(found))["parameters"]
    ] == [
        ("", None, None),
        (None, None, None),
        ("null", None, None),
        ("N", "-Infinity", 5),
        ('[a, "b c"]', None, None),
    ]
