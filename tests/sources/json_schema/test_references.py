"""A schema of several files."""

import json
import socket

import pytest

from paramdoc.catalogue.files import FileHashes, recording_reads
from paramdoc.loading import load
from paramdoc.sources.json_schema import document

INT = {"type": "integer", "default": 1}
BASE = {"properties": {"size": INT}}


@pytest.fixture
def files(tmp_path):
    def write_files(schemas):
        for name, schema in schemas.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(schema if isinstance(schema, str) else json.dumps(schema, indent=1))
        return tmp_path / next(iter(schemas))

    return write_files


@pytest.mark.parametrize("top", [{}, {"$id": "https://example.org/v1/main.json"}, {"$id": "main.json"}])
def test_the_files_inside_the_schemas_folder_are_read_and_watched(files, tmp_path, top):
    main = files(
        {
            "main.json": {**top, "allOf": [{"$ref": "my%20parts/base.yaml"}], "$defs": {"n": INT}},
            "my parts/base.yaml": "properties:\n size: {$ref: '../main.json#/$defs/n'}\n db: {$ref: db.json}",
            "my parts/db.json": {"properties": {"port": {"$ref": "#/$defs/n"}}, "$defs": {"n": INT}},
        }
    )
    with recording_reads(read := FileHashes()):
        found = load(tmp_path / "my parts" / ".." / main.name)
    assert [(one.name, one.type) for one in found.parameters] == [("size", "int"), ("db.port", "int")]
    assert found.find("size").locations["name"][:2] == (f"{tmp_path}/my parts/../my parts/base.yaml", 2)
    files({"my parts/db.json": BASE})
    assert [path.rpartition("/")[2] for path in read.changed()] == ["db.json"]


@pytest.mark.parametrize(
    "reference",
    ["../base.json", "%2e%2e/base.json", "link.json", "{}/base.json", "file://{}/base.json", "x.txt"],
)
def test_nothing_outside_the_folder_is_read(files, tmp_path, cli, reference):
    schema = {"properties": {"own": INT}, "allOf": [{"$ref": reference.format(tmp_path)}]}
    main = files({"in/main.json": schema, "base.json": BASE, "in/base.json": BASE, "in/x.txt": BASE})
    (tmp_path / "in/link.json").symlink_to(tmp_path / "base.json")
    result = cli("import", main)
    assert ("name: size" in result.out, "did not follow the reference" in result.err) == (False, True)


def test_nothing_is_fetched(files, cli):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/base.json"
        main = files({"main.json": {"properties": {"a": {"$ref": address, **INT}}}, "base.json": BASE})
        assert "did not follow the reference" in cli("import", main).err
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_file_that_is_missing_is_watched_too(files):
    main = files({"main.json": {"properties": {"own": INT}, "allOf": [{"$ref": "base.json"}]}})
    with recording_reads(read := FileHashes()):
        load(main)
    assert read.changed() == []
    assert [str(files({"base.json": BASE}))] == read.changed()


def test_a_problem_names_the_file_that_has_it(files, cli):
    main = files({"main.json": {"allOf": [{"$ref": "base.json"}]}, "base.json": '{\n"a": }'})
    assert "base.json:2:6: invalid JSON" in cli("check", main).err


@pytest.mark.parametrize(("limit", "size"), [("MAX_JSON_VALUES", 70), ("MAX_FILE_BYTES", 400)])
def test_the_limits_count_all_files_together(files, cli, monkeypatch, limit, size):
    monkeypatch.setattr(document, limit, size)
    part = {"properties": {"a": {"enum": list(range(20))}}}
    main = files({"main.json": {"allOf": [{"$ref": f"{name}.json"} for name in "abc"]}})
    files({f"{name}.json": part for name in "abc"})
    assert [cli("check", main.with_name("a.json")).status, "limit of" in cli("check", main).err] == [0, True]
