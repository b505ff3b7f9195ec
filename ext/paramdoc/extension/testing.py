"""Makes the doctest builder run the examples that are no doctests, and count both kinds by language."""

from functools import cached_property
from pathlib import Path
from typing import Any, cast

from sphinx.application import Sphinx
from sphinx.ext.doctest import TestGroup
from sphinx.util import logging

from paramdoc.catalogue.model import Catalogue
from paramdoc.extension.markup.doctests import doctest_groups
from paramdoc.extension.state.inputs import inputs_of
from paramdoc.extension.state.store import store_of
from paramdoc.extension.warnings import warn
from paramdoc.running.batch import Batch, run_side_by_side
from paramdoc.running.examples import Example, examples_of, unknown_languages, why_not_run
from paramdoc.running.tally import SETUP_FAILED, Tally, summary
from paramdoc.views.catalogues import Found
from paramdoc.views.faults import Kind

_LOGGER = logging.getLogger("paramdoc")


def watch_doctest_builder(app: Sphinx) -> None:
    app.connect("build-finished", _Run(app).finish)


class _Run:
    def __init__(self, app: Sphinx) -> None:
        self.app = app
        # By group.
        self.doctests_passed: dict[str, bool] = {}
        # Sphinx keeps only totals. A subclass would displace a host's own builder, so its method is wrapped.
        self._builder = cast(Any, app.builder)
        self._test_group = self._builder.test_group
        self._builder.test_group = self.test_group

    @property
    def skip(self) -> tuple[str, ...]:
        return inputs_of(self.app.env).skipped_languages

    @cached_property
    def shown(self) -> list[Found]:
        catalogues = inputs_of(self.app.env).catalogues
        keys = {each.key for page in store_of(self.app.env).records.values() for each in page.entries}
        return [catalogues.parameter(key) for key in sorted(keys)]

    @cached_property
    def doctests(self) -> dict[str, Example]:
        return {
            group: example
            for found in self.shown
            for group, example in doctest_groups(found.key, found.parameter).items()
        }

    def test_group(self, group: TestGroup) -> bool:
        ours = self.doctests.get(group.name)
        if ours and ours.code.language in self.skip:
            return True
        runners = (self._builder.setup_runner, self._builder.test_runner, self._builder.cleanup_runner)
        failures = sum(runner.failures for runner in runners)
        self._test_group(group)
        passed: bool = failures == sum(runner.failures for runner in runners)
        self.doctests_passed[group.name] = passed and self.doctests_passed.get(group.name, True)
        return passed

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if error:
            return
        inputs = inputs_of(app.env)
        for message in unknown_languages(self.skip, inputs.catalogues.by_id.values()):
            inputs.misconfigured(f"paramdoc_skip_languages: {message}")
        batches: list[Batch] = []
        tallies = {each.id: self._sort(each, batches) for each in inputs.catalogues.by_id.values()}
        run_side_by_side(batches)

        problems = sorted(each for group in tallies.values() for tally in group for each in tally.problems)
        for problem in problems:
            warn(Kind.DOCTEST, problem.message, problem.at)
        report = "".join(summary(catalogue_id, group) for catalogue_id, group in tallies.items() if group)
        _LOGGER.info("%s", report)
        with Path(app.outdir, "output.txt").open("a", encoding="utf-8") as output:
            output.writelines([*(f"{problem}\n" for problem in problems), report])
        # A broken catalogue can hide examples, so its warnings fail this builder even without -W.
        if problems or inputs.has_problems:
            app.statuscode = 1

    def _sort(self, catalogue: Catalogue, batches: list[Batch]) -> list[Tally]:
        """Counts what has a result by now, and adds the rest to `batches`."""
        tallies = {language.id: Tally(language.title) for language in catalogue.languages}
        waiting: dict[str, list[Example]] = {}
        for found in (each for each in self.shown if each.catalogue is catalogue):
            groups = iter(doctest_groups(found.key, found.parameter))
            for example in examples_of(found.parameter):
                language = example.code.language
                tally = tallies.setdefault(language, Tally(language or "No language"))
                group = next(groups) if example.code.is_doctest else None
                if reason := why_not_run(example, catalogue, self.skip):
                    tally.not_run[reason] += 1
                elif group is None:
                    waiting.setdefault(language, []).append(example)
                elif problem := inputs_of(self.app.env).failed_setups.get((catalogue.id, language)):
                    tally.not_run[SETUP_FAILED] += 1
                    tally.problems.add(problem)
                elif group not in self.doctests_passed:
                    tally.not_run["Sphinx did not reach it"] += 1
                elif self.doctests_passed[group]:
                    tally.passed += 1
                    if example.sets_the_default(catalogue.infinity):
                        tally.unproven.append(found.parameter.name)
                else:
                    tally.failed += 1
        batches += (
            Batch(catalogue, each.harness, waiting[each.id], tallies[each.id])
            for each in catalogue.languages
            if each.harness and each.id in waiting
        )
        return [tally for language, tally in tallies.items() if tally.total or language in waiting]
