import json
import re
import shutil
import sys
from pathlib import Path

import pytest

import paramdoc
from paramdoc.cli import _parser, main
from support import KETTLE, files_in, line_of, replaced, run, run_paramdoc


def test_check_lists_every_problem_with_file_line_and_column(write, cli):
    path = write(replaced(replaced(KETTLE, "unit:", "unti:"), "sample: 2", "sample: x"))
    result = cli("check", path)
    assert result.status == 1
    assert [line.split(": ")[0] for line in result.err.splitlines()] == [
        f"{path}:{line_of(KETTLE, 'unit:')}:9",
        f"{path}:{line_of(KETTLE, 'sample: 2')}:17",
    ]


def test_check_and_import_need_no_sphinx(write):
    script = (
        "import sys; from paramdoc.cli import main; "
        "statuses = [main(['check', 'bundled:gurobi']), main(['import', 'highs'])];"
        "print(statuses, [name for name in ('sphinx', 'docutils') if name in sys.modules])"
    )
    result = run(sys.executable, "-c", script)
    assert (result.returncode, result.stdout.splitlines()[-1]) == (0, "[0, 0] []")


def test_export_gives_the_chosen_release(write, cli):
    exported = json.loads(cli("export", write(KETTLE), "--release", "2.0").out)
    assert (exported["format"], exported["id"], exported["release"]) == (1, "kettle", "2.0")
    assert [each["default"] for each in exported["parameters"][:2]] == ["Infinity", 1]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [((), 2), (("check",), 2), (("check", "absent.yaml"), 1), (("check", "."), 1), (("import", "absent"), 1)],
)
def test_exit_status(arguments, status):
    result = run_paramdoc(*arguments)
    assert (result.returncode, result.stdout, "Traceback" in result.stderr) == (status, "", False)


def test_build_deletes_only_its_own_leftovers(write, cli, tmp_path):
    site, path = tmp_path / "site", write(KETTLE)
    site.mkdir()
    for name in ("notes.txt", "mine.html"):
        (site / name).write_text("mine")
    assert cli("build", path, "-o", site, "--release", "2.0").status == 0
    assert not (site / "1.0").exists()
    path.write_text(replaced(KETTLE, "id: heating", "id: warming"))
    assert cli("build", path, "-o", site).status == 0
    assert {"notes.txt", "mine.html", "warming.html", "1.0/warming.html"} <= files_in(site).keys()
    assert not (site / "heating.html").exists()


def test_build_keeps_a_former_page_that_someone_has_replaced(write, cli, tmp_path):
    arguments = ("build", write(KETTLE), "-o", tmp_path / "site", "--release", "3.0")
    cli(*arguments)
    (tmp_path / "site/heating.html").write_text("mine")
    write(replaced(KETTLE, "id: heating", "id: warming"))
    assert cli(*arguments).status == 0
    assert (tmp_path / "site/heating.html").read_text() == "mine"


def test_build_does_nothing_unless_an_input_or_an_output_has_changed(write, cli, tmp_path):
    arguments = ("build", write(KETTLE), "-o", tmp_path / "site", "--release", "3.0")
    assert [cli(*arguments).out.split()[0] for _ in range(2)] == ["Built", "Nothing"]
    (tmp_path / "site/heating.html").unlink()
    cli(*arguments)
    assert (tmp_path / "site/heating.html").is_file()


@pytest.mark.parametrize("name", ["index.html", "heating.html", "parameters.json"])
def test_build_replaces_no_file_of_anothers(write, cli, tmp_path, name):
    theirs = write("mine", name)
    result = cli("build", write(KETTLE), "-o", tmp_path)
    assert (result.status, theirs.read_text()) == (1, "mine")
    assert f"{name}: paramdoc did not write this" in result.err


def test_build_fails_on_a_warning_or_a_failing_example(write, cli, tmp_path):
    warning = write(replaced(KETTLE, "are louder", "are {ref}`nowhere`"))
    assert cli("build", warning, "-o", tmp_path / "a").status == 1
    assert cli("build", warning, "-o", tmp_path / "a").status == 1
    assert (
        cli("build", write(replaced(KETTLE, "45.0", "46.0")), "-o", tmp_path / "b", "--doctest").status == 1
    )


def test_no_text_of_a_catalogue_becomes_markup_in_a_site(write, cli, tmp_path):
    text = KETTLE.replace("1.0", "1<blink>")
    for words in (
        "Kettle settings",
        "Heating",
        "SQL",
        "seconds",
        "Mains only",
        "Halve the time",
        "Automatic",
    ):
        text = replaced(text, words, "<blink>x")
    assert cli("build", write(text), "-o", tmp_path / "site").status == 0
    pages = [path.read_text(encoding="utf-8") for path in (tmp_path / "site").rglob("*.html")]
    assert {("<blink>" in page, "&lt;blink&gt;" in page) for page in pages} == {(False, True)}


def test_build_says_only_what_it_built_and_where_unless_it_is_verbose(write, cli, tmp_path):
    site = tmp_path / "site"
    result = cli("build", write(KETTLE), "-o", site)
    assert (result.err, result.out.splitlines()) == (
        "",
        [
            f"Built 5 parameters into {site}, with editions for 1.0, 2.0, 3.0",
            f"Open {site.as_uri()}/index.html",
        ],
    )
    log = cli("build", write(replaced(KETTLE, "are louder", "are hotter")), "-o", site, "-v").out
    assert "Running Sphinx" in log
    assert "reading heating again: the parameter kettle:Power changed" in log


def test_on_a_terminal_build_shows_one_line_of_progress(write, cli, tmp_path, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    progress = cli("build", write(KETTLE), "-o", tmp_path / "site", "--release", "3.0").err
    assert "\rWriting heating " in progress
    assert ("\n" in progress, progress.split("\r")[-2].strip()) == (False, "")


@pytest.mark.parametrize("command", ["build", "serve", "check", "export", "schema", "import", "verify"])
def test_each_commands_help_has_examples_that_it_accepts(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    examples = capsys.readouterr().out.partition("\nexample:\n")[2].splitlines()
    assert examples
    for example in examples:
        assert _parser().parse_args(example.partition(">")[0].split()[1:]).run.__name__ == f"_{command}"


def test_the_command_and_the_package_have_one_version():
    assert run_paramdoc("--version").stdout == f"{paramdoc.__version__}\n"


def test_a_full_disk_behind_standard_output_is_one_message():
    if not Path("/dev/full").exists():
        pytest.skip("this system has no /dev/full")
    result = run("sh", "-c", f"{sys.executable} -m paramdoc schema > /dev/full")
    assert (result.returncode, result.stderr) == (1, "standard output: No space left on device\n")


def test_build_says_what_it_cannot_know_without_the_manifest(write, cli, tmp_path):
    site = tmp_path / "site"
    arguments = ("build", write(KETTLE), "-o", site, "--release", "3.0")
    cli(*arguments)
    shutil.rmtree(site / ".paramdoc")
    (site / "llms.txt").write_text("mine")
    write(replaced(KETTLE, "id: heating", "id: warming"))
    result = cli(*arguments)
    missing, replacing, left = result.err.splitlines()
    assert (result.status, "manifest is missing" in missing, left.endswith(": heating.html")) == (
        0,
        True,
        True,
    )
    backup, names = re.fullmatch(r"Replacing these, of which (.*) keeps a copy: (.*)", replacing).groups()
    assert (names.split(", ").count("llms.txt"), Path(backup, "llms.txt").read_text()) == (1, "mine")
    assert cli(*arguments).err == ""
