"""Tells whether `only` or `ifconfig` excludes a node. Sphinx does so only after links are resolved."""

from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.ext.ifconfig import ifconfig


class Condition(NamedTuple):
    is_about_tags: bool
    expression: str


def conditions_around(node: nodes.Element) -> tuple[Condition, ...]:
    found = []
    while node := node.parent:
        if isinstance(node, addnodes.only | ifconfig):
            found.append(Condition(isinstance(node, addnodes.only), node["expr"]))
    return tuple(found)


def all_hold(app: Sphinx, conditions: tuple[Condition, ...]) -> bool:
    # The doctest builder runs whatever is written.
    return app.builder.name == "doctest" or all(_holds(app, each) for each in conditions)


def _holds(app: Sphinx, condition: Condition) -> bool:
    try:
        if condition.is_about_tags:
            return app.builder.tags.eval_condition(condition.expression)
        settings = {each.name: each.value for each in app.config} | vars(app.config)
        return bool(eval(condition.expression, settings | {"builder": app.builder.name}))
    except Exception:
        # Sphinx reports it, and then keeps the content of an `only` but not of an `ifconfig`.
        return condition.is_about_tags
