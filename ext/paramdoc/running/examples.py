"""Lists a parameter's examples, says which of them can be run, and counts their results."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from paramdoc.catalogue.model import Catalogue, Code, Parameter
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, Problems, suggestion
from paramdoc.catalogue.prose import first_few
from paramdoc.catalogue.values import comparable
from paramdoc.running.sessions import LEFT_OUT, find_sessions

SETUP_FAILED = "the set-up failed"


class Example(NamedTuple):
    """A snippet or a written example, with the parameter that it belongs to."""

    parameter: Parameter
    code: Code
    # A snippet must set the sample. A written example may do anything.
    is_snippet: bool

    def sets_the_default(self, infinity: Mapping[str, float]) -> bool:
        """Say whether this is a snippet that would also pass if it set nothing."""
        parameter = self.parameter
        sample = comparable(parameter.sample, parameter.type, infinity)
        default = comparable(parameter.default, parameter.type, infinity)
        return self.is_snippet and sample == default


def examples_of(parameter: Parameter) -> Iterator[Example]:
    """Yield a parameter's snippets, then its written examples."""
    for code in parameter.snippets:
        yield Example(parameter, code, is_snippet=True)
    for code in parameter.examples:
        yield Example(parameter, code, is_snippet=False)


def of_other_releases(catalogue: Catalogue) -> set[Code]:
    """Return the snippets and examples that an author wrote, and that only other releases have."""

    def written(edition: Catalogue) -> set[Code]:
        examples = (example for parameter in edition.parameters for example in examples_of(parameter))
        return {example.code for example in examples if not example.code.generated}

    return set().union(*map(written, catalogue.editions.values())) - written(catalogue)


def why_not_run(example: Example, catalogue: Catalogue, skip: Collection[str] = ()) -> str:
    """Return the reason why an example is not run, or an empty string if it is."""
    language = catalogue.language(example.code.language)
    if not (example.code.is_doctest or (language and language.harness)):
        return "checked by its format's parser" if example.code.parsed_back else "no `run` key"
    if example.code.language in skip:
        return LEFT_OUT
    if example.parameter.not_run:
        return "`not_run`"
    return ""


def unknown_languages(skip: Collection[str], catalogues: Collection[Catalogue]) -> Iterator[str]:
    """Yield a message for each language to skip that no catalogue has."""
    known = dict.fromkeys(language.id for catalogue in catalogues for language in catalogue.languages)
    for word in skip:
        if word not in known:
            hint = suggestion(word, known) or f"; the ids are {', '.join(known) or 'none'}"
            yield f"cannot skip the unknown language {word!r}{hint}"


def require_runnable(catalogue: Catalogue, skip: Collection[str]) -> None:
    """Raise CatalogueError if `skip` names an unknown language, or if no example can be run."""
    for message in unknown_languages(skip, [catalogue]):
        raise CatalogueError.at(Location(catalogue.path), message)
    examples = (example for parameter in catalogue.parameters for example in examples_of(parameter))
    if not all(why_not_run(example, catalogue) for example in examples):
        return
    sessions = [(session, text.subject) for text in find_sessions(catalogue, ()) for session in text.sessions]
    if all(session.why_not_run for session, _ in sessions):
        message = "no example starts with >>> or is in a language with `run`, so none can be run"
        problems = [_not_run(code.location, reason, subject) for (code, reason), subject in sessions]
        raise CatalogueError([Problem(Location(catalogue.path), message), *problems])


def _not_run(location: Location, reason: str, subject: str) -> Problem:
    # A source that is code may give no line, and then the subject is all that there is to go by.
    start = f"{subject}: " if subject and not location.line else ""
    return Problem(location._replace(column=0), f"{start}not run: {reason}")


@dataclass
class Tally:
    """The results of one language's examples."""

    title: str
    passed: int = 0
    failed: int = 0
    # By reason.
    not_run: Counter[str] = field(default_factory=Counter)
    # The location of each that an author wrote and that was not run, with the reason.
    unchecked: list[Problem] = field(default_factory=list)
    # The parameters whose snippet passed, but would have done so without setting anything.
    unproven: list[str] = field(default_factory=list)
    problems: Problems = field(default_factory=Problems)

    @property
    def total(self) -> int:
        return self.passed + self.failed + self.not_run.total()

    def add_not_run(self, location: Location | None, reason: str, subject: str = "") -> None:
        """Count an example that was not run. A generated snippet has no location."""
        self.not_run[reason] += 1
        # Whoever leaves a language out needs no list of its examples.
        if location and reason != LEFT_OUT:
            self.unchecked.append(_not_run(location, reason, subject))


def format_summary(catalogue_id: str, tallies: Sequence[Tally]) -> str:
    """Format a catalogue's results as a table with one row for each language."""
    heading = f"Examples of {catalogue_id}"
    lines = ["", heading, "=" * len(heading)]
    width = max(len(tally.title) for tally in tallies)
    for tally in tallies:
        counts = f"{tally.passed:5} passed {tally.failed:5} failed {tally.not_run.total():5} not run"
        if reasons := [reason for reason, count in tally.not_run.items() if count]:
            counts += f" ({', '.join(reasons)})"
        lines.append(f"{tally.title:{width}} {counts}")
        if names := tally.unproven:
            why = "No `sample` other than the default, so a pass proves little"
            lines.append(f"{'':{width}} {why}: {first_few(names)}")
    lines += map(str, sorted(problem for tally in tallies for problem in tally.unchecked))
    return "\n".join(lines) + "\n"
