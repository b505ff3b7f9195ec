"""Checks the syntax of doctests and hidden code, without running any. Sphinx would skip a malformed one."""

import ast
import re
import warnings
from functools import lru_cache

from paramdoc.catalogue.model import Catalogue, Code
from paramdoc.catalogue.problems import Problems


def check_code(catalogue: Catalogue, problems: Problems) -> None:
    with warnings.catch_warnings(action="ignore"):
        for language in catalogue.languages:
            for hidden in (language.setup, language.cleanup):
                if hidden and (fault := _python_fault(hidden.text, "exec")):
                    problems.report(
                        hidden.at._replace(line=hidden.at.line + fault[0]), f"invalid Python: {fault[1]}"
                    )
        for edition in catalogue.editions.values():
            for parameter in edition.parameters:
                for code in (*parameter.snippets, *parameter.examples):
                    if code.is_doctest:
                        _check_doctest(code, parameter.name, problems)


def _check_doctest(code: Code, name: str, problems: Problems) -> None:
    if (fault := _doctest_fault(code.text)) is None:
        return
    offset, cause = fault
    if code.generated:
        problems.report(code.at, f"{name}: the {code.language} template gives a malformed doctest: {cause}")
    else:
        problems.report(code.at._replace(line=code.at.line + offset), f"{name}: malformed doctest: {cause}")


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
