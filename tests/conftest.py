import gc
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import sphinx.locale
from filelock import FileLock
from hypothesis import settings
from jinja2.sandbox import SandboxedEnvironment

import paramdoc
from paramdoc.cli import main
from paramdoc.views import translation
from support import ROOT, Project, run

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=100)
settings.load_profile("seeded")
# Every Sphinx build leaves many objects behind, and at the usual threshold they are scanned all the time.
gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Keeps the caches of the tests' sites out of the user's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _own_make():
    """Keeps the options of the `make` that runs the tests from any `make` that they run."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MAKEFLAGS", raising=False)
        yield


@pytest.fixture(scope="session", autouse=True)
def _themes_compiled_once():
    """A small Sphinx build spends a third of its time on compiling the same templates of its theme."""
    compile_template, compiled = SandboxedEnvironment.compile, {}

    def compile_once(environment, source, *names):
        if not isinstance(source, str):
            return compile_template(environment, source, *names)
        key = (source, names, environment.block_start_string, frozenset(environment.extensions))
        if key not in compiled:
            compiled[key] = compile_template(environment, source, *names)
        return compiled[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SandboxedEnvironment, "compile", compile_once)
        yield


@pytest.fixture(autouse=True)
def _untranslated():
    """Both are global, so a translated build would reach whichever test comes next."""
    yield
    sphinx.locale.translators.clear()
    translation.use({}, {})


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture
def write(tmp_path):
    def write_file(content, name="catalogue.yaml"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file


@pytest.fixture
def load(write):
    return lambda content, release=None: paramdoc.load(write(content), release)


@pytest.fixture
def problems(load):
    """Each problem of a catalogue, as its line and message."""

    def problems_of(content):
        with pytest.raises(paramdoc.CatalogueError) as caught:
            load(content)
        return [(problem.at.line, problem.message) for problem in caught.value.problems]

    return problems_of


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        status = main(list(map(str, arguments)))
        return SimpleNamespace(status=status, **capsys.readouterr()._asdict())

    return call


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory, worker_id):
    """The folder above all of this run's temporary folders, in whichever process they are made."""
    own = tmp_path_factory.getbasetemp()
    return own if worker_id == "master" else own.parent


@pytest.fixture(scope="session")
def site(shared_folder):
    """The hosted site, as `make html` builds it, in a sub-folder as a host might serve it."""
    build, programs = shared_folder / "site", Path(sys.executable).parent
    with FileLock(shared_folder / "site.lock"):
        if not (build / "done").exists():
            result = run("make", "html", f"BUILD={build}", f"BIN={programs}", "READY=", cwd=ROOT)
            assert result.returncode == 0, result.stdout + result.stderr
            (build / "done").touch()
    return build / "html"
