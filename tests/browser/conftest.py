import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import sync_playwright

from support import needs


class QuietHandler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path == "/favicon.ico":
            self.send_response(204)
            self.end_headers()
        else:
            super().do_GET()

    def log_message(self, *_arguments):
        pass


class Server(ThreadingHTTPServer):
    # A page asks for more files at once than the default of five, and a dropped connection waits for seconds.
    request_queue_size = 128


@pytest.fixture(scope="package")
def browser():
    """Chromium, or with TEST_BROWSER=firefox-esr a stock Firefox, driven through WebDriver BiDi."""
    # Chromium's headless shell opens a page in half the time, as it draws no window around it.
    chromium = "chromium-headless-shell" if shutil.which("chromium-headless-shell") else "chromium"
    name = os.environ.get("TEST_BROWSER", chromium)
    executable = needs(name)
    with sync_playwright() as playwright:
        if name.startswith("firefox"):
            # Playwright waits in vain for a page that Back takes from memory, so Firefox must keep none.
            preferences = {"browser.sessionhistory.max_total_viewers": 0}
            yield playwright.firefox.launch(
                channel="moz-firefox", executable_path=executable, firefox_user_prefs=preferences
            )
        else:
            yield playwright.chromium.launch(executable_path=executable)


@pytest.fixture
def only_in_chromium(browser):
    if browser.browser_type.name != "chromium":
        pytest.skip("it needs Chromium's emulation of a printer, or its form of a stack trace")


@pytest.fixture(scope="session")
def address_of(shared_folder):
    """Serves the tests' folders from loopback, so every site stands under a sub-path."""
    with Server(("127.0.0.1", 0), partial(QuietHandler, directory=shared_folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield lambda folder: f"http://127.0.0.1:{server.server_port}/{folder.relative_to(shared_folder)}/"
        server.shutdown()


@pytest.fixture
def visit(browser, site, address_of):
    """Opens a page. A console error, or a request to any other host, fails the test."""
    faults, contexts = [], []

    def refuse(route):
        faults.append(f"request to {route.request.url}")
        route.abort()

    def open_page(path, *, base=None, width=1400, **options):
        context = browser.new_context(
            base_url=base or address_of(site),
            viewport={"width": width, "height": 900},
            # Firefox has no such permissions.
            permissions=["clipboard-read", "clipboard-write"]
            if browser.browser_type.name == "chromium"
            else [],
            **options,
        )
        contexts.append(context)
        context.route(lambda url: not url.startswith(("http://127.0.0.1:", "file:")), refuse)
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
