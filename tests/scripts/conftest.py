"""Runs the explainer's scripts that touch no page, in one Node process."""

import json
import subprocess
from types import SimpleNamespace

import pytest

import paramdoc
from paramdoc.views import explainer_data
from support import ROOT, needs

SCRIPTS = (
    "page",
    "name-reader",
    "settings-names",
    "settings-scopes",
    "code-reader",
    "log-reader",
    "settings-finder",
    "settings-judge",
    "settings-writer",
)
# Each line of input is a catalogue's data or a text, and each text gets one line of output.
DRIVER = """
globalThis.window = globalThis;
globalThis.document = { currentScript: { src: "file:///_static/paramdoc/page.js" } };
for (const file of process.argv.slice(1)) require(file);
const catalogues = [];
require("readline").createInterface(process.stdin).on("line", (line) => {
  const request = JSON.parse(line);
  if (request.data) return catalogues.push(request.data);
  const data = catalogues[request.catalogue];
  const names = new Paramdoc.SettingsNames(data);
  const found = Paramdoc.findSettings(request.text, data, names);
  const { settings, release, unread } = found;
  const judge = new Paramdoc.SettingsJudge(data, names);
  const rows = judge.judge(settings, data.release);
  const messages = judge.advise(found, rows);
  const written = (row) => `${row.parameter.name}=${row.value}`;
  console.log(JSON.stringify({
    release,
    unread,
    rows: rows.map(({ parameter, name, value, notes, level }) => {
      const nearest = parameter ? [] : names.nearest(name).map((each) => each.name);
      return { name: parameter?.name ?? name, value, notes, level, nearest };
    }),
    groups: judge.grouped(rows).map((group) => group.filter((row) => row.isUsed).map(written).join(" ")),
    messages: Object.fromEntries(messages.map(({ message, lines }) => [message.title, lines])),
    causes: messages.flatMap(({ causes }) => [...causes].map(written)),
    blocks: Object.fromEntries(Paramdoc.SettingsWriter(rows, data).map(({ title, text }) => [title, text])),
  }));
});
"""
MARKS = {"error": "!", "warning": "?", "unchecked": "~"}


def summary(rows):
    """Each row as `name=value`, followed by ! for an error, ? for a warning and ~ if it is not checked."""
    words = []
    for row in rows:
        marks = sorted({MARKS.get(level, "") for level, _text in row["notes"]})
        words.append(f"{row['name']}={row['value'] or ''}{''.join(marks)}")
    return " ".join(words)


@pytest.fixture(scope="package")
def explainer_for():
    """Takes a catalogue, and gives a function that explains a text as that catalogue's page would."""
    files = [ROOT / f"ext/paramdoc/extension/static/{name}.js" for name in SCRIPTS]
    command = [needs("node"), "-e", DRIVER, *files]
    sent = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as node:

        def explainer(catalogue):
            parameters = [
                explainer_data.parameter_data(catalogue, found) for found in catalogue.by_name.values()
            ]
            data = explainer_data.catalogue_data(catalogue) | {"parameters": parameters}
            print(json.dumps({"data": data}), file=node.stdin)
            position = len(sent)
            sent.append(catalogue)

            def explain(text):
                print(json.dumps({"catalogue": position, "text": text}), file=node.stdin, flush=True)
                answer = json.loads(node.stdout.readline())
                return SimpleNamespace(**answer, summary=summary(answer["rows"]))

            return explain

        yield explainer


@pytest.fixture(scope="package")
def gurobi():
    return paramdoc.load("bundled:gurobi")


@pytest.fixture(scope="package")
def explain(explainer_for, gurobi):
    return explainer_for(gurobi)
