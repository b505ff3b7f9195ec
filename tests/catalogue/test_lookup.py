import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramdoc.catalogue import problems as problems_module
from paramdoc.catalogue.addresses import anchor
from paramdoc.catalogue.lookup import NameIndex, fold
from support import KETTLE, catalogue

NAMES = st.text("abAB01_- /.uö", min_size=1, max_size=6)


@pytest.mark.parametrize("spelling", ["BOIL_TIME", "boil time", "boil-time", "HeatTime", "kt_dbl_boiltime"])
def test_any_spelling_finds_the_parameter(load, spelling):
    assert load(KETTLE).find(spelling).name == "BoilTime"


def test_a_miss_or_an_ambiguity_names_the_candidates(load):
    found = load(catalogue("- {name: a_b, type: int}\n- {name: A_B, type: int}\n- {name: Limit, type: int}"))
    with pytest.raises(KeyError, match="could be a_b or A_B"):
        found.find("ab")
    with pytest.raises(KeyError, match="did you mean 'Limit'"):
        found.find("Limt")


@given(st.sets(NAMES, min_size=1))
def test_an_exact_name_always_wins(names):
    index = NameIndex((name, name, [name.upper()]) for name in names)
    assert all(index.matches(name) == [name] for name in names)


@given(st.sets(NAMES, min_size=1), st.sampled_from(["_", "-", " "]))
def test_a_loose_spelling_finds_just_those_that_differ_in_case_and_separators(names, separator):
    index = NameIndex((name, name, ()) for name in names)
    for name in names:
        respelled = separator * 7 + separator.join(name.swapcase())
        assert set(index.matches(respelled)) == {other for other in names if fold(other) == fold(name)}


@given(
    st.sets(
        st.lists(st.sampled_from(["a", "A", "-", "/", ".", "_", "ö", "-u00f6", "😀"]), min_size=1).map(
            "".join
        )
    )
)
def test_different_names_get_different_plain_anchors(names):
    anchors = {anchor("lib", name) for name in names}
    assert len(anchors) == len(names)
    assert all(re.fullmatch(r"[\w.-]+", each, re.ASCII) for each in anchors)


def test_many_wrong_names_each_get_a_hint_from_a_few_comparisons(problems, monkeypatch):
    compared, nearest = [], problems_module.get_close_matches

    def counted(word, candidates, n):
        compared.append(len(candidates))
        return nearest(word, candidates, n)

    monkeypatch.setattr(problems_module, "get_close_matches", counted)
    listed = (f"- {{name: option_{n}_limit, type: int, see_also: [opton_{n}_limit]}}" for n in range(1000))
    found = problems(catalogue("\n".join(listed)))
    assert all(f"did you mean 'option_{n}_limit'" in message for n, (_, message) in enumerate(found))
    assert (len(found), max(compared) < 20) == (1000, True)
