"""The names that Sphinx's own `confval`, `option` and `envvar` directives would give a parameter."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.views.blocks import StandardName
from paramdoc.views.command_lines import argument_name
from paramdoc.views.project import ProjectCatalogues, qualified


def standard_names(
    catalogue: Catalogue, parameter: Parameter, program: str | None = None
) -> tuple[StandardName, ...]:
    """Return a parameter's names as standard objects. `program` replaces the catalogue's name for it."""
    variables = _names_in_format(catalogue, parameter, "env")
    if variables:
        variables += [name for name in parameter.other_names if name.isupper() and not name.startswith("-")]
    own_names = (parameter.name, *parameter.other_names)
    settings = []
    if not parameter.option:
        settings = [name for name in own_names if name not in variables and not name.startswith("-")]
    flags = [name for name in own_names if name.startswith("-")] + _names_in_format(
        catalogue, parameter, "flag"
    )
    # Short flags first, as --help lists them.
    flags.sort(key=lambda flag: flag.startswith("--"))

    command: tuple[str, ...] = ()
    if option := parameter.option:
        command = option.command
        flags = [*option.flags, *option.negations] or [argument_name(parameter.name, option)]
    if program is not None:
        command = (program, *command[1:])
    # As the `program` directive joins its words.
    joined = "-".join(" ".join(command).split()) or None

    names = [StandardName("confval", name) for name in settings]
    names += [StandardName("cmdoption", flag, joined) for flag in flags]
    names += [StandardName("envvar", variable) for variable in variables]
    if joined and variables:
        # sphinx-click describes a variable under this label.
        word = parameter.name.rpartition(".")[2].replace("-", "_")
        names.append(StandardName("label", f"{joined}-{word}-{variables[0]}".lower()))
    return tuple(dict.fromkeys(names))


def _names_in_format(catalogue: Catalogue, parameter: Parameter, file_format: str) -> list[str]:
    languages = [language.id for language in catalogue.languages if language.format == file_format]
    return [parameter.names[language] for language in languages if language in parameter.names]


def match_objects(project: ProjectCatalogues, objects: Collection[StandardName]) -> dict[str, StandardName]:
    """Map the key of each parameter that one of a project's own objects describes to that object.

    An object that fits several parameters describes none, unless it is a variable that they share.
    """
    by_name = defaultdict(list)
    for name in objects:
        by_name[name.name].append(name)
    fitting = {}
    for catalogue in project.by_id.values():
        for parameter in catalogue.by_name.values():
            fitting[qualified(catalogue, parameter.name)] = list(_fitting(catalogue, parameter, by_name))
    claims = Counter(name for names in fitting.values() for name in set(names))
    matches: dict[str, StandardName] = {}
    for key, names in fitting.items():
        for name in names:
            if claims[name] == 1 or name.kind == "envvar":
                matches.setdefault(key, name)
    return matches


def _fitting(
    catalogue: Catalogue, parameter: Parameter, by_name: dict[str, list[StandardName]]
) -> Iterator[StandardName]:
    """Yield the objects that have one of a parameter's names, with the closest first."""
    for ours in standard_names(catalogue, parameter):
        namesakes = by_name.get(ours.name, [])
        if ours in namesakes:
            yield ours
        elif ours.kind == "cmdoption":
            # Pages often name no program, and so do catalogues.
            options = [name for name in namesakes if name.kind == "cmdoption"]
            options = [name for name in options if None in (name.program, ours.program)]
            yield from options if len(options) == 1 else ()
    if not parameter.option:
        for spelling in (parameter.name, *parameter.spellings):
            for name in (StandardName("confval", spelling), StandardName("envvar", spelling)):
                if name in by_name.get(spelling, []):
                    yield name
