"""Every parameter of the Gurobi site, by its name as readers type it. Run with `-s` to see the scores."""

import random
from collections import defaultdict
from string import ascii_lowercase

import pytest
from playwright.sync_api import expect

import paramdoc
from support import catalogue

FIRST = """async (queries) => {
  const { sources } = document.querySelector(".paramdoc-index").dataset;
  const parameters = await Paramdoc.load(JSON.parse(sources));
  return queries.map((query) => Paramdoc.rank(parameters, query).results[0]?.parameter.name);
}"""
ROWS = """(queries) => queries.map((query) => {
  const box = document.querySelector(".paramdoc-controls input");
  box.value = query;
  box.dispatchEvent(new Event("input"));
  const links = document.querySelectorAll(".paramdoc-names tbody tr:not([hidden]) a");
  return [...links].map((link) => link.textContent);
})"""
FORMS = (
    "params${name}",
    "model.Params.{name}",
    '"{name}",',
    "GRB_INT_PAR_{upper}",
    "GRB_DOUBLE_PAR_{upper}",
    "GRB_StringParam_{name}",
    "env.set(GRB.IntParam.{name}, 1);",
    "Set parameter {name} to value 60",
    'm.setParam("{name}{name[0]}", 60)',
    "params${name}{name[0]} <- 60",
    "GRB_DBL_PAR_{upper}{upper[0]}",
)
LOOSE = {
    "NumericalFocus": "NumericFocus",
    "TmeLimt": "TimeLimit",
    "NumThreads": "Threads",
    "m.Params.AbsMIPGap = 1": "MIPGapAbs",
}


@pytest.fixture(scope="module")
def parameters():
    return list(paramdoc.load("bundled:gurobi").by_name.values())


def typos(name):
    """Every text that is one typo from a name, by the kind of typo."""
    cuts = [(name[:position], name[position:]) for position in range(len(name))]
    return {
        "added": [left + letter + right for left, right in (*cuts, (name, "")) for letter in ascii_lowercase],
        "dropped": [left + right[1:] for left, right in cuts],
        "doubled": [left + right[0] + right for left, right in cuts],
        "changed": [left + letter + right[1:] for left, right in cuts for letter in ascii_lowercase],
        "swapped": [left + right[1] + right[0] + right[2:] for left, right in cuts[:-1]],
        "plural": [name + "s"],
        "last doubled": [name + name[-1]],
    }


def unambiguous_typos(names):
    """For each kind of typo and each name, the texts that are one typo from that name alone."""
    every = {name: typos(name) for name in names}
    meanings = defaultdict(set, {name.lower(): {"a name"} for name in names})
    for name, kinds in every.items():
        for texts in kinds.values():
            for text in texts:
                meanings[text.lower()].add(name)
    found = defaultdict(dict)
    for name, kinds in every.items():
        for kind, texts in kinds.items():
            found[kind][name] = [text for text in texts if meanings[text.lower()] == {name}]
    return found


def misses(page, wanted):
    found = page.evaluate(FIRST, list(wanted))
    return {query: first for query, first in zip(wanted, found, strict=True) if first != wanted[query]}


def in_forms(parameters):
    """Each name in a third of the forms, and each form with a third of the names."""
    return LOOSE | {
        form.format(name=parameter.name, upper=parameter.name.upper()): parameter.name
        for position, parameter in enumerate(parameters)
        for form in FORMS[position % 3 :: 3]
    }


def test_a_name_with_one_typo_comes_first(visit, parameters):
    page, chance = visit("all.html"), random.Random(0)
    for kind, by_name in unambiguous_typos([parameter.name for parameter in parameters]).items():
        wanted = {chance.choice(texts): name for name, texts in by_name.items() if texts}
        missed = misses(page, wanted)
        print(f"{kind}: {len(wanted) - len(missed)} of {len(wanted)}")
        assert len(wanted) > 150
        assert len(missed) <= len(wanted) / 100, missed


def test_a_name_comes_first_in_any_spelling_and_inside_any_line(visit, parameters):
    spelt = {name: each.name for each in parameters for name in (each.name, *each.spellings)}
    assert misses(visit("all.html"), spelt | in_forms(parameters) | {"BarrierMethod": "Method"}) == {}


def test_the_table_of_names_reads_a_name_as_the_search_does(visit, parameters):
    wanted = in_forms([each for each in parameters[::4] if not each.removed]) | {"TimeLimt": "TimeLimit"}
    found = dict(zip(wanted, visit("names.html").evaluate(ROWS, list(wanted)), strict=True))
    assert {query: rows for query, rows in found.items() if rows != [wanted[query]]} == {}


def test_a_word_of_the_catalogue_is_no_typo_and_the_forms_come_from_the_catalogue(visit, project, address_of):
    listed = """
        - {name: Seed, type: int}
        - {name: Fan, type: int, summary: Sets the speed. No seeds need a lid.}
        - {name: lid.Hinge, type: int}
        - {name: Hinge, type: int, description: "See lid.Hinge, and the hinges of other lids."}
        """
    top = "languages: [{id: c, name: 'POT_{{ type | upper }}_{{ name | upper }}'}]"
    built = project.write({"catalogue.yaml": catalogue(listed, top)}).page(".. param:index::").build()
    wanted = {"speed": "Fan", "steed": "Seed", "POT_TEXT_SEED": "Seed"}
    wanted |= {"tool.pot.lid.hinge": "lid.Hinge", "pot->Hinge": "Hinge", "lid.Hnige = 2": "lid.Hinge"}
    assert misses(visit("index.html", base=address_of(built.out)), wanted) == {}


def test_the_themes_search_guesses_a_name_when_it_finds_nothing_else(visit):
    expect(visit("search.html?q=TimeLmit").locator("ul.search a").first).to_have_text("TimeLimit")
