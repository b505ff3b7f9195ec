"""Installs the package as an author would, away from the checkout."""

import shutil
import sys

import pytest

from support import ROOT, run


def checked(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-2000:]
    return result.stdout


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    checked(sys.executable, "-m", "venv", folder)
    return folder / "bin"


def as_wheel(source, folder):
    checked(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, source)
    return next(folder.glob("*.whl"))


def as_repository(source, _folder):
    for arguments in (["init"], ["add", "."], ["commit", "-m", "Snapshot"]):
        checked("git", "-c", "user.name=test", "-c", "user.email=test@example.com", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [as_wheel, as_repository])
def test_an_installed_copy_builds_the_bundled_site_and_serves_a_host(environment, project, tmp_path, package):
    source = tmp_path / "checkout"
    shutil.copytree(ROOT / "ext", source / "ext", symlinks=True)
    for name in ("pyproject.toml", "catalogue.yaml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    checked(environment / "pip", "uninstall", "--yes", "paramdoc")
    checked(environment / "pip", "install", "--no-compile", package(source, tmp_path))
    shutil.rmtree(source)

    installed = checked(environment / "pip", "list")
    assert [name for name in ("gurobipy", "highspy", "pyscipopt") if name in installed.lower()] == []
    checked(environment / "paramdoc", "build", "bundled:gurobi", "--release", "4.x", cwd=tmp_path)
    assert "GRB_DBL_PAR_MIPGAP" in (tmp_path / "build/html/tolerances.html").read_text(
        encoding="utf-8"
    ).replace("<wbr>", "")
    checked(environment / "sphinx-build", "-W", "-n", project.with_pages().source, tmp_path / "host")
    assert (tmp_path / "host/_static/paramdoc/paramdoc.css").is_file()
