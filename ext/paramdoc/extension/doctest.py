"""Runs a catalogue's examples under Sphinx's doctest builder. No other builder runs a catalogue's code."""

import doctest
import os
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from textwrap import indent

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.ext.doctest import TestCode, TestGroup
from sphinx.util import logging

from paramdoc.catalogue.model import Catalogue, Code, Parameter
from paramdoc.catalogue.problems import Location, Problem
from paramdoc.extension.compat import DoctestHooks
from paramdoc.extension.data import domain_data
from paramdoc.extension.inputs import Inputs, inputs_of
from paramdoc.extension.log import warn
from paramdoc.running.batch import Batch, run_batches
from paramdoc.running.doctests import Block, BlockResult, DoctestProcess, Stage
from paramdoc.running.examples import (
    SETUP_FAILED,
    Example,
    Tally,
    examples_of,
    format_summary,
    of_other_releases,
    unknown_languages,
    why_not_run,
)
from paramdoc.running.sessions import OTHER_RELEASE, TextWithSessions, find_sessions
from paramdoc.views.project import ParameterRef, WarningType

_LOGGER = logging.getLogger("paramdoc")
# In the output folder. It has only the counts, for `paramdoc build` to print.
SUMMARY_FILE = "examples.txt"


def doctest_groups(key: str, parameter: Parameter) -> dict[str, Example]:
    """Give each doctest of a parameter a group of its own, because a reader may paste any one alone."""
    doctests = (example for example in examples_of(parameter) if example.code.is_doctest)
    return {f"{key}, example {number}": example for number, example in enumerate(doctests, 1)}


def doctest_nodes(inputs: Inputs, key: str) -> Iterator[nodes.Node]:
    """Yield the hidden nodes in which the doctest builder finds a parameter's doctests."""
    catalogue, parameter = inputs.catalogues.parameter(key)
    if parameter.not_run:
        return
    for group, example in doctest_groups(key, parameter).items():
        code = example.code
        for text in _pieces(code):
            yield _test_node("doctest", code._replace(text=text), group)
        language = catalogue.language(code.language)
        if language and language.setup:
            yield _test_node("testsetup", language.setup, group)
        if language and language.cleanup:
            yield _test_node("testcleanup", language.cleanup, group)


def _pieces(code: Code) -> list[str]:
    """Split a doctest that has no lines of its own into its steps, so that each points at its location."""
    return re.split(r"\n(?= *>>> )", code.text) if code.generated else [code.text]


def _test_node(kind: str, code: Code, group: str) -> nodes.comment:
    node = nodes.comment(code.text, code.text, testnodetype=kind, groups=[group], options={})
    node.source, node.line = code.location.path, code.location.line
    return node


def watch_doctest_builder(app: Sphinx) -> None:
    """Make the doctest builder also run the examples that are no doctests, and count both kinds."""
    if app.builder.name == "doctest":
        app.connect("build-finished", _ExampleRun(app).finish)


def _doctest_flags(config: Config) -> int:
    """Return the project's flags. Sphinx's own default would let an example expect the wrong error."""
    name, flags = "doctest_default_flags", int(config.doctest_default_flags)
    is_chosen = name in config._raw_config or name in config.overrides or flags != config.values[name].default
    return flags if is_chosen else flags & ~doctest.IGNORE_EXCEPTION_DETAIL


class _ExampleRun:
    """The results of the examples on a project's pages, in one run of the doctest builder."""

    def __init__(self, app: Sphinx) -> None:
        self.app = app
        self._hooks = DoctestHooks(app.builder, self._run_group)
        self._process = DoctestProcess(_doctest_flags(app.config))
        self._session_steps = 0
        # By group. An entry that is on several pages has the results of each.
        self._results: dict[str, list[BlockResult]] = {}
        # By catalogue and language. None once the set-up is known to work.
        self._setup_problems: dict[tuple[str, str], Problem | None] = {}

    @property
    def skip(self) -> tuple[str, ...]:
        return inputs_of(self.app.env).skipped_languages

    @cached_property
    def shown(self) -> list[ParameterRef]:
        catalogues = inputs_of(self.app.env).catalogues
        keys = {entry.key for page in domain_data(self.app.env).records.values() for entry in page.entries}
        return [catalogues.parameter(key) for key in sorted(keys)]

    @cached_property
    def doctests(self) -> dict[str, tuple[Catalogue, Example]]:
        return {
            group: (found.catalogue, example)
            for found in self.shown
            for group, example in doctest_groups(found.key, found.parameter).items()
        }

    def _run_group(self, group: TestGroup) -> bool | None:
        """Run a catalogue's group and return False if it fails. Leave the host's own groups to Sphinx."""
        if group.name not in self.doctests:
            return None
        catalogue, example = self.doctests[group.name]
        if example.code.language in self.skip:
            return True
        setup = [_block(Stage.SETUP, code) for code in group.setup]
        cleanup = [_block(Stage.CLEANUP, code) for code in group.cleanup]
        if self._setup_problem(catalogue, example.code.language, setup + cleanup):
            return True

        tests = [_block(Stage.TEST, *codes) for codes in group.tests]
        results = self._process.run(group.name, setup + tests + cleanup)
        self._results.setdefault(group.name, []).extend(results)
        self._hooks.report(group.name, results)
        return not any(result.failures for result in results)

    def _setup_problem(self, catalogue: Catalogue, language_id: str, blocks: list[Block]) -> Problem | None:
        """Run the hidden code alone, once, so that a missing library gets a single message."""
        key = (catalogue.id, language_id)
        if key not in self._setup_problems:
            self._setup_problems[key] = self._try_setup(catalogue, language_id, blocks)
        return self._setup_problems[key]

    def _try_setup(self, catalogue: Catalogue, language_id: str, blocks: list[Block]) -> Problem | None:
        language = catalogue.language(language_id)
        for result in self._process.run("", blocks):
            if result.failures:
                path = self.app.srcdir / result.location.path
                location = Location(os.path.normpath(path), result.location.line)
                if not path.exists():
                    # The code is in a setting, such as doctest_global_setup.
                    location = Location(str(Path(self.app.confdir, "conf.py")))
                which = f"{language.title} example" if language else "doctest"
                cause = f"the {result.stage} failed: {result.cause}"
                return Problem(location, f"no {which} of {catalogue.id} ran, because {cause}")
        return None

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        """Run the sessions and the examples that are no doctests, then report the problems and the counts."""
        if error:
            self._process.stop()
            return
        inputs = inputs_of(app.env)
        for message in unknown_languages(self.skip, inputs.catalogues.by_id.values()):
            inputs.misconfigured(f"paramdoc_skip_languages: {message}")
        batches: list[Batch] = []
        tallies = {key: self._count(catalogue, batches) for key, catalogue in inputs.catalogues.by_id.items()}
        self._process.stop()
        run_batches(batches)

        problems = sorted(problem for tally in chain(*tallies.values()) for problem in tally.problems)
        for problem in problems:
            warn(WarningType.DOCTEST, problem.message, problem.location)
        report = "".join(
            format_summary(catalogue_id, group) for catalogue_id, group in tallies.items() if group
        )
        _LOGGER.info("%s", report)
        with Path(app.outdir, "output.txt").open("a", encoding="utf-8") as output:
            output.writelines([*(f"{problem}\n" for problem in problems), report])
        if steps := self._hooks.steps_run + self._session_steps:
            report += f"Counting each >>> step, the doctests ran {steps} test{'' if steps == 1 else 's'}\n"
        Path(app.outdir, SUMMARY_FILE).write_text(report, encoding="utf-8")
        # A broken catalogue can hide examples, so its warnings fail this builder even without -W.
        if problems or inputs.has_problems:
            app.statuscode = 1

    def _count(self, catalogue: Catalogue, batches: list[Batch]) -> list[Tally]:
        """Count the examples that have a result by now, and add the rest to `batches`."""
        tallies = {language.id: Tally(language.title) for language in catalogue.languages}
        waiting: dict[str, list[Example]] = {}
        for found in self.shown:
            if found.catalogue is not catalogue:
                continue
            groups = iter(doctest_groups(found.key, found.parameter))
            for example in examples_of(found.parameter):
                language = example.code.language
                tally = tallies.setdefault(language, Tally(language or "No language"))
                group = next(groups) if example.code.is_doctest else None
                if reason := why_not_run(example, catalogue, self.skip):
                    tally.add_not_run(_written_at(example.code), reason)
                elif group is None:
                    waiting.setdefault(language, []).append(example)
                elif problem := self._setup_problems.get((catalogue.id, language)):
                    tally.not_run[SETUP_FAILED] += 1
                    tally.problems.add(problem)
                else:
                    has_passed = _count_doctest(
                        self._results.get(group, []), _written_at(example.code), tally
                    )
                    if has_passed and example.sets_the_default(catalogue.infinity):
                        tally.unproven.append(example.parameter.name)
        for code in of_other_releases(catalogue):
            tally = tallies.setdefault(code.language, Tally(code.language or "No language"))
            tally.add_not_run(code.location, OTHER_RELEASE)
        for known in catalogue.languages:
            if known.harness and known.id in waiting:
                batches.append(Batch(catalogue, known.harness, waiting[known.id], tallies[known.id]))
        sessions = Tally("Sessions")
        for text in find_sessions(catalogue, self.skip):
            self._run_sessions(text, catalogue, sessions)
        rows = [tally for language, tally in tallies.items() if tally.total or language in waiting]
        return [*rows, sessions] if sessions.total else rows

    def _run_sessions(self, text: TextWithSessions, catalogue: Catalogue, tally: Tally) -> None:
        """Run and count the sessions of one text."""
        codes = []
        for code, reason in text.sessions:
            if reason:
                tally.add_not_run(code.location, reason, text.subject)
            else:
                codes.append(code)
        if not codes:
            return
        setup, cleanup = _hidden_code(catalogue, self.app.config)
        if problem := self._setup_problem(catalogue, catalogue.session_language, setup + cleanup):
            tally.not_run[SETUP_FAILED] += len(codes)
            tally.problems.add(problem)
            return
        tests = [Block(Stage.TEST, piece, code.location, {}) for code in codes for piece in _pieces(code)]
        results = self._process.run(text.subject, setup + tests + cleanup)
        self._session_steps += sum(result.steps_run for result in results)
        around = [result for result in results if result.stage is not Stage.TEST and result.failures]
        of_tests = (result for result in results if result.stage is Stage.TEST)
        for code in codes:
            own = [*islice(of_tests, len(_pieces(code))), *around]
            _count_doctest(own, code.location, tally)
            if report := "".join(result.report for result in own):
                details = indent(report.lstrip("*").strip(), "    ")
                tally.problems.report(code.location, f"{text.subject}: the session failed:\n{details}")


def _hidden_code(catalogue: Catalogue, config: Config) -> tuple[list[Block], list[Block]]:
    """Return the set-up and the clean-up of a catalogue's sessions, in the order that Sphinx gives them."""
    setup = [Block(Stage.SETUP, config.doctest_global_setup, Location("<global_setup>", 1), {})]
    cleanup = [Block(Stage.CLEANUP, config.doctest_global_cleanup, Location("<global_cleanup>", 1), {})]
    language = catalogue.language(catalogue.session_language)
    if language and language.setup:
        setup.append(Block(Stage.SETUP, language.setup.text, language.setup.location, {}))
    if language and language.cleanup:
        cleanup.insert(0, Block(Stage.CLEANUP, language.cleanup.text, language.cleanup.location, {}))
    return setup, cleanup


def _written_at(code: Code) -> Location | None:
    return None if code.generated else code.location


def _count_doctest(results: list[BlockResult], location: Location | None, tally: Tally) -> bool:
    """Count one doctest by the results of its blocks, and tell whether it passed."""
    if not results:
        tally.add_not_run(location, "the run did not reach it")
    elif any(result.failures for result in results):
        tally.failed += 1
    elif any(result.has_skipped_steps for result in results):
        tally.add_not_run(location, "`+SKIP`")
    elif not any(result.steps_run for result in results):
        tally.add_not_run(location, "only comments")
    else:
        tally.passed += 1
        return True
    return False


def _block(stage: Stage, code: TestCode, output: TestCode | None = None) -> Block:
    """Convert code of Sphinx's, whose lines count from 0. A page can add its own to every group."""
    text, options = code.code, code.options
    if code.type == "testcode":
        text = f">>> exec({text!r})"
    if output:
        text, options = f"{text}\n{output.code}", output.options
    return Block(stage, text, Location(code.filename, (code.lineno or 0) + 1), options)
