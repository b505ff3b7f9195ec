"""Checks that running a parameter's examples can prove something."""

from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.resolving.parameters import Draft
from paramdoc.catalogue.values import comparable


def check_sample(draft: Draft, catalogue: Catalogue, problems: Problems) -> None:
    parameter, record = draft.parameter, draft.record
    for example in record.examples:
        if example.output and example.code.lstrip().startswith(">>>"):
            problems.report(example.output.at, f"{parameter.name}: a doctest holds its own output")

    running = {language.id for language in catalogue.languages if language.harness}
    if not running or parameter.not_run:
        return
    sample, default = (
        comparable(value, parameter.type, catalogue.infinity)
        for value in (parameter.sample, parameter.default)
    )
    if record.sample is not None and sample != default:
        return
    if any(code.language in running and not code.is_doctest for code in parameter.snippets):
        message = "needs a `sample` other than its default, or a snippet that sets nothing would pass"
        problems.report((record.sample or record.name).at, f"{parameter.name}: {message}")
