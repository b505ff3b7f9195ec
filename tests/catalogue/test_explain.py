"""The checks of the `explain` keys."""

import pytest

from support import KETTLE, line_of, replaced


def with_keys(keys):
    return replaced(KETTLE, "label:", f"explain:\n  {keys}\nlabel:")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("log: [Set <nam> to <value>]", "needs <name>"),
        ("code: ['set(<name>, <value>)']", "with <value> last"),
        ("code_constants: {KT.HOT: high}", "needs a number"),
        ("lists: [a... b... c...]", "at most 2 times"),
        ("read_only: Mains onl", "did you mean 'Mains only'?"),
        ("tool_names: {heat: Powr}", "did you mean 'Power'?"),
        ("messages: [{title: Dry, match: Empty, advice: Fill., parameters: [Cup]}]", "did you mean 'Cups'?"),
        ("messages: [{title: Dry, match: Empty, advice: Fill., caused_by: Cup}]", "did you mean 'Cups'?"),
        ("messages: [{title: Dry, match: Empty, advice: Fill., only_if_set: true}]", "under 'caused_by'"),
        ("messages: [{title: Dry, match: [], advice: Fill.}]", "at least one form"),
        ("messages: [{title: Dry, match: ..., advice: Fill.}]", "every line"),
        ("messages: [{title: Dry, match: No <name>, advice: Fill.}]", "needs no mark"),
        ("messages: [{title: Dry, match: Empty}]", "needs the key 'advice'"),
    ],
)
def test_a_wrong_form_is_reported_on_its_line(problems, keys, message):
    [(line, found)] = problems(with_keys(keys))
    assert (line, message in found) == (line_of(KETTLE, "label:") + 1, True), found


def test_a_tools_own_name_stands_for_no_parameter(load):
    explain = load(with_keys("tool_names: {heat: Power, fire: Coal, spout: , lid: null}")).explain
    assert explain.tool_names == {"heat": "Power", "fire": "Coal", "spout": "", "lid": ""}


def test_a_translator_sees_a_messages_title_and_advice_but_not_its_forms(load):
    kettle = load(with_keys("messages: [{title: Dry, match: Empty, advice: Fill it.}]"))
    texts = {text for text, _location in kettle.translatable_text()}
    assert texts & {"Dry", "Empty", "Fill it."} == {"Dry", "Fill it."}
