"""After anything that may happen to a site's folder, `paramdoc build` makes it equal to a clean build."""

import json
import os
import shutil

import pytest

from paramdoc.extension.manifest import MANIFEST
from support import KETTLE, PNG, ROOT, catalogue, files_in, replaced, run_paramdoc

TEXT = catalogue(
    "- {name: A, type: int, default: 1, description: '![](plot.png) Words.'}\n"
    "- {name: B, type: int, since: new}",
    "releases: [old, new]",
)


class Site:
    def __init__(self, folder, cli):
        self.folder, self.path, self.cli = folder / "site", folder / "catalogue.yaml", cli
        self.path.write_text(TEXT)
        (folder / "plot.png").write_bytes(PNG)

    def build(self):
        return self.cli("build", self.path, "-o", self.folder)

    def edit(self, old, new):
        self.path.write_text(replaced(self.path.read_text(), old, new))

    def assert_rebuilds_as_clean(self):
        result, clean = self.build(), self.folder.with_name("clean")
        assert (result.status, result.err) == (0, "")
        shutil.rmtree(clean, ignore_errors=True)
        assert self.cli("build", self.path, "-o", clean).status == 0
        assert files_in(self.folder) == files_in(clean)
        assert [each for each in self.folder.rglob("*") if each.is_dir() and not any(each.iterdir())] == []


@pytest.fixture
def built(tmp_path, cli):
    site = Site(tmp_path, cli)
    assert site.build().status == 0
    return site


def test_a_changed_image_is_copied_and_a_dropped_image_or_release_is_deleted(built):
    image = built.path.with_name("plot.png")
    before = image.stat()
    image.write_bytes(PNG + b"changed")
    os.utime(image, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert built.build().status == 0
    assert (built.folder / "old/_images/plot.png").read_bytes() == PNG + b"changed"
    built.edit("![](plot.png) ", "")
    built.edit("[old, new]", "[new]")
    built.assert_rebuilds_as_clean()


def test_a_moved_site_knows_its_orphans(built):
    built.folder = built.folder.rename(built.folder.with_name("moved"))
    built.edit("title: Main", "title: Chief")
    built.assert_rebuilds_as_clean()


def test_damage_is_mended(built):
    whole = files_in(built.folder)
    (built.folder / "parameters.json").write_text("")
    (built.folder / "old/main.html").write_bytes(whole["old/main.html"][:999])
    (built.folder / "searchindex.js").unlink()
    shutil.rmtree(built.folder / "_static")
    assert (built.build().status, files_in(built.folder)) == (0, whole)
    for garbage in ("", "[]", '{"files": 1}', '{"files": {}, "pages": {}, "fingerprint": {"inputs": 1}}'):
        (built.folder / MANIFEST).write_text(garbage)
        assert (built.build().status, files_in(built.folder)) == (0, whole)


def test_a_file_replaced_by_hand_stops_the_build_before_anything_is_written(built):
    names = ["_static/paramdoc/paramdoc.css", "llms.txt", "main.html", "old/parameters.json"]
    for name in names:
        (built.folder / name).write_text("mine")
    before = files_in(built.folder)
    built.edit("default: 1", "default: 2")
    result = built.build()
    assert (result.status, files_in(built.folder)) == (1, before)
    assert [line.split(": paramdoc did not")[0] for line in result.err.splitlines()] == [
        str(built.folder / name) for name in names
    ]


def test_a_manifest_cannot_name_files_outside_the_site(built):
    outside = built.path.with_name("plot.png")
    (built.folder / "link").symlink_to(outside.parent)
    manifest = json.loads((built.folder / MANIFEST).read_text())
    manifest["files"] |= dict.fromkeys(("../plot.png", str(outside), "link/plot.png"), "unfinished")
    (built.folder / MANIFEST).write_text(json.dumps(manifest))
    assert (built.build().status, outside.exists()) == (0, True)


def test_neither_a_cache_nor_a_local_path_is_in_the_site(built, tmp_path):
    files = files_in(built.folder)
    assert {name for name in files if "/." in f"/{name}"} == {MANIFEST, ".nojekyll", "old/.nojekyll"}
    assert [name for name, data in files.items() if str(tmp_path.parent).encode() in data] == []


def test_the_cache_of_a_site_that_has_gone_is_deleted_and_none_is_needed(tmp_path, cli, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    site = Site(tmp_path, cli)
    site.edit("[old, new]", "[new]")
    site.build()
    site.folder = site.folder.rename(tmp_path / "moved")
    site.edit("default: 1", "default: 2")
    assert (site.build().status, len(list(tmp_path.glob("cache/paramdoc/*")))) == (0, 1)
    monkeypatch.setenv("XDG_CACHE_HOME", str(site.path))
    site.edit("default: 2", "default: 3")
    assert site.build().status == 0


def test_another_paramdoc_rewrites_all_even_under_the_same_version(built, tmp_path):
    other = tmp_path / "other/paramdoc"
    shutil.copytree(ROOT / "ext/paramdoc", other)
    writer = other / "extension/html.py"
    writer.write_text(replaced(writer.read_text(), "paramdoc-lead", "paramdoc-old-lead"))
    (other / "extension/static/gone.js").write_text("// Only the other has this.")
    built.edit("default: 1", "default: 1, summary: A line.")
    result = run_paramdoc(
        "build", built.path, "-o", built.folder, env={**os.environ, "PYTHONPATH": other.parent}
    )
    assert (result.returncode, "paramdoc-old-lead" in (built.folder / "main.html").read_text()) == (0, True)
    built.assert_rebuilds_as_clean()


def test_a_site_from_before_manifests_is_taken_over(built):
    (built.folder / MANIFEST).unlink()
    for folder in (built.folder, built.folder / "old"):
        (folder / ".paramdoc/html-doctrees").mkdir(parents=True)
        for name in (
            ".paramdoc/html-doctrees/environment.pickle",
            ".paramdoc/stamp",
            ".buildinfo",
            "llms.txt",
        ):
            (folder / name).write_text("old")
    assert "keeps a copy: llms.txt, old/llms.txt" in built.build().err
    built.assert_rebuilds_as_clean()


def test_the_files_for_models_keep_code_and_headings(write, cli, tmp_path):
    body = "```sh\n# comment\n\nls\n```\n\n## Usage\n\nA {code}`List<int>`.\n\n~~~\n{ref}`a <b>`\n~~~"
    text = replaced(KETTLE, "Higher settings are louder.", json.dumps(body))
    text = replaced(text, "Settings of a *made-up* library.", json.dumps(f"Top\n===\n{body}"))
    assert cli("build", write(text), "-o", tmp_path / "site", "--release", "3.0").status == 0
    assert body.replace("{code}", "") in (tmp_path / "site/llms-full.txt").read_text()
    preamble = (tmp_path / "site/llms.txt").read_text().partition("## Reference")[0]
    for words in ("**Top**", "**Usage**", "```sh\n# comment\n\nls\n```", "`List<int>`"):
        assert words in preamble
    assert "## " not in preamble
    assert "===" not in preamble


def test_nothing_is_written_through_a_link(built):
    outside = built.path.with_name("outside.txt")
    outside.touch()
    (built.folder / "llms.txt").unlink()
    (built.folder / "llms.txt").symlink_to(outside)
    assert (built.build().status, outside.read_text()) == (0, "")
