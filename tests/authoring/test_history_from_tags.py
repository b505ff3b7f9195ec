"""`paramdoc history`, in real git repositories."""

import json
from itertools import pairwise
from random import Random

import pytest
import yaml

import paramdoc
from paramdoc.authoring.history import record_history
from paramdoc.catalogue.history import changes
from support import files_in, needs, run

CATALOGUE = "# Ours.\nsource:   schema.json  # The program's.\n"


def schema(**defaults):
    """A default of ... stands for none that is known."""
    types = {int: "integer", str: "string", bool: "boolean", list: "array", type(None): ["integer", "null"]}
    properties = {}
    for name, default in defaults.items():
        keys = {"type": "integer"} if default is ... else {"type": types[type(default)], "default": default}
        properties[name] = keys | {"description": f"About {name}."}
    return json.dumps({"title": "Kettle", "properties": properties}, indent=1)


class Repository:
    def __init__(self, folder):
        self.folder, self.path = folder, folder / "catalogue.yaml"
        folder.mkdir()
        self.git("init")
        self.write({"catalogue.yaml": CATALOGUE})

    def git(self, *arguments):
        result = run(
            "git", "-c", "user.name=t", "-c", "user.email=t@example.org", *arguments, cwd=self.folder
        )
        assert result.returncode == 0, result.stderr

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())

    def commit(self, tag, files):
        self.write(files)
        self.git("add", "--all")
        self.git("commit", "--allow-empty", "-m", "A change")
        if tag:
            self.git("tag", tag)

    def release(self, tag, **defaults):
        self.commit(tag, {"schema.json": schema(**defaults)})

    def record(self, pattern="*"):
        return "\n".join(record_history(self.path, pattern))

    def refusal(self, pattern="*"):
        before = self.path.read_bytes()
        with pytest.raises(paramdoc.CatalogueError) as caught:
            self.record(pattern)
        assert self.path.read_bytes() == before
        return str(caught.value)

    def steps(self):
        """What each release added, removed and changed, as the pages get it."""
        catalogue = paramdoc.load(self.path)
        steps = {}
        for old, new in pairwise(catalogue.timeline):
            found = changes(catalogue, old, new)
            marked = [*(f"+{name}" for name in found.added), *(f"-{name}" for name in found.removed)]
            steps[new] = " ".join(sorted([*marked, *(f"~{name}" for name, _ in found.changed)]))
        return steps

    def items(self):
        return yaml.safe_load(self.path.read_bytes())["history"]


@pytest.fixture
def repository(tmp_path, monkeypatch):
    needs("git")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "no-config"))
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))
    return Repository(tmp_path / "kettle")


def test_arrivals_defaults_and_removals_are_written_below_the_authors_lines(repository, cli):
    repository.release("v1.0", cups=2, lid="flat", heat=...)
    repository.release("v1.1", cups=4, heat=..., limit=None)
    assert cli("history", repository.path).out.startswith("Added 2 releases, 1.0 to 1.1, to the history in ")
    assert repository.path.read_text() == CATALOGUE + (
        "releases: [unreleased]\nhistory:\n"
        '  - release: "1.0"\n    added:\n      - heat\n    defaults:\n      cups: 2\n      lid: "flat"\n\n'
        '  - release: "1.1"\n    no_default:\n      - limit\n    defaults:\n      cups: 4\n'
        "    removed:\n      lid: About lid.\n"
    )
    assert repository.steps() == {"1.1": "+limit -lid ~cups", "unreleased": ""}
    lid = paramdoc.load(repository.path).find("lid")
    assert (lid.removed, lid.summary) == (True, "About lid.")


def test_any_order_of_tagging_gives_what_comparing_the_files_does(repository):
    random = Random(31)
    values = [..., None, 1, 2, "10 s", "no", ["a", "b"], "a: b # c"]
    releases = {}
    for minor in range(12):
        names = random.sample(["a", "b", "c", "null", "e-f"], 3)
        releases[f"0.{minor}"] = {name: random.choice(values) for name in names}
    for label in random.sample(list(releases), len(releases)):
        repository.release(f"v{label}", **releases[label])
        repository.record()
    releases["unreleased"] = releases[label]
    expected = {}
    for (_, old), (label, new) in pairwise(releases.items()):
        marked = [f"+{name}" for name in new.keys() - old] + [f"-{name}" for name in old.keys() - new]
        known = [name for name in old.keys() & new if ... not in (old[name], new[name])]
        expected[label] = " ".join(sorted(marked + [f"~{name}" for name in known if old[name] != new[name]]))
    assert repository.steps() == expected


def test_what_differs_from_the_newest_tag_needs_neither_a_run_nor_git(repository, monkeypatch):
    repository.release("v1.0", cups="many", lid="flat", limit=None)
    repository.record()
    repository.write({"schema.json": schema(cups=2, limit=5, whistle=True)})
    monkeypatch.setenv("PATH", "")
    assert repository.steps() == {"unreleased": "+whistle -lid ~cups ~limit"}
    assert "git is needed" in repository.refusal()


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_a_later_run_only_adds_and_only_reads_the_repository(repository, encoding, newline):
    repository.release("v1.0", cups=2)
    repository.release("v2.0", cups=3)
    repository.record()
    text = repository.path.read_text().replace('  - release: "2.0"', '  # The rewrite.\n  - Release: "2.0"')
    text = text.replace("cups: 2", "cups: 1  # Its schema was wrong.")
    notes = 'parameters:\n- {name: cups, changes: {"2.0": Counts mugs too.}}\n'
    repository.write({"catalogue.yaml": (text + notes).replace("\n", newline).encode(encoding)})
    before = files_in(repository.folder)
    assert "is up to date" in repository.record()
    assert files_in(repository.folder) == before

    repository.release("v1.1", cups=1)
    repository.release("v2.1", cups=3, whistle=True)
    repository.record()
    text = text.replace("  # The rewrite.", '  - release: "1.1"\n\n  # The rewrite.')
    text += '\n  - release: "2.1"\n    defaults:\n      whistle: true\n'
    assert repository.path.read_bytes() == (text + notes).replace("\n", newline).encode(encoding)


@pytest.mark.parametrize(
    ("pattern", "labels"),
    [("*", ["1.9", "1.10", "2.0.0"]), ("v1.*", ["1.9", "1.10"]), ("s3*", None), ("s3-*", ["0.2", "0.10"])],
)
def test_tags_are_final_releases_in_the_order_of_their_versions(repository, pattern, labels):
    repository.release("v1.10", cups=2)
    for tag in ("v2.0.0", "v2", "1.9", "v1.9", "v3.0-rc.1", "v3.0.dev1", "nightly", "s3-v0.10", "s3-0.2"):
        repository.git("tag", "-a", "-m", "A release", tag)
    if labels is None:
        assert "give them as in --tags" in repository.refusal(pattern)
    else:
        repository.record(pattern)
        assert [item["release"] for item in repository.items()] == labels


@pytest.mark.parametrize("history", ["", "[]", "\n- {release: v1.1, added: [lid]}"])
def test_a_history_that_its_author_has_started_is_completed(repository, history):
    repository.release("v1.0", cups=2)
    repository.release("v1.1", cups=3, lid=...)
    repository.write({"catalogue.yaml": f"history: {history}\n{CATALOGUE}"})
    repository.record()
    assert list(repository.steps().values()) == ["+lid ~cups", ""]
    assert '- release: "1.0"\n' in repository.path.read_text()


def test_a_missing_or_broken_file_is_a_reported_gap(repository):
    repository.commit("v0.1", {})
    repository.release("v1.0", cups=2)
    repository.commit("v1.1", {"schema.json": "{\n  broken"})
    repository.release("v1.2", cups=2, lid="flat")
    missing, broken, _ = repository.record().splitlines()
    assert missing == "Skipped v0.1: schema.json: no such file"
    assert broken.startswith("Skipped v1.1: schema.json:2: ")
    assert [(item["release"], item["gap"]) for item in repository.items()] == [("1.0", True), ("1.2", True)]
    assert "is up to date" in repository.record()


def test_nothing_is_called_unreleased_if_the_newest_tag_cannot_be_read(repository):
    repository.release("v1.0", cups=2, lid="flat")
    repository.commit("v1.1", {"schema.json": "{"})
    repository.write({"schema.json": schema(cups=3, whistle=True)})
    assert "Skipped v1.1" in repository.record()
    assert repository.steps() == {"1.1": "", "unreleased": ""}


def test_a_moved_file_is_followed_but_not_one_that_it_was_copied_from(repository):
    many = dict.fromkeys("abcdefgh", 1)
    repository.commit("v0.9", {"other.json": schema(**many)})
    repository.git("mv", "other.json", "another.json")
    repository.commit("", {})
    repository.commit("v1.0", {"old [1]/é.json": schema(**many, cups=2)})
    repository.git("mv", "old [1]/é.json", "schema.json")
    repository.commit("", {})
    repository.release("v1.1", **many, cups=3)
    assert "Skipped v0.9" in repository.record()
    assert repository.steps() == {"1.1": "~cups", "unreleased": ""}


def test_the_files_that_a_schema_refers_to_are_read_at_each_tag(repository):
    def referring(*names):
        return json.dumps({"properties": {"cups": {}}, "allOf": [{"$ref": name} for name in names]})

    main = referring("parts/a.json", "never.json")
    repository.commit("v1", {"schema.json": main, "parts/a.json": schema(lid=1)})
    repository.commit("v2", {"parts/a.json": referring("b.yaml"), "parts/b.yaml": schema(lid=2, heat=1)})
    repository.git("rm", "parts/b.yaml")
    repository.commit("v3", {})
    repository.commit("v4", {"parts/b.yaml": "{"})
    repository.commit("v5", {"parts/b.yaml": schema(lid=2)})
    lost, broken, _ = repository.record().splitlines()
    assert lost == "Skipped v3: schema.json: it refers to parts/b.yaml, which cannot be read"
    assert broken.startswith("Skipped v4: parts/b.yaml:")
    assert repository.steps() == {"2": "+heat ~lid", "5": "-heat", "unreleased": ""}


def test_a_document_is_read_with_the_catalogues_choices(repository):
    page = "# Inputs\n\n| Name | Type | Preset |\n|-|-|-|\n| cups | int | {} |\n\n"
    page += "# Outputs\n\n| Name | Type |\n|-|-|\n"
    own = "source: {name: README.md, tables: [Inputs], columns: {Preset: default}}\n"
    repository.path = repository.folder / "docs/catalogue.yaml"
    repository.commit(
        "v1", {"docs/catalogue.yaml": own, "docs/README.md": page.format(2) + "| tea | int |\n"}
    )
    repository.commit("v2", {"docs/README.md": page.format(3) + "| steam | int |\n"})
    repository.record()
    assert repository.steps() == {"2": "~cups", "unreleased": ""}


def test_the_authors_items_reach_the_history(repository):
    repository.release("v1.0", cups=2, lid="flat", debug=1, trace=1, mugs=1, home="/build", limit=None)
    repository.release("v1.1", cups=2, debug=2, beakers=1, home="/build", limit=None)
    repository.record()
    items = """parameters:
      - {name: lid, deprecated: cups, summary: Our words.}
      - {name: debug, omit: true}
      - {name: trace, omit: true}
      - {name: beakers, aliases: [mugs]}
      - {name: home, default: "~"}
      - {name: limit, default: 9}
    """
    repository.write({"catalogue.yaml": repository.path.read_text() + items})
    assert repository.steps() == {"1.1": "+beakers -lid", "unreleased": ""}
    assert [(one.name, one.summary) for one in paramdoc.load(repository.path).removed] == [
        ("lid", "Our words.")
    ]


def test_an_object_is_there_whether_or_not_it_has_an_entry_of_its_own(repository):
    group = {"type": "object", "properties": {"size": {"type": "integer"}}}
    old = {"lid": group, "spout": {"type": "object"}}
    new = {"lid": {"type": "array", "items": group}, "spout": group}
    for tag, properties in (("v1", old), ("v2", new)):
        repository.commit(tag, {"schema.json": json.dumps({"properties": properties})})
    repository.record()
    assert repository.steps() == {"2": "+lid[].size +spout.size -lid.size", "unreleased": ""}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("source: kettle:Settings", ":1:9: the source 'kettle:Settings' is code"),
        ("source: ../schema.json", "is no file inside the catalogue's folder"),
        ("id: a\ntitle: A\ncategories: []", "needs a catalogue that names a schema"),
        ('source: schema.json\nreleases: ["1.0"]', ":2:12: the source as it is now comes after the tag v1.0"),
        ("source: schema.json\nhistory: [{added: [cups]}]", "needs the key 'release'"),
        ("source: schema.json\nhistory: []\nparameters: [{name: cup}]", ":3:21: "),
        ('source: schema.json\nhistory: [{release: "0.1"}, {release: "0.1"}]', "duplicate release"),
        ("source: new.json", "cannot be read at any tag"),
    ],
)
def test_a_catalogue_that_does_not_suit_is_left_as_it_is(repository, text, expected):
    repository.release("v1.0", cups=2)
    repository.write({"catalogue.yaml": text, "new.json": schema(cups=2), "../schema.json": schema(cups=2)})
    assert expected in repository.refusal()


def test_a_folder_without_the_releases_gets_advice(repository, tmp_path):
    repository.release("", cups=2)
    assert "git fetch --tags" in repository.refusal()
    repository.release("v1.0", cups=3)
    repository.git("clone", "--depth=1", repository.folder.as_uri(), tmp_path / "shallow")
    repository.path = tmp_path / "shallow/catalogue.yaml"
    assert "git fetch --unshallow" in repository.refusal()
    (tmp_path / "shallow/.git").rename(tmp_path / "elsewhere")
    assert "run this in a clone" in repository.refusal()
