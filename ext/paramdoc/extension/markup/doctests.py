"""Hands a catalogue's doctests to Sphinx's doctest builder. No other builder runs a catalogue's code."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stdout

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.catalogue.model import Code, Language, Parameter
from paramdoc.catalogue.problems import Problem
from paramdoc.extension.state.inputs import Inputs, inputs_of
from paramdoc.running.examples import Example, examples_of


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", _try_setups)


def doctest_groups(key: str, parameter: Parameter) -> dict[str, Example]:
    """Each example is a group of its own, because a reader may paste any one of them alone."""
    doctests = (example for example in examples_of(parameter) if example.code.is_doctest)
    return {f"{key}, example {number}": example for number, example in enumerate(doctests, 1)}


def doctest_nodes(inputs: Inputs, key: str) -> Iterator[nodes.Node]:
    catalogue, parameter = inputs.catalogues.parameter(key)
    for group, (_, example, _) in doctest_groups(key, parameter).items():
        language = catalogue.language(example.language)
        if parameter.not_run or (catalogue.id, example.language) in inputs.failed_setups:
            continue
        # A generated example has no lines of its own, so each of its steps points at the parameter.
        for step in re.split(r"\n(?=>>> )", example.text) if example.generated else [example.text]:
            yield _test_node("doctest", example._replace(text=step), group)
        for kind, hidden in (
            ("testsetup", language and language.setup),
            ("testcleanup", language and language.cleanup),
        ):
            if hidden:
                yield _test_node(kind, hidden, group)


def _test_node(kind: str, code: Code, group: str) -> nodes.comment:
    node = nodes.comment(code.text, code.text, testnodetype=kind, groups=[group], options={})
    node.source, node.line = code.at.path, code.at.line
    return node


def _try_setups(app: Sphinx, env: BuildEnvironment, _docnames: list[str]) -> None:
    """A missing library or licence gets one message, in place of a traceback for every example."""
    inputs = inputs_of(env)
    if not inputs.runs_doctests:
        return
    for catalogue in inputs.catalogues.by_id.values():
        for language in catalogue.languages:
            if language.id in inputs.skipped_languages:
                continue
            if language.setup and (cause := _setup_failure(app, language)):
                message = (
                    f"no {language.title} example of {catalogue.id} ran, because the set-up failed: {cause}"
                )
                inputs.failed_setups[catalogue.id, language.id] = Problem(language.setup.at, message)


def _setup_failure(app: Sphinx, language: Language) -> str | None:
    hidden = (code.text for code in (language.setup, language.cleanup) if code)
    namespace: dict[str, object] = {}
    try:
        with redirect_stdout(io.StringIO()):
            for source in (app.config.doctest_global_setup, *hidden, app.config.doctest_global_cleanup):
                exec(source, namespace)
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return None
