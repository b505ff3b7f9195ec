"""The command line. Each command imports only what it needs, so `check` starts without Sphinx."""

import argparse
import atexit
import gc
import io
import json
import os
import re
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import paramdoc
from paramdoc.catalogue.export import export
from paramdoc.catalogue.files import read_bytes
from paramdoc.catalogue.formats import FILE_FORMATS
from paramdoc.catalogue.loader import BUNDLED, locate
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.prose import count, one_line
from paramdoc.catalogue.schema import json_schema
from paramdoc.loading import LoadedCatalogue, load, names_code, read_catalogue, read_source
from paramdoc.sources.facts import SiteChoices, TableChoices
from paramdoc.sources.formats import FORMATS

SUCCESS, PROBLEMS, INTERRUPTED = 0, 1, 130
_SOURCE_HELP = (
    f"a file ({', '.join(file_format.title for file_format in FORMATS)}), Python code as module:name, "
    "or one of the solvers gurobi, highs and scip"
)
_EXAMPLES = {
    "build": ["settings.schema.json --title Kettle --format toml -o site", "catalogue.yaml --doctest"],
    "serve": ["catalogue.yaml --port 8080"],
    "check": ["catalogue.yaml"],
    "export": ["bundled:gurobi --release 13.0 > parameters.json", "catalogue.yaml --as toml > sample.toml"],
    "validate": ["catalogue.yaml README.md docs/*.md settings.toml"],
    "schema": ["> catalogue.schema.json"],
    "import": ["README.md --table Options -o catalogue.yaml"],
    "verify": ["catalogue.yaml kettle.settings:Settings --update"],
    "history": ["catalogue.yaml", "catalogue.yaml --tags 'kettle-v*'"],
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if getattr(options, "prefix", "") and not options.format:
        parser.error("--prefix needs --format")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # JSON and YAML are UTF-8, whatever the terminal's code page.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except CatalogueError as error:
        print(error, file=sys.stderr)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough.
        _discard_output()
    except OSError as error:
        if error.filename is None:
            _discard_output()
        print(f"{error.filename or 'standard output'}: {error.strerror}", file=sys.stderr)
    except KeyboardInterrupt:
        return INTERRUPTED
    else:
        return status
    return PROBLEMS


def _discard_output() -> None:
    """Keep Python from failing again when it flushes standard output at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="paramdoc",
        description="Build a parameter reference from a catalogue, a schema, a document or code.",
        epilog="`paramdoc COMMAND --help` shows a command's options and an example.",
    )
    parser.add_argument("--version", action="version", version=paramdoc.__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add_command(name: str, run: Callable[[argparse.Namespace], int]) -> argparse.ArgumentParser:
        examples = "".join(f"\n  paramdoc {name} {example}" for example in _EXAMPLES[name])
        command = commands.add_parser(
            name,
            help=run.__doc__,
            description=run.__doc__,
            epilog=f"example:{examples}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        command.set_defaults(run=run)
        return command

    _add_build_options(add_command("build", _build))

    command = add_command("serve", _serve)
    _add_catalogue(command)
    _add_release(command)
    command.add_argument("--port", type=int, default=8000, help="default: %(default)s; 0 takes a free one")

    _add_catalogue(add_command("check", _check))

    command = add_command("validate", _validate)
    _add_catalogue(command)
    _add_release(command)
    text = "a settings file in TOML, YAML or JSON, or a page in Markdown or reST"
    command.add_argument("files", metavar="FILE", type=Path, nargs="+", help=text)

    command = add_command("export", _export)
    _add_catalogue(command)
    _add_release(command)
    text = "the parameters (the default), a JSON Schema of the settings file, or a sample settings file"
    command.add_argument(
        "--as", dest="kind", choices=("json", "schema", "toml", "yaml"), default="json", help=text
    )

    add_command("schema", _schema)

    command = add_command("import", _import)
    command.add_argument("source", metavar="SOURCE", help=_SOURCE_HELP)
    command.add_argument("-o", "--output", metavar="FILE", type=Path, help="default: standard output")
    command.add_argument("--force", action="store_true", help="replace FILE if it exists")
    _add_reading_options(command)
    _add_site_choices(command)

    command = add_command("verify", _verify)
    command.add_argument("catalogue", metavar="CATALOGUE", help=f"a YAML file, or {BUNDLED}NAME")
    command.add_argument("source", metavar="SOURCE", help=_SOURCE_HELP)
    command.add_argument("--update", action="store_true", help="correct the catalogue from the source")
    _add_release(command)
    _add_allow_code(command)
    _add_reading_options(command)

    command = add_command("history", _history)
    command.add_argument("catalogue", metavar="CATALOGUE", type=Path, help="a YAML file over a source's file")
    command.add_argument("--tags", metavar="PATTERN", default="*", help="read only the tags that match this")
    return parser


def _add_build_options(command: argparse.ArgumentParser) -> None:
    _add_catalogue(command)
    _add_release(command)
    add = command.add_argument
    add("-o", "--output", metavar="DIR", type=Path, default=Path("build/html"), help="default: %(default)s")
    add("--doctest", action="store_true", help="first run the catalogue's examples, which are code")
    add("--skip-language", metavar="ID", action="append", default=[], help="leave it out of --doctest")
    add("--base-url", metavar="URL", type=_web_address, default="", help="the address of the hosted site")


def _add_catalogue(command: argparse.ArgumentParser) -> None:
    text = f"a catalogue's YAML file, {BUNDLED}NAME, or a source: {_SOURCE_HELP}"
    command.add_argument("catalogue", metavar="CATALOGUE", help=text)
    _add_allow_code(command)
    _add_reading_options(command)
    _add_site_choices(command)


def _add_release(command: argparse.ArgumentParser) -> None:
    command.add_argument("--release", help="one of the catalogue's releases (default: the newest)")


def _add_allow_code(command: argparse.ArgumentParser) -> None:
    command.add_argument("--allow-code", action="store_true", help="run a catalogue's `source` if it is code")


def _add_reading_options(command: argparse.ArgumentParser) -> None:
    add = partial(command.add_argument, action="append", default=[])
    add("--table", metavar="HEADING", help="of a document, read only what stands under this heading")
    add("--column", metavar="HEADER=KEY", help="say what a table's column holds")
    text = "list every note on a source; a build also shows Sphinx's log"
    command.add_argument("-v", "--verbose", action="store_true", help=text)


def _add_site_choices(command: argparse.ArgumentParser) -> None:
    add = partial(command.add_argument, default="")
    add("--title", type=one_line, help="the reference's title")
    add("--format", type=str.lower, choices=FILE_FORMATS, default=None, help="of the program's settings file")
    add("--prefix", metavar="KEYS", help="where the parameters stand in that file, such as tool.kettle")


def _site_choices(options: argparse.Namespace) -> SiteChoices:
    return SiteChoices(options.title, options.format or "", options.prefix)


def _web_address(text: str) -> str:
    if text and not re.fullmatch(r"https?://[^\s\"<>?#]+", text):
        raise argparse.ArgumentTypeError("expected an address such as https://example.com/reference/")
    return text


def _read(name: str | Path, options: argparse.Namespace, *, with_report: bool = True) -> LoadedCatalogue:
    """Read a catalogue or a source, and print what its reader has to say. Raise if it has problems."""
    choices = TableChoices(options.table, options.column)
    loaded = read_catalogue(name, allow_code=options.allow_code, choices=choices, site=_site_choices(options))
    if with_report:
        _print_report(loaded.report(verbose=options.verbose))
    if loaded.problems:
        raise CatalogueError(loaded.problems)
    return loaded


def _print_report(lines: Sequence[str]) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def _reading_arguments(options: argparse.Namespace) -> list[str]:
    """Return the arguments that say what to read, as another command would take them."""
    arguments = [f"--table={heading}" for heading in options.table]
    arguments += [f"--column={column}" for column in options.column]
    for name in ("release", "title", "format", "prefix"):
        if value := getattr(options, name):
            arguments.append(f"--{name}={value}")
    if options.allow_code:
        arguments.append("--allow-code")
    if options.verbose:
        arguments.append("--verbose")
    return [*arguments, "--", options.catalogue]


def _build(options: argparse.Namespace) -> int:
    """Build a finished site, with no conf.py."""
    from paramdoc.site.build import BuildRequest, build_site

    # On its way out, Python would search all of Sphinx's objects for cycles, for a fifth of a small build.
    atexit.register(gc.freeze)
    request = BuildRequest(
        catalogue=options.catalogue,
        read=partial(_read, options=options),
        arguments=_reading_arguments(options),
        site=options.output,
        release=options.release,
        base_url=options.base_url,
        doctest=options.doctest,
        skipped_languages=options.skip_language,
        verbose=options.verbose,
    )
    if not build_site(request):
        return PROBLEMS
    print(f"Open {(options.output / 'index.html').absolute().as_uri()}")
    return SUCCESS


def _serve(options: argparse.Namespace) -> int:
    """Preview the site on this machine, and rebuild it on every save."""
    from paramdoc.site.preview import serve

    if not names_code(options.catalogue):
        # A mistyped name should end the command, and not start a preview of its problem.
        read_bytes(locate(options.catalogue))
    serve(_reading_arguments(options), options.port)
    return SUCCESS


def _check(options: argparse.Namespace) -> int:
    """Report every problem in a catalogue."""
    catalogue = _read(options.catalogue, options).catalogue
    for warning in catalogue.warnings:
        print(f"{warning.location}: warning: {warning.message}", file=sys.stderr)
    verdict = count(len(catalogue.warnings), "warning") if catalogue.warnings else "no problems"
    print(f"{options.catalogue}: {count(len(catalogue.parameters))}, {verdict}")
    return SUCCESS


def _validate(options: argparse.Namespace) -> int:
    """Check settings files, and the code blocks of pages, against a catalogue."""
    from paramdoc.settings.validating import Validation

    loaded = _read(options.catalogue, options, with_report=options.verbose)
    validation = Validation(loaded.catalogue.in_release(options.release), loaded.source)
    for path in dict.fromkeys(options.files):
        validation.check(path)
    for line in validation.report(verbose=options.verbose):
        print(line)
    return PROBLEMS if validation.problems else SUCCESS


def _export(options: argparse.Namespace) -> int:
    """Print a catalogue as JSON, or the schema or a sample of its settings file."""
    loaded = _read(options.catalogue, options, with_report=options.kind == "json" or options.verbose)
    catalogue = loaded.catalogue.in_release(options.release)
    if options.kind == "json":
        sys.stdout.write(export(catalogue))
    elif options.kind == "schema":
        from paramdoc.settings.schema import schema_file

        sys.stdout.write(schema_file(catalogue, loaded.source))
    else:
        from paramdoc.settings.samples import sample_file

        sys.stdout.write(sample_file(catalogue, loaded.source, options.kind))
    return SUCCESS


def _schema(_options: argparse.Namespace) -> int:
    """Print the JSON Schema of the catalogue format, for editors."""
    print(json.dumps(json_schema(), indent=2))
    return SUCCESS


def _say_what_is_read(name: str) -> None:
    if sys.stderr.isatty():
        print(f"Reading {name}...", file=sys.stderr)


def _import(options: argparse.Namespace) -> int:
    """Write a new catalogue from a source."""
    from paramdoc.authoring.importing import import_catalogue
    from paramdoc.authoring.saving import save

    output = options.output
    if output and output.exists() and not options.force:
        message = "the file exists; choose another, or add --force to replace it"
        raise CatalogueError.at(Location(str(output)), message)
    _say_what_is_read(options.source)
    choices = TableChoices(options.table, options.column)
    loaded = read_source(options.source, Path(), choices, _site_choices(options))
    _print_report(loaded.report(verbose=options.verbose))
    assert loaded.source
    text, contradictions = import_catalogue(loaded.source)
    if output:
        output.parent.mkdir(parents=True, exist_ok=True)
        save(output, text.encode())
        print(f"Wrote {output}", file=sys.stderr)
    else:
        sys.stdout.write(text)
    for contradiction in contradictions:
        print(contradiction, file=sys.stderr)
    return SUCCESS


def _history(options: argparse.Namespace) -> int:
    """Record when each parameter arrived, changed its default and went, from git's tags."""
    from paramdoc.authoring.history import record_history

    for line in record_history(options.catalogue, options.tags):
        print(line)
    return SUCCESS


def _verify(options: argparse.Namespace) -> int:
    """Report where a catalogue and a source disagree."""
    from paramdoc.authoring.report import report_lines
    from paramdoc.authoring.updating import update_file
    from paramdoc.authoring.verifying import compare
    from paramdoc.sources.opening import open_source

    # A broken catalogue fails before the source, which may be slow, is read. An update may add the release.
    catalogue = load(
        options.catalogue, None if options.update else options.release, allow_code=options.allow_code
    )
    _say_what_is_read(options.source)
    source = open_source(options.source, TableChoices(options.table, options.column))
    _print_report(report_lines(source, None, verbose=options.verbose))
    if options.update:
        for news in update_file(options.catalogue, catalogue, source, options.release):
            print(news, flush=True)
        catalogue = load(options.catalogue, options.release)
    comparison = compare(catalogue, source)
    problems = comparison.problems()
    for line in (*problems, *comparison.notes()):
        print(line)
    release = f" of release {catalogue.release}" if catalogue.release else ""
    verdict = count(len(problems), "difference") if problems else "no difference"
    print(f"Compared {count(comparison.matched)}{release}: {verdict}")
    return PROBLEMS if problems else SUCCESS
