"""The checks of a catalogue: that values are allowed, code parses, names differ and references exist."""

import ast
import re
import warnings
from collections.abc import Collection, Iterable
from itertools import pairwise

from paramdoc.catalogue.addresses import SAFE_ID, category_page, release_folder
from paramdoc.catalogue.allowed import AllowedValues
from paramdoc.catalogue.model import Catalogue, Code, Parameter
from paramdoc.catalogue.problems import CatalogueError, Location, Problems, suggestion
from paramdoc.catalogue.records import prose_from
from paramdoc.catalogue.resolve import ResolvedParameter, Resolver, category_id, lifetime
from paramdoc.catalogue.schema import CatalogueRecord, ParameterRecord
from paramdoc.catalogue.types import CONTAINERS
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, comparable
from paramdoc.catalogue.yaml_tree import Text, is_null

# The labels of `releases` and `history` together.
MAX_RELEASES = 2_000
# A key's releases times the parameters and categories. Those of `history` have no edition, and cost less.
MAX_RELEASES_TIMES_SIZE = {"releases": 500_000, "history": 2_000_000}


def checked_catalogue(record: CatalogueRecord, files: tuple[str, ...], problems: Problems) -> Catalogue:
    """Make a catalogue's editions, run every check, and return the newest edition.

    `files` are the paths that the record was read from, with the catalogue's own first. Raises
    CatalogueError if the catalogue passes a limit.
    """
    _check_size(record)
    resolver = Resolver(record, problems)
    # The newest edition knows every parameter, as present or as removed.
    catalogue = resolver.catalogue(files)
    for resolved in resolver.resolved:
        allowed = AllowedValues(resolved.parameter, catalogue.infinity)
        _check_declarations(resolved, allowed, problems)
        _check_values(resolved, allowed, problems)
        _check_examples(resolved, catalogue, problems)
    _check_code(catalogue, [resolved.parameter for resolved in resolver.resolved], problems)
    parameters = [keys for category in record.categories for keys in category.parameters if keys.name]
    _check_identifiers(record, problems)
    _check_names(parameters, problems)
    _check_labels(record, catalogue, problems)
    _check_languages(record, catalogue, problems)
    _check_introductions(record, catalogue, problems)
    categories = dict.fromkeys(map(category_id, record.categories))
    for parameter in parameters:
        _check_releases(parameter, catalogue, problems)
        _check_release_notes(parameter, catalogue, problems)
        _check_references(parameter, categories, catalogue, problems)
    return catalogue


def _check_size(record: CatalogueRecord) -> None:
    """Raise CatalogueError for a catalogue that is small as a file, but too large once it is resolved."""
    releases = [*record.releases, *(step.release for step in record.history)]
    size = sum(len(category.parameters) + 1 for category in record.categories)
    if len(releases) > MAX_RELEASES:
        message = f"there are {len(releases):,} releases, and the limit is {MAX_RELEASES:,}"
        raise CatalogueError.at(releases[0].location, message)
    for key, limit in MAX_RELEASES_TIMES_SIZE.items():
        number = len(getattr(record, key))
        if number * size > limit:
            message = (
                f"{number:,} releases under {key!r} times {size:,} parameters and categories pass the "
                f"limit of {limit:,}; list only the releases in which something changed"
            )
            raise CatalogueError.at(releases[0].location, message)


def _check_declarations(resolved: ResolvedParameter, allowed: AllowedValues, problems: Problems) -> None:
    """Check that a parameter's range and its list of values make sense in themselves."""
    parameter, record, _ = resolved

    def report(text: Text, message: str) -> None:
        problems.report_about(parameter.name, text.location, message)

    for bound in record.exclusive:
        if bound.lower() not in ("min", "max") or getattr(record, bound.lower()) is None:
            report(bound, f"exclusive names {bound!r}, not a min or max given")

    first_bound = record.min or record.max
    if first_bound is not None:
        if not parameter.parsed_type.holds(*NUMERIC_TYPES, "declared"):
            report(first_bound, f"a {parameter.type} has no min or max")
        elif allowed.has_empty_range:
            report(first_bound, f"min {parameter.min} is above max {parameter.max}")

    # In `{a: One, two}`, YAML takes "two" for a value with no meaning.
    for (_, before), (word, meaning) in pairwise(record.values.items()):
        if before and not meaning and not meaning.quoted and word.location.line == before.location.line:
            report(word, f"{word!r} has no meaning; inside {{ }}, quote a meaning that holds a comma")

    if record.values_only is not None and parameter.values_only and not record.values:
        report(record.values_only, "values_only needs `values`")


def _check_values(resolved: ResolvedParameter, allowed: AllowedValues, problems: Problems) -> None:
    """Check the default, the sample and the listed values against the range and the list."""
    parameter = resolved.parameter
    for what, text, leaves in resolved.given:
        for value, read_as in leaves:
            if cause := allowed.why_refused(value, read_as):
                problems.report_about(parameter.name, text.location, f"{what} {value} {cause}")


# Code


def _check_examples(resolved: ResolvedParameter, catalogue: Catalogue, problems: Problems) -> None:
    """Check that running a parameter's snippets and examples can prove something."""
    parameter, record, _ = resolved
    for example in record.examples:
        expected = example.output or example.error
        if expected and example.code.lstrip().startswith(">>>"):
            problems.report_about(parameter.name, expected.location, "a doctest holds its own output")

    with_run = {language.id for language in catalogue.languages if language.harness}
    if parameter.not_run or not any(
        code.language in with_run and not code.is_doctest for code in parameter.snippets
    ):
        return
    sample = comparable(parameter.sample, parameter.type, catalogue.infinity)
    if record.sample is None or sample == comparable(parameter.default, parameter.type, catalogue.infinity):
        message = "needs a `sample` other than its default, or a snippet that sets nothing would pass"
        problems.report_about(parameter.name, (record.sample or record.name).location, message)


def _check_code(catalogue: Catalogue, parameters: Iterable[Parameter], problems: Problems) -> None:
    """Parse all Python code: each language's set-up and clean-up, and every doctest."""
    # The parser warns of such things as an invalid escape, which are for a run to report.
    with warnings.catch_warnings(action="ignore"):
        for language in catalogue.languages:
            for hidden in (language.setup, language.cleanup):
                if hidden and (error := _python_error(hidden.text, "exec")):
                    offset, cause = error
                    problems.report(hidden.location.below(offset), f"invalid Python: {cause}")
        for parameter in parameters:
            for code in (*parameter.snippets, *parameter.examples):
                if code.is_doctest:
                    _check_doctest(code, parameter.name, problems)


def _check_doctest(code: Code, name: str, problems: Problems) -> None:
    error = _doctest_error(code.text)
    if error is None:
        return
    offset, cause = error
    if code.generated:
        message = f"the {code.language} template gives a malformed doctest: {cause}"
        problems.report_about(name, code.location, message)
    else:
        problems.report_about(name, code.location.below(offset), f"malformed doctest: {cause}")


def _doctest_error(text: str) -> tuple[int, str] | None:
    """Return the line, counted from 0, and the cause of a doctest's first syntax error."""
    import doctest  # Slow to import, and not every catalogue has doctests.

    try:
        examples = doctest.DocTestParser().get_examples(text, "it")
    except ValueError as refusal:
        if found := re.match(r"line (\d+) of the \w+ for it (.*)", str(refusal), re.DOTALL):
            return int(found[1]) - 1, f"the line {found[2]}"
        return 0, str(refusal)
    for example in examples:
        if example.exc_msg is None and (error := _python_error(example.source, "single")):
            offset, cause = error
            return example.lineno + offset, cause
    return None


def _python_error(source: str, mode: str) -> tuple[int, str] | None:
    """Return the line, counted from 0, and the cause of a syntax error."""
    try:
        ast.parse(source, mode=mode)
    except SyntaxError as error:
        return max((error.lineno or 1) - 1, 0), error.msg
    except (ValueError, RecursionError, MemoryError):
        return 0, "Python cannot parse it"
    return None


# What must be distinct


def _check_identifiers(record: CatalogueRecord, problems: Problems) -> None:
    """Check the ids and releases, from which the names of pages and folders are made."""
    language_ids = [language.id for language in record.languages if language.id]
    for text in (record.id, *(category.id for category in record.categories), *language_ids):
        if text and not SAFE_ID.fullmatch(text):
            message = f"the id {text!r} may hold only letters, digits, and _ . - after the first"
            problems.report(text.location, message)
    releases = [*record.releases, *(step.release for step in record.history)]
    for release in releases:
        if not release.isprintable() or not release.strip():
            problems.report(release.location, f"the release {release!r} must be one line of visible text")
    # Pages and folders must differ on file systems that ignore case, too.
    pages = [
        (category_page(category_id(category)).lower(), category.id or category.title)
        for category in record.categories
        if category.title
    ]
    check_distinct("category", pages, problems)
    check_distinct("release", [(release_folder(release).lower(), release) for release in releases], problems)
    check_distinct("language", [(text, text) for text in language_ids], problems)


def _check_names(parameters: list[ParameterRecord], problems: Problems) -> None:
    names: list[Text] = []
    for parameter in parameters:
        for name in (parameter.name, *parameter.other_names):
            if not name.strip().isprintable():
                problems.report(name.location, f"the name {name!r} holds an invisible character", name)
        names += (parameter.name, *parameter.other_names, *parameter.aliases)
    check_distinct("name", [(name.strip(), name) for name in names], problems)


def check_distinct(what: str, items: Iterable[tuple[str, Text]], problems: Problems) -> None:
    """Report each text whose key an earlier one has."""
    first: dict[str, Text] = {}
    for key, text in items:
        if key in first:
            where = first[key].location.seen_from(text.location)
            parameter = key if what == "name" else ""
            problems.report(text.location, f"duplicate {what} {text!r}, first given on {where}", parameter)
        first.setdefault(key, text)


def _check_labels(record: CatalogueRecord, catalogue: Catalogue, problems: Problems) -> None:
    if not record.label:
        return
    for edition in catalogue.editions.values():
        owners: dict[str, str] = {}
        for parameter in edition.parameters:
            label = parameter.labels[0]
            owner = owners.setdefault(label, parameter.name)
            # Sphinx's labels ignore case, so names that differ only in case have to share one.
            if label and owner.lower() != parameter.name.lower():
                message = f"this gives {owner} and {parameter.name} the same label"
                problems.report(record.label.location, message, parameter.name)
                break


# What must exist


def _check_known(
    what: str, words: Iterable[Text | None], known: Collection[str], problems: Problems, parameter: str = ""
) -> None:
    for word in words:
        if word and word not in known:
            hint = suggestion(word, known) or f"; the catalogue has {', '.join(known) or 'none'}"
            problems.report(word.location, f"unknown {what} {word!r}{hint}", parameter)


def _check_languages(record: CatalogueRecord, catalogue: Catalogue, problems: Problems) -> None:
    types = {*BUILT_IN_TYPES.values(), *CONTAINERS, *catalogue.types}
    types.update(parameter.type for parameter in catalogue.parameters)
    for language in record.languages:
        _check_known("type", [word for word in language.types if word.lower() not in types], types, problems)
        for name, expected in language.known_names.items():
            if name not in catalogue.by_name:
                message = f"unknown parameter {name!r}{suggestion(name, catalogue.by_name)}"
                problems.report(name.location, message, name)
            elif (actual := catalogue.by_name[name].names.get(language.id)) != expected:
                line = expected.location.line
                message = f"this gives {actual} for {name}, but line {line} knows it as {expected}"
                problems.report((language.name or expected).location, message, name)


def _check_introductions(record: CatalogueRecord, catalogue: Catalogue, problems: Problems) -> None:
    _check_markdown(record.description, catalogue, problems)
    for category in record.categories:
        for text in (category.description, *category.sections.values()):
            _check_markdown(text, catalogue, problems)
        sections = {keys.section for parameter in category.parameters for keys in parameter.versions()}
        for title in category.sections.keys() - sections:
            problems.report(title.location, f"no parameter of this category has `section: {title}`")


def _check_releases(parameter: ParameterRecord, catalogue: Catalogue, problems: Problems) -> None:
    name, since, releases = parameter.name, parameter.since, catalogue.releases
    _check_known("release", (since, parameter.until, *parameter.earlier), releases, problems, name)
    present = lifetime(parameter, releases)
    if since and not present:
        problems.report_about(name, since.location, f"since {since} is after until {parameter.until}")
    for release in parameter.earlier:
        if release in releases[: present.start]:
            problems.report_about(name, release.location, f"release {release} is before since {since}")
        elif release in releases[-1:]:
            message = f"{release} is the newest release, not an earlier one"
            problems.report_about(name, release.location, message)


def _check_release_notes(parameter: ParameterRecord, catalogue: Catalogue, problems: Problems) -> None:
    """Check `changes` and `deprecated_since`, which may also name a release of `history`."""
    name, deprecated_since = parameter.name, parameter.deprecated_since
    for release in filter(None, (*parameter.changes, deprecated_since)):
        _check_known("release", [release], catalogue.timeline, problems, name)
        if release in catalogue.editions and not catalogue.editions[release].has(name.strip()):
            problems.report_about(name, release.location, f"release {release} does not have this parameter")
    for release, note in parameter.changes.items():
        if is_null(note) or not note.strip():
            problems.report_about(name, release.location, f"the change in release {release} has no text")
    if deprecated_since and not any(keys.deprecated for keys in parameter.versions()):
        message = "deprecated_since needs `deprecated`, which says what to do instead"
        problems.report_about(name, deprecated_since.location, message)


def _check_references(
    parameter: ParameterRecord, categories: Collection[str], catalogue: Catalogue, problems: Problems
) -> None:
    """Check that the categories, languages and parameters that a parameter names exist."""
    languages = [language.id for language in catalogue.languages]
    moved_to = [earlier.category for earlier in parameter.earlier.values()]
    _check_known("category", moved_to, categories, problems, parameter.name)
    for keys in parameter.versions():
        _check_known("category", keys.also_in, categories, problems, parameter.name)
        used = (*keys.names, *keys.snippets, *(example.language for example in keys.examples))
        _check_known("language", used, languages, problems, parameter.name)
        _check_markdown(keys.description, catalogue, problems)
        _check_markdown(keys.deprecated, catalogue, problems)
        for target in keys.see_also:
            _check_link(target, target.location, catalogue, problems)


def _check_markdown(text: Text | None, catalogue: Catalogue, problems: Problems) -> None:
    prose = prose_from(text)
    if prose is None:
        return
    if re.search(r"(?<!\S):param:(ref|default):`", prose.text):
        problems.report(prose.location, "this text is Markdown, where a role is written {param:ref}`Name`")
    for target, location in prose.links():
        # A prefix can name another catalogue, so such a link is left for Sphinx to check.
        if ":" not in target:
            _check_link(target, location, catalogue, problems)


def _check_link(target: str, location: Location, catalogue: Catalogue, problems: Problems) -> None:
    matches = catalogue.matches(target)
    if len(matches) > 1:
        message = f"the link {target!r} fits several parameters; spell the name exactly"
        problems.report(location, message, target)
    elif not matches:
        message = f"the link {target!r} names no parameter{suggestion(target, catalogue.by_name)}"
        problems.report(location, message, target)
