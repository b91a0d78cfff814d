"""Starting Chromium or Firefox, and the two servers that they may reach: the page's, and a course platform's."""

import functools
import html
import http.server
import os
import shutil
import sys
import threading
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from selenium import webdriver
from selenium.webdriver.remote.webdriver import WebDriver

from serve import Handler

SITE = Path("dist/web")
WIDTH = 1280
HEIGHT = 720
COURSE_PAGE = '<!doctype html><html style="scrollbar-width: none"><body style="margin: 0; height: 4000px">'


class Server(Handler):
    """Serves the page. Under /course it serves a long page with a frame, whose attributes are those of the query."""

    def do_GET(self) -> None:
        address = urlsplit(self.path)
        if address.path != "/course":
            return super().do_GET()
        attributes = " ".join(f'{name}="{html.escape(value)}"' for name, value in parse_qsl(address.query))
        frame = f'<iframe width="{WIDTH}" height="{HEIGHT}" frameborder="0" {attributes}></iframe>'
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(f"{COURSE_PAGE}{frame}".encode())

    def log_message(self, format: str, *args: object) -> None:
        pass


def serve() -> str:
    """Each call gives another origin."""
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Server, directory=str(SITE)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}/"


def program(*names: str) -> str:
    """Selenium would download what it is not given."""
    for name in names:
        if path := shutil.which(name):
            return path
    sys.exit(f"{' or '.join(names)} must be on the path")


def chromium(downloads: Path) -> WebDriver:
    options = webdriver.ChromeOptions()
    options.binary_location = program("google-chrome", "chromium")
    options.add_argument("--headless")
    # With no graphics card, WebGL is drawn in software.
    options.add_argument("--enable-unsafe-swiftshader")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    options.add_argument("--disable-component-update")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    preferences = {
        "download.default_directory": str(downloads),
        "profile.default_content_setting_values.automatic_downloads": 1,
    }
    options.add_experimental_option("prefs", preferences)
    return webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver")))


def firefox(downloads: Path) -> WebDriver:
    """It needs a display for WebGL, even when headless."""
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr", "firefox")
    options.add_argument("--headless")
    options.set_preference("webgl.force-enabled", True)
    options.set_preference("network.dns.disabled", True)
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


BROWSERS = {"chromium": chromium, "firefox": firefox}
