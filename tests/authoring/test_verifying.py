import pytest

from paramdoc import Fact
from paramdoc.authoring.verifying import compare
from paramdoc.sources.facts import Source
from support import KETTLE, catalogue


@pytest.mark.parametrize(
    ("ours", "theirs", "differing", "unchecked"),
    [
        ("type: double, default: 1e-6", Fact("A", "float", 0.000001), [], 0),
        ("type: double, default: 1e-6", Fact("A", "double", 1.0000001e-6), ["default"], 0),
        ("type: int, max: Infinity", Fact("A", "int", max=1000), [], 0),
        ("type: int, max: Infinity", Fact("A", "int", max=999), ["max"], 0),
        ("type: int, min: 0, max: 1", Fact("A", "double", None, 1, 2), ["type", "min", "max"], 0),
        ("type: int", Fact("A", "int", 0, 0, 1000), ["default", "min"], 0),
        ("type: int, default: 1", Fact("A", ""), [], 2),
        ("type: int, max: N", Fact("A", "int", max=8), [], 1),
        ("type: int, max: N", Fact("A", "int", max="M"), ["max"], 0),
        ('type: string, default: ""', Fact("A", "string", "x"), ["default"], 0),
        ("type: bool, default: off", Fact("a", "bool", False), [], 0),
        ("type: list, default: [x, 1]", Fact("A", "list", ["x", 1]), [], 0),
        ("type: list, default: [x, 1]", Fact("A", "list", ["x"]), ["default"], 0),
    ],
)
def test_meanings_are_compared_and_not_spellings(load, ours, theirs, differing, unchecked):
    found = load(catalogue(f"- {{name: A, {ours}}}", "infinity: {int: 1000}\nconstants: [N]\ntypes: [list]"))
    comparison = compare(found, Source("source", "", "", [theirs]))
    assert [each.key for each in comparison.differences] == differing
    assert (comparison.missing, comparison.extra, len(list(comparison.notes()))) == ([], [], unchecked)


def test_the_chosen_release_is_the_one_compared(write, cli):
    rows = "BoilTime,double,inf\nPower,int,0\nCoal,bool,no\nCups,int,1\nBlend,list,\n"
    arguments = ("verify", write(KETTLE), write(f"name,type,default\n{rows}", "table.csv"))
    old = cli(*arguments, "--release", "1.0")
    assert old.status == 0
    assert "not compared: the source gives no default (Blend)" in old.out
    assert cli(*arguments).out.endswith("of release 3.0: 3 differences\n")
