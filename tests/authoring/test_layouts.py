"""Updates of catalogues in random layouts change nothing but what they must."""

import re
from random import Random

import pytest
import yaml

from paramdoc import Fact, load
from paramdoc.authoring.updating import update_file
from paramdoc.sources.facts import Source

COMMENTS = ["# note", "#: - [x, {", "#   é 🫖 'it's\"", "# default: 1"]
TITLES = ["plain é 🫖", "'single # no comment'", '"double\\t"', "&anchor text", "!!str 5"]


class Layout:
    """Writes the same data in the same way for the same seed, whatever its scalars are."""

    def __init__(self, seed):
        self.random = Random(seed)

    def pick(self, *choices):
        return self.random.choice(choices)

    def line_end(self):
        """With any comment, and any lines of comments or of nothing below."""
        text = self.pick("", "", "  ", f" {self.pick(*COMMENTS)}") + "\n"
        while self.random.random() < 0.25:
            text += " " * self.random.randrange(12) + self.pick("", *COMMENTS) + "\n"
        return text

    def flow(self, node, indent):
        def space():
            return self.pick("", " ", " ", self.line_end() + " " * (indent + 1))

        if isinstance(node, str):
            return node
        if isinstance(node, dict):
            items, ends = [f"{key}: {self.flow(each, indent)}" for key, each in node.items()], "{}"
        else:
            items, ends = [self.flow(each, indent) for each in node], "[]"
        return ends[0] + ",".join(space() + each for each in items) + self.pick("", ",") + space() + ends[1]

    def value(self, node, indent, after_dash=False):
        """What follows a colon or a dash at this indent."""
        gap = " " * self.pick(1, 1, 3)
        if node == "PROSE":
            body = self.pick("|\n{0}a\n\n{0}# b\n", ">- # c\n{0}a\n{0}b\n", "|+\n{0}a\n\n", "a\n{0}b\n")
            return " " + body.format(" " * (indent + 14))
        if isinstance(node, str) or self.random.random() < 0.2:
            return gap + self.flow(node, indent) + self.line_end()
        if after_dash and self.random.random() < 0.8:
            return gap + self.block(node, indent + 1 + len(gap)).lstrip(" ")
        may_be_level = isinstance(node, list) and not after_dash
        return self.line_end() + self.block(node, indent + self.pick(0 if may_be_level else 1, 2, 4))

    def block(self, node, indent):
        if isinstance(node, list):
            return "".join(f"{' ' * indent}-{self.value(each, indent, True)}" for each in node)
        pairs = list(node.items())
        self.random.shuffle(pairs)
        return "".join(f"{' ' * indent}{key}:{self.value(each, indent)}" for key, each in pairs)

    def file(self, node):
        text = self.pick("", "# top\n---\n", "%YAML 1.1\n--- # start\n") + self.block(
            node, self.pick(0, 0, 2)
        )
        text = self.pick(text, text.rstrip("\n"), text + "...\n# after\n")
        ends = self.pick(["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"])
        return re.sub("\n", lambda _: self.pick(*ends), text), self.pick("utf-8", "utf-8-sig", "utf-16")


def data(defaults):
    parameters = [
        {
            "name": f"p{n}",
            "type": "int",
            "default": str(default),
            "summary": TITLES[n],
            "description": "PROSE",
        }
        for n, default in enumerate(defaults)
    ]
    modes = {"name": "modes", "type": "list of string", "default": ["a"], "values": {"a": "A", "b": "B"}}
    categories = [
        {"title": "One", "parameters": parameters[:2]},
        {"title": "Two", "parameters": [modes, *parameters[2:]]},
    ]
    return {"id": "lib", "title": "Lib", "releases": ['"1"'], "categories": categories}


def update(path, facts, release=None):
    list(update_file(str(path), load(path), Source("source", "", "", facts), release))


def defaults_in(path, release):
    return {each.name: each.default.value for each in load(path, release).parameters}


@pytest.mark.parametrize("seed", range(60))
def test_changed_values_give_the_file_that_its_author_would_have_written(write, seed):
    new = [Random(seed + n).choice([1, 20, -300]) for n in range(5)]
    text, encoding = Layout(seed).file(data([1] * 5))
    path = write(text.encode(encoding))
    update(path, [Fact("modes", "list", ["a"]), *(Fact(f"p{n}", "int", x) for n, x in enumerate(new))])
    assert path.read_bytes() == Layout(seed).file(data(new))[0].encode(encoding)


@pytest.mark.parametrize("seed", range(60, 160))
def test_a_new_release_only_adds_to_the_file(write, seed):
    text, encoding = Layout(seed).file(data([1] * 5))
    path = write(text.encode(encoding))
    before = defaults_in(path, "1")
    facts = [
        Fact("modes", "list of string", ["a", "c"], values={"a": "", "b": "", "c": "See, here"}),
        *(Fact(f"p{n}", "int", 1, min=0, max="Cores") for n in (0, 1, 4)),
        Fact("p2", "int", 10),
        Fact("late", "uint8", 3, category="Two", description="One. Two\n\nThree"),
        Fact("other", "bool", True, category="Three", names={"env": "OTHER"}),
    ]
    update(path, facts, "2")
    updated = path.read_bytes().decode(encoding)

    remaining = iter(updated)
    assert all(char in remaining for char in text)
    comments = "|".join(f"{re.escape(each)}(?:\r\n|\r|\n|$)" for each in COMMENTS)
    assert [x.strip() for x in re.findall(comments, updated)] == [
        x.strip() for x in re.findall(comments, text)
    ]
    assert defaults_in(path, "1") == before
    assert defaults_in(path, "2") == {fact.name: fact.default for fact in facts}
    assert yaml.safe_load(updated)["releases"] == ["1", "2"]
    if "\r\n" in text and not re.search("(?<!\r)\n", text):
        assert not re.search("(?<!\r)\n", updated)
