"""Installs the package as an author would, away from the checkout."""

import shutil
import sys
import tomllib
from importlib.metadata import distribution

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from support import ROOT, run

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
OFFLINE = ("--no-index", "--no-build-isolation", "--disable-pip-version-check")


def checked(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-2000:]
    return result.stdout


def needed_by(requirements, found):
    for requirement in map(Requirement, requirements):
        name = canonicalize_name(requirement.name)
        if name not in found and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
            found[name] = distribution(name)
            needed_by(found[name].requires or (), found)
    return found


@pytest.fixture
def environment(tmp_path):
    """Has only what the package declares, linked from this environment, as a test may reach no index."""
    folder = tmp_path / "environment"
    checked(sys.executable, "-m", "venv", "--without-pip", folder)
    [packages] = folder.glob("lib/*/site-packages")
    declared = [*PROJECT["project"]["dependencies"], *PROJECT["build-system"]["requires"], "pip"]
    for package in needed_by(declared, {}).values():
        for top in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
            if not (packages / top).exists():
                (packages / top).symlink_to(package.locate_file(top))
    return folder / "bin"


def as_wheel(source, folder):
    checked(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--no-deps", "-w", folder, source)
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
    pip = (environment / "python", "-m", "pip")
    checked(*pip, "install", *OFFLINE, package(source, tmp_path))
    shutil.rmtree(source)

    installed = checked(*pip, "list", "--disable-pip-version-check")
    assert [name for name in ("gurobipy", "highspy", "pyscipopt") if name in installed.lower()] == []
    checked(environment / "paramdoc", "build", "bundled:gurobi", "--release", "4.x", cwd=tmp_path)
    assert "GRB_DBL_PAR_MIPGAP" in (tmp_path / "build/html/names.html").read_text(encoding="utf-8")
    checked(
        environment / "python", "-m", "sphinx", "-W", "-n", project.with_pages().source, tmp_path / "host"
    )
    assert (tmp_path / "host/_static/paramdoc/paramdoc.css").is_file()
