import re
import signal
import subprocess
import sys

from playwright.sync_api import expect

from support import catalogue, run_paramdoc

TEXT = catalogue("- {name: A, type: int, summary: First words.}")
PATIENT = {"timeout": 90_000}


def test_a_preview_follows_each_save_and_outlives_a_broken_one(browser, write):
    path = write("id: [")
    command = (sys.executable, "-m", "paramdoc", "serve", path, "--port", "0")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]
            page = browser.new_page()
            with page.expect_websocket():
                page.goto(f"http://127.0.0.1:{port}/main.html")
            expect(page.locator("pre")).to_contain_text("invalid YAML")
            for text, shown in (
                (TEXT, "First words."),
                (TEXT.replace("int", "<b>"), "catalogue.yaml:6:25: A: unknown type '<b>'"),
                (TEXT.replace("First", "Other"), "Other words."),
            ):
                # As editors save.
                write(text, "draft").replace(path)
                expect(page.locator("body")).to_contain_text(shown, **PATIENT)
            assert "No such page" in page.request.get(page.url + "x").text()
            assert page.request.get(page.url, headers={"Host": "example.com"}).status == 400
            assert "choose another with --port" in run_paramdoc("serve", path, "--port", port).stderr
            page.close()
        finally:
            server.send_signal(signal.SIGINT)
        assert "Traceback" not in server.communicate(timeout=60)[1]


def test_a_preview_without_its_extra_says_what_to_install(cli, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    monkeypatch.delitem(sys.modules, "paramdoc.site.preview", raising=False)
    assert "pip install sphinx-autobuild" in cli("serve", write(TEXT)).err
