"""Types as real settings have them."""

import pytest

from support import catalogue, replaced

TOP = "types: {uint: {base: int, min: 0, max: 255}, Colour: As in CSS}"


def one(keys):
    return catalogue(f"- {{name: A, {keys}}}", TOP)


@pytest.mark.parametrize(
    ("keys", "name", "value"),
    [
        ("type: Array of Integers, default: [1, 0x10]", "list of int", [1, 16]),
        ("type: list, default: [a, 1, '1', 1.0, true, null]", "list", ["a", 1, "1", 1.0, True, None]),
        ("type: map of list of bool, default: {a: [on]}", "map of list of bool", {"a": [True]}),
        ("type: int | string, default: '5'", "int or string", "5"),
        ("type: string or int, default: 5", "string or int", 5),
        ("type: bool or string, default: on", "bool or string", "on"),
        ('type: int or "auto", default: auto, min: 1', 'int or "auto"', "auto"),
        ("type: list of (uint or Colour), default: [3, red]", "list of (uint or Colour)", [3, "red"]),
        ("type: bool or int, default: 0, values: [false, 0], values_only: true", "bool or int", 0),
        ("type: object, default: {a: 1}, min: null", "object", {"a": 1}),
    ],
)
def test_a_value_is_read_by_its_type(load, keys, name, value):
    [found] = load(one(keys)).parameters
    assert (found.type, repr(found.default.value)) == (name, repr(value))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("type: uint, default: banana", "'banana' is not an int"),
        ("type: uint, min: 9, max: 1", "min 9 is above max 1"),
        ("type: uint, sample: -1", "-1 does not fit the type uint, 0 to 255"),
        ("type: list of int, default: [1, x]", "'x' is not an int"),
        ("type: list of int, default: 1", "'1' is no list of int"),
        ("type: map of int, sample: [1]", "[1] is no map of int"),
        ("type: list of int, default: [5], max: 3", "default 5 is outside the range"),
        ("type: list of string, default: [c], values: [a, b]", "default c is not among its values: a, b"),
        ('type: int or "auto", default: fast', 'fast is no int or "auto"'),
        ('type: int or "auto", default: 0, min: 1', "outside the range"),
        ("type: int, default: 2, values: [1, 3], values_only: true", "default 2 is not among its values"),
        ("type: bool or int, default: false, values: [0], values_only: true", "false is not among"),
        ("type: int, values_only: true", "values_only needs `values`"),
        ("type: list of string, min: 1", "has no min or max"),
        ("type: list of strng", "did you mean 'string'"),
        ("type: list of (int", "never closed"),
        ("type: int of string", "'of' is out of place"),
        (f"type: {'(' * 5000}", "at most 200 words"),
        ("type: int, required: perhaps", "not a bool"),
        ("type: int, other_names: [A]", "duplicate name"),
    ],
    ids=lambda value: value[:40],
)
def test_what_a_type_does_not_allow_is_reported(problems, keys, message):
    [(line, found)] = problems(one(keys))
    assert (line, message in found) == (7, True), found


def test_a_type_that_a_catalogue_declares_stays_as_typed(load):
    text = catalogue(
        "- {name: A, type: list, default: x}\n- {name: B, type: int or string, default: [1]}",
        "types: [list, int or string]",
    )
    assert [each.default.value for each in load(text).parameters] == ["x", "[1]"]


@pytest.mark.parametrize(
    ("name", "message"),
    [("../outside.yaml", "no file inside"), ("link.yaml", "no file inside"), ("twice.yaml", "listed twice")],
)
def test_a_categorys_file_lies_inside_the_folder_and_is_listed_once(cli, tmp_path, name, message):
    (tmp_path / "own").mkdir()
    for path in ("outside.yaml", "own/twice.yaml"):
        (tmp_path / path).write_text(f"title: {path}\nparameters: []")
    (tmp_path / "own/link.yaml").symlink_to(tmp_path / "outside.yaml")
    text = replaced(
        one("type: int"), "categories:\n", f"categories:\n  - file: twice.yaml\n  - file: {name}\n"
    )
    (tmp_path / "own/lib.yaml").write_text(text)
    [line] = cli("check", tmp_path / "own/lib.yaml").err.splitlines()
    assert ("lib.yaml:6:" in line, message in line) == (True, True)


def test_the_size_limit_is_for_all_files_together(write, problems):
    for name in ("a", "b"):
        write(f"title: {name}\nparameters: []\n#{'x' * 17 * 2**20}", f"{name}.yaml")
    text = replaced(one("type: int"), "categories:\n", "categories:\n  - file: a.yaml\n  - file: b.yaml\n")
    assert "together, the catalogue's files pass the limit" in problems(text)[0][1]
