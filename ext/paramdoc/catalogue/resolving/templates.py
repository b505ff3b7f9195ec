"""The templates of names, snippets and labels: a small, bounded part of Jinja.

Jinja's sandbox hides Python's objects but bounds neither time nor memory. Leaving out loops, calls,
assignments and arithmetic does.
"""

import re
from collections.abc import Callable, Collection, Mapping
from functools import cache, lru_cache
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError, nodes
from jinja2.sandbox import SandboxedEnvironment

from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.reading.yaml_tree import Text

MAX_CHARACTERS = 10_000

_TOO_LONG = f"longer than the limit of {MAX_CHARACTERS:,} characters"
_ALLOWED_SYNTAX = (
    *(nodes.Output, nodes.TemplateData, nodes.Name, nodes.Const, nodes.List, nodes.Tuple),
    *(nodes.If, nodes.CondExpr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not),
    *(nodes.Filter, nodes.Concat, nodes.Getitem, nodes.Slice, nodes.Neg),
)


# Each language asks for the words of the same name in turn.
@lru_cache(maxsize=8)
def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", name))


def _pascal(name: str) -> str:
    return "".join(word.capitalize() for word in _words(name))


def _replace(text: str, old: str, new: str) -> str:
    if len(text) + text.count(old) * (len(new) - len(old)) > MAX_CHARACTERS:
        raise ValueError(f"its output is {_TOO_LONG}")
    return text.replace(old, new)


_FILTERS: dict[str, Callable[..., object]] = {
    "upper": str.upper,
    "lower": str.lower,
    "title": str.title,
    "capitalize": str.capitalize,
    "replace": _replace,
    "split": str.split,
    "snake": lambda name: "_".join(_words(name)).lower(),
    "pascal": _pascal,
    "camel": lambda name: _pascal(name)[:1].lower() + _pascal(name)[1:],
}


class _Sandbox(SandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        return False


@cache
def _sandbox() -> _Sandbox:
    sandbox = _Sandbox(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, optimized=False)
    sandbox.filters = dict(_FILTERS)
    return sandbox


class Template:
    """Reports its first fault to `problems`, and from then on renders nothing."""

    def __init__(self, source: Text, variables: Collection[str], problems: Problems) -> None:
        self.at = source.at
        self._problems = problems
        self._compiled = None
        self.variables: set[str] = set()
        try:
            tree = _parse(source, variables)
            self.variables = {node.name for node in tree.find_all(nodes.Name)}
            self._compiled = _sandbox().from_string(tree)
        except TemplateSyntaxError as error:
            at = self.at._replace(line=self.at.line + min(error.lineno - 1, source.rstrip().count("\n")))
            problems.report(at, f"broken template: {error.message}")
        except (RecursionError, SyntaxError, ValueError):
            problems.report(self.at, "broken template: it is too complex")

    def render(self, variables: Mapping[str, object]) -> str:
        if self._compiled is None:
            return ""
        try:
            # Template.render would copy the variables twice, which doubles the time of a large check.
            context = self._compiled.new_context(variables, shared=True)  # type: ignore[arg-type]
            output = ""
            for piece in self._compiled.root_render_func(context):
                output += piece
                if len(output) > MAX_CHARACTERS:
                    raise ValueError(f"its output is {_TOO_LONG}")
        except Exception as error:
            self._problems.report(self.at, f"broken template: {error} (for {variables['name']})")
            self._compiled = None
            return ""
        return output.strip()


def _parse(source: str, variables: Collection[str]) -> nodes.Template:
    if len(source) > MAX_CHARACTERS:
        raise TemplateSyntaxError(f"it is {_TOO_LONG}", 1)
    tree = _sandbox().parse(source)
    for node in tree.find_all(nodes.Node):
        if not isinstance(node, _ALLOWED_SYNTAX):
            message = (
                "only variables, filters, ~, [] and `if` are allowed: no loops, calls, attributes or sums"
            )
        elif isinstance(node, nodes.Name) and node.name not in variables:
            message = f"unknown variable {node.name!r}, not one of {', '.join(variables)}"
        elif isinstance(node, nodes.Filter) and node.name not in _FILTERS:
            message = f"unknown filter {node.name!r}{suggestion(node.name, _FILTERS)}"
        else:
            continue
        raise TemplateSyntaxError(message, node.lineno or 1)
    return tree
