#!/usr/bin/env python3
"""Uses the web page in headless Chromium, as a student would. `scripts/try-package.sh web` installs what it needs.

Usage: scripts/try_web.py [CHECK ...]

PETALS names a desktop build to compare with, and CHROMIUM the browser, if it is not on the path. The page is one
canvas, so a check clicks where a control is at 1280×720, and learns what happened from the files that it saves.
Screenshots go to dist/screenshots.
"""

import functools
import gzip
import http.server
import json
import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import Browser, Page, sync_playwright

from solving import Json, petals

SITE = Path("dist/web")
SCREENSHOTS = Path("dist/screenshots")
MOST_MEGABYTES = 6
PATIENCE_SECONDS = 90
# With no graphics card, WebGL is drawn in software. The browser can reach nothing but the test's own server.
BROWSER_OPTIONS = ["--enable-unsafe-swiftshader", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]

Place = tuple[float, float]
EXPORT: Place = (160, 17)
MAP_AS_PNG: Place = (190, 170)
COMPARE: Place = (320, 17)
TUNE: Place = (385, 17)
LESSONS: Place = (445, 17)
COPY_LINK: Place = (1085, 17)
THEME: Place = (1150, 17)
ALPHA_AT_ZERO: Place = (14, 98)
PLOT_AS_CSV: Place = (190, 158)
IMPORT: Place = (1030, 607)


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


class Visit:
    """One tab, in a browser profile of its own."""

    def __init__(self, browser: Browser, site: str, scratch: Path, tablet: bool = False) -> None:
        self.site = site
        self.scratch = scratch
        self.faults: list[str] = []
        self.context = browser.new_context(
            viewport={"width": 820, "height": 1180} if tablet else {"width": 1280, "height": 720},
            is_mobile=tablet,
            has_touch=tablet,
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.page: Page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", lambda request: self.check_host(request.url))

    def check_host(self, url: str) -> None:
        if not url.removeprefix("blob:").startswith(self.site):
            self.faults.append(f"the page called {url}")

    def open(self, fields: str = "") -> None:
        self.page.goto("about:blank")
        self.page.goto(f"{self.site}#{fields}" if fields else self.site)
        self.page.wait_for_selector("#status", state="hidden")
        self.rest(1)

    def rest(self, seconds: float = 0.7) -> None:
        """Waits for a few frames too, which can take longer on a busy machine."""
        self.page.wait_for_timeout(1000 * seconds)
        for _ in range(3):
            self.page.evaluate("new Promise(requestAnimationFrame)")

    def click(self, place: Place) -> None:
        self.page.mouse.move(*place)
        self.rest(0.3)
        self.page.mouse.click(*place)
        self.rest()

    def picture(self, name: str = "") -> bytes:
        return self.page.screenshot(path=SCREENSHOTS / f"{name}.png" if name else None)

    def download(self, action: Callable[[], None]) -> bytes:
        with self.page.expect_download() as download:
            action()
        return download.value.path().read_bytes()

    def run(self) -> Json:
        """The run on screen, as it is saved."""
        return dict(json.loads(self.download(lambda: self.page.keyboard.press("Control+s"))))

    def run_when(self, is_ready: Callable[[Json], bool]) -> Json:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_ready(run := self.run()):
            assert time.monotonic() < deadline, "the run never got there"
            self.rest()
        return run

    def run_at(self, iterations: int) -> Json:
        return self.run_when(lambda run: bool(run["iterations"] == iterations))

    def pick(self, file: Path) -> None:
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Control+o")
        chooser.value.set_files(file)
        self.rest(1.5)

    def drop(self, file: Path) -> None:
        script = """([name, text]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], name));
            document.getElementById("petals").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        }"""
        self.page.evaluate(script, [file.name, file.read_text()])
        self.rest(1.5)


def it_is_small(_: Visit) -> None:
    files = [file for file in SITE.rglob("*") if file.is_file()]
    megabytes = sum(len(gzip.compress(file.read_bytes())) for file in files) / 1e6
    print(f"  {megabytes:.2f} MB with gzip")
    assert megabytes <= MOST_MEGABYTES


def ants_move_and_a_slider_acts(visit: Visit) -> None:
    visit.open()
    before = visit.picture("first-sight")
    visit.rest()
    assert visit.picture() != before
    visit.click(ALPHA_AT_ZERO)
    run = visit.run_when(lambda run: bool(run["changes"]))
    assert run["iterations"] > 0 and run["changes"][-1]["set"]["alpha"] < run["parameters"]["alpha"]


def files_open_by_picker_and_by_drop(visit: Visit) -> None:
    visit.open()
    table = visit.scratch / "entregas de março.csv"
    table.write_text("name,x,y,demand\nDepot,0,0,0\nPadaria,3,4,2\nCafé,-5,1,3\nEscola,2,-6,4\n", encoding="utf-8")
    visit.pick(table)
    # The dialog asks for the capacity.
    visit.page.wait_for_function("document.activeElement.type === 'text'")
    visit.page.keyboard.type("6")
    visit.rest()
    visit.picture("import")
    visit.click(IMPORT)
    run = visit.run_when(lambda run: run["instance"]["name"] != "flower")
    assert "Café" in json.dumps(run["instance"], ensure_ascii=False)
    visit.drop(Path("instances/tiny.vrp"))
    visit.run_when(lambda run: run["instance"]["name"] == "tiny")


def a_picture_downloads(visit: Visit) -> None:
    visit.open("sample=flower&iterations=30&petals=1")
    visit.click(EXPORT)
    visit.picture("export")
    picture = visit.download(lambda: visit.click(MAP_AS_PNG))
    assert picture.startswith(b"\x89PNG") and len(picture) > 20_000
    (SCREENSHOTS / "downloaded.png").write_bytes(picture)


def a_copied_link_restores_the_run(visit: Visit) -> None:
    visit.open("sample=clustered&solver=aco-fa&seed=7&petals=1")
    visit.click(ALPHA_AT_ZERO)
    visit.page.keyboard.press("Space")
    visit.rest(1.5)
    copied = visit.run()
    visit.click(COPY_LINK)
    link = visit.page.evaluate("navigator.clipboard.readText()")
    assert link == visit.page.url and copied["changes"]

    visit.open(link.split("#")[1])
    restored = visit.run_at(copied["iterations"])
    assert all(restored[key] == copied[key] for key in ["instance", "solver", "seed", "changes", "routes"])


def a_damaged_link_leaves_the_page_working(visit: Visit) -> None:
    visit.open("sample=tiny&solver=ac")
    visit.picture("damaged-link")
    assert visit.run()["instance"]["name"] == "flower"


def a_seed_gives_the_routes_of_the_desktop(visit: Visit) -> None:
    samples = {"macs": "tight-windows", "cf": "covering", "cf-vns": "covering", "branch-and-price": "pickups"}
    for solver in petals("solvers")["solvers"]:
        name = solver["name"]
        sample = samples.get(name, "flower")
        wanted = petals("solve", sample, "--solver", name, "--seed", 5, "--threads", 1, "--iterations", 12)
        values = "".join(f"&set.{key}={quote(str(value))}" for key, value in wanted["parameters"].items())
        visit.open(f"sample={sample}&solver={name}&seed=5&iterations={wanted['iterations']}{values}&petals=1")
        run = visit.run_at(wanted["iterations"])
        assert run["solver"] == name and run["routes"] == wanted["routes"], name


def plotted(visit: Visit, name: str) -> str:
    """The numbers of the plot in Compare or Tune, once it has had time to fill."""
    visit.rest(8)
    visit.picture(name)
    visit.click(EXPORT)
    return visit.download(lambda: visit.click(PLOT_AS_CSV)).decode()


def compare_and_tune_work(visit: Visit) -> None:
    visit.open()
    visit.click(COMPARE)
    visit.page.keyboard.press("Space")
    assert "ACO-FA" in plotted(visit, "compare")
    visit.click(TUNE)
    assert "mean distance" in plotted(visit, "tune")


def a_lesson_opens_and_settings_persist(visit: Visit) -> None:
    visit.open()
    visit.click(THEME)
    visit.click(LESSONS)
    visit.picture("lessons")
    visit.open("lesson=2&step=1&petals=1")
    visit.picture("lesson")
    assert visit.run()["instance"]["name"] == "tiny"
    # Leaving saves the settings again, so they would be the first ones if the page had not read them.
    visit.open()
    assert json.loads(visit.page.evaluate("localStorage['petals-settings']"))["theme"] == "Dark"


def on_a_tablet(visit: Visit) -> None:
    visit.open()
    visit.run_when(lambda run: bool(run["iterations"] > 0))
    visit.picture("tablet")
    assert visit.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def speed(visit: Visit) -> None:
    """A measurement and not a check, so it runs only when it is named."""
    visit.open("sample=uniform&iterations=100000000&petals=1")
    first, began = visit.run(), time.monotonic()
    frames = visit.page.evaluate(
        """() => new Promise((resolve) => {
            const times = [];
            const count = (time) => {
                times.push(time);
                time - times[0] < 15000 ? requestAnimationFrame(count) : resolve(times);
            };
            requestAnimationFrame(count);
        })"""
    )
    in_browser = (visit.run()["iterations"] - first["iterations"]) / (time.monotonic() - began)
    visit.page.goto("about:blank")
    native = petals("solve", "uniform", "--solver", "colony", "--preset", "classroom", "--time", 15, "--threads", 1)
    on_desktop = native["iterations"] / native["seconds"]
    longest = max(later - earlier for earlier, later in zip(frames, frames[1:], strict=False))
    print(f"  {in_browser:.0f} iterations a second, against {on_desktop:.0f}: {in_browser / on_desktop:.2f}")
    print(f"  {len(frames) / 15:.0f} frames a second, the longest {longest:.0f} ms")


CHECKS: list[Callable[[Visit], None]] = [
    it_is_small,
    ants_move_and_a_slider_acts,
    files_open_by_picker_and_by_drop,
    a_picture_downloads,
    a_copied_link_restores_the_run,
    a_damaged_link_leaves_the_page_working,
    a_seed_gives_the_routes_of_the_desktop,
    compare_and_tune_work,
    a_lesson_opens_and_settings_persist,
    on_a_tablet,
]


def serve() -> str:
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=str(SITE)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}/"


def main() -> None:
    by_name = {check.__name__: check for check in [*CHECKS, speed]}
    if not set(sys.argv[1:]) <= set(by_name):
        sys.exit(f"{__doc__}\nThe checks are {', '.join(by_name)}.")
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    site = serve()
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(executable_path=program, args=BROWSER_OPTIONS)
        for check in [by_name[name] for name in sys.argv[1:]] or CHECKS:
            print(check.__name__.replace("_", " "), flush=True)
            visit = Visit(browser, site, Path(scratch), tablet=check is on_a_tablet)
            check(visit)
            assert not visit.faults, visit.faults
            visit.context.close()


if __name__ == "__main__":
    main()
