"""Checks the syntax of doctests and hidden code, without running any. Sphinx would skip a malformed one."""

import ast
import re
import warnings
from collections.abc import Iterable, Iterator
from functools import lru_cache

from paramdoc.catalogue.model import Catalogue, Code, Parameter
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.resolving.templates import SHORT_NAME

# With long words and numbers cut to their first character, most snippets are alike, and have the same syntax.
_WORD_OR_NUMBER = re.compile(r"(?<![\w\\])(?:([A-Za-z_])[A-Za-z0-9_]{9,}|([1-9])[0-9]+(?!\w))\b(?![\"'])")


def check_code(catalogue: Catalogue, parameters: Iterable[Parameter], problems: Problems) -> None:
    with warnings.catch_warnings(action="ignore"):
        for language in catalogue.languages:
            for hidden in (language.setup, language.cleanup):
                if hidden and (fault := _python_fault(hidden.text, "exec")):
                    problems.report(
                        hidden.at._replace(line=hidden.at.line + fault[0]), f"invalid Python: {fault[1]}"
                    )
        for parameter, code in _distinct_code(catalogue, parameters):
            if code.is_doctest:
                _check_doctest(code, parameter.name, problems)


def _distinct_code(catalogue: Catalogue, parameters: Iterable[Parameter]) -> Iterator[tuple[Parameter, Code]]:
    """Renders one name and snippet of each kind, which also brings their templates' faults to light."""
    seen = set()
    languages = {language.id: language for language in catalogue.languages}
    for parameter in parameters:
        code = parameter.code
        for key in code.languages:
            kind = (key, parameter.type, parameter.category, parameter.tags, not parameter.sample)
            is_new = kind not in seen or len(parameter.name) > SHORT_NAME
            if is_new or languages[key].name_can_fail:
                code.name(key)
            if parameter.removed:
                continue
            if is_new:
                languages[key].setter(parameter)
            is_new = is_new or languages[key].snippet_can_fail or key in code.written
            if is_new and (snippet := code.snippet(key)):
                yield parameter, snippet
            if not code.written and "names" not in parameter.places:
                seen.add(kind)
        yield from ((parameter, example) for example in parameter.examples)


def _check_doctest(code: Code, name: str, problems: Problems) -> None:
    if (
        _doctest_fault(_WORD_OR_NUMBER.sub(r"\1\2", code.text)) is None
        or (fault := _doctest_fault(code.text)) is None
    ):
        return
    offset, cause = fault
    if code.generated:
        problems.report(code.at, f"{name}: the {code.language} template gives a malformed doctest: {cause}")
    else:
        problems.report(code.at._replace(line=code.at.line + offset), f"{name}: malformed doctest: {cause}")


@lru_cache(maxsize=1024)
def _doctest_fault(text: str) -> tuple[int, str] | None:
    import doctest  # Slow to import, and not every catalogue has doctests.

    try:
        examples = doctest.DocTestParser().get_examples(text, "it")
    except ValueError as error:
        found = re.match(r"line (\d+) of the \w+ for it (.*)", str(error), re.DOTALL)
        return (int(found[1]) - 1, f"the line {found[2]}") if found else (0, str(error))
    for example in examples:
        if example.exc_msg is None and (fault := _python_fault(example.source, "single")):
            return example.lineno + fault[0], fault[1]
    return None


@lru_cache(maxsize=1024)
def _python_fault(source: str, mode: str) -> tuple[int, str] | None:
    try:
        ast.parse(source, mode=mode)
    except SyntaxError as error:
        return max((error.lineno or 1) - 1, 0), error.msg
    except (ValueError, RecursionError, MemoryError):
        return 0, "Python cannot parse it"
    return None
