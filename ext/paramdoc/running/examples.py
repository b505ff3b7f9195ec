"""A parameter's snippets and written examples, and which of them can be run."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from paramdoc.catalogue.model import Catalogue, Code, Parameter
from paramdoc.catalogue.problems import CatalogueError, Location, suggestion
from paramdoc.catalogue.values import comparable


class Example(NamedTuple):
    parameter: Parameter
    code: Code
    # A snippet must set the sample. A written example may do anything.
    is_snippet: bool

    def sets_the_default(self, infinity: Mapping[str, float]) -> bool:
        parameter = self.parameter
        sample, default = (
            comparable(each, parameter.type, infinity) for each in (parameter.sample, parameter.default)
        )
        return self.is_snippet and sample == default


def examples_of(parameter: Parameter) -> Iterator[Example]:
    yield from (Example(parameter, code, True) for code in parameter.snippets)
    yield from (Example(parameter, code, False) for code in parameter.examples)


def why_not_run(example: Example, catalogue: Catalogue, skip: Collection[str] = ()) -> str:
    """Empty for an example that is to be run."""
    language = catalogue.language(example.code.language)
    if not (example.code.is_doctest or (language and language.harness)):
        return "no `run` key"
    if example.code.language in skip:
        return "left out"
    return "`not_run`" if example.parameter.not_run else ""


def unknown_languages(skip: Collection[str], catalogues: Collection[Catalogue]) -> Iterator[str]:
    known = dict.fromkeys(language.id for catalogue in catalogues for language in catalogue.languages)
    for word in skip:
        if word not in known:
            hint = suggestion(word, known) or f"; the ids are {', '.join(known) or 'none'}"
            yield f"cannot skip the unknown language {word!r}{hint}"


def require_runnable(catalogue: Catalogue, skip: Collection[str]) -> None:
    for message in unknown_languages(skip, [catalogue]):
        raise CatalogueError.at(Location(catalogue.path), message)
    examples = (example for parameter in catalogue.parameters for example in examples_of(parameter))
    if all(why_not_run(example, catalogue) for example in examples):
        message = "no example starts with >>> or is in a language with `run`, so none can be run"
        raise CatalogueError.at(Location(catalogue.path), message)
