import pytest

from paramdoc import CatalogueError
from paramdoc.catalogue.history import changes, history
from support import KETTLE, catalogue


def test_the_nearest_earlier_entry_wins_key_by_key(load):
    powers = [load(KETTLE, release).find("Power") for release in ("1.0", "2.0", "3.0")]
    assert [(each.default.value, each.min.value, len(each.values), each.category) for each in powers] == [
        (0, 0, 0, "serving"),
        (1, 0, 0, "heating"),
        (-1, -1, 3, "heating"),
    ]


def test_since_and_until_bound_a_parameters_releases(load):
    oldest, newest = load(KETTLE, "1.0"), load(KETTLE)
    assert (oldest.has("Coal"), oldest.has("Whistle")) == (True, False)
    assert (newest.has("Coal"), newest.has("Whistle")) == (False, True)
    assert newest.find("coal").removed


def test_a_category_with_nothing_in_a_release_is_not_in_it(load):
    text = f'{KETTLE}  - title: Later\n    parameters: [{{name: X, type: int, since: "3.0"}}]\n'
    assert [len(load(text, release).categories) for release in ("2.0", "3.0")] == [2, 3]


def test_an_unknown_release_lists_the_known_ones(load):
    with pytest.raises(CatalogueError, match=r"unknown release '9'; it lists 1\.0, 2\.0, 3\.0"):
        load(KETTLE, "9")


@pytest.mark.parametrize(
    ("keys", "story"),
    [
        ("default: 1", ""),
        ("default: 1, earlier: {a: {default: 1.0}}", ""),
        ("default: 1000, earlier: {a: {default: Infinity}}", "a: default Infinity; b to c: default 1000"),
        ("since: b", "a: absent; b to c: present"),
        ("max: 2, until: b, earlier: {a: {max: 1}}", "a: range at most 1; b: range at most 2; c: absent"),
    ],
)
def test_history_tells_only_what_differs(load, keys, story):
    assert (
        history(load(catalogue(f"- {{name: A, type: double, {keys}}}", "releases: [a, b, c]")), "A") == story
    )


def test_changes_between_two_releases(load):
    found = changes(load(KETTLE, "1.0"), load(KETTLE))
    assert ([each.name for each in found.added], [each.name for each in found.removed]) == (
        ["Whistle"],
        ["Coal"],
    )
    assert [each[1:] for each in found.changed] == [("default", "0", "-1"), ("range", "0 to 2", "-1 to 2")]
