#!/usr/bin/env python3
"""Uses the web page as a student would. `scripts/try-package.sh web` installs what it needs.

Each check runs in Chromium and in Firefox, on the plain page and in a course platform's sandboxed frame. PETALS names a
desktop build to compare with. Screenshots go to dist/screenshots.
"""

import argparse
import gzip
import json
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys

from browsers import BROWSERS, SITE, serve
from solving import petals
from visit import FRAME, SCREENSHOTS, Place, Visit

MOST_MEGABYTES = 6
INPUTS = Path("tests/inputs")
# A page at rest draws no frames, and so answers sooner.
PAUSED = "sample=flower&iterations=1&petals=1"

# For each frame that follows a move of the pointer: the page's own work, and the wait from the move to its end.
TIME_THE_ANSWERS = """
window.work = []; window.waits = [];
let moved = null;
addEventListener('mousemove', (event) => { if (event.buttons) moved ??= performance.now() }, true);
const request = requestAnimationFrame;
window.requestAnimationFrame = (frame) => request((time) => {
    const started = performance.now();
    frame(time);
    if (moved !== null) { work.push(performance.now() - started); waits.push(performance.now() - moved) }
    moved = null;
});
"""

EXPORT: Place = (160, 17)
PICTURES: Place = (190, 114)
MAP_AS_PNG: Place = (340, 142)
TO_THE_CLIPBOARD: Place = (190, 170)
COPY_MAP: Place = (340, 170)
COMPARE: Place = (320, 17)
TUNE: Place = (385, 17)
LESSONS: Place = (445, 17)
COPY_LINK: Place = (1085, 17)
THEME: Place = (1150, 17)
PRESENT: Place = (1210, 17)
ALPHA_AT_ZERO: Place = (14, 98)
SWEEP_AS_CSV: Place = (190, 158)
RACE_AS_CSV: Place = (190, 226)
IMPORT: Place = (1030, 602)
MATRIX_FILE: Place = (590, 351)
ADD: Place = (270, 107)
EMPTY_GROUND: Place = (400, 150)
DEPOT: Place = (657, 285)
RESTORE: Place = (800, 390)


def it_is_small_and_its_program_is_named_by_its_contents(_: Visit) -> None:
    files = [file for file in SITE.rglob("*") if file.is_file()]
    [program] = SITE.glob("petals-*/*.wasm")
    assert program.parent.name in (SITE / "index.html").read_text(encoding="utf-8")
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
    visit.open(PAUSED)
    table = visit.scratch / "entregas de março.csv"
    table.write_text("name,x,y,demand\nDepot,0,0,0\nPadaria,3,4,2\nCafé,-5,1,3\nEscola,2,-6,4\n", encoding="utf-8")
    visit.open_file(table)
    # The dialog asks for the capacity.
    visit.until("the dialog", lambda: visit.script("return document.activeElement.type === 'text'"))
    visit.press("6")
    visit.rest()
    visit.picture("import")
    visit.click(IMPORT)
    run = visit.run_when(lambda run: run["instance"]["name"] != "flower")
    assert "Café" in json.dumps(run["instance"], ensure_ascii=False)
    visit.drop(Path("instances/tiny.vrp"))
    visit.run_when(lambda run: run["instance"]["name"] == "tiny")


def a_picture_downloads_and_is_copied(visit: Visit) -> None:
    visit.open("sample=flower&iterations=30&petals=1")
    # The address is filled in once the run has got there.
    visit.await_address("solver=")
    visit.click(EXPORT)
    visit.click(PICTURES)
    visit.picture("export")
    picture = visit.download(lambda: visit.click(MAP_AS_PNG))
    assert picture.startswith(b"\x89PNG") and len(picture) > 20_000
    (SCREENSHOTS / "downloaded.png").write_bytes(picture)
    visit.click(EXPORT)
    visit.click(TO_THE_CLIPBOARD)
    visit.click(COPY_MAP)
    visit.await_notice("Copied the picture")


def a_copied_link_restores_the_run(visit: Visit) -> None:
    visit.open("sample=clustered&solver=aco-fa&seed=7&petals=1")
    visit.click(ALPHA_AT_ZERO)
    visit.press(Keys.SPACE)
    visit.rest(1.5)
    copied = visit.saved()
    visit.click(COPY_LINK)
    visit.await_notice("Copied a link")
    address = visit.script("return location.href")
    link = visit.clipboard()
    assert link == address and copied["changes"]

    visit.open(link.split("#")[1])
    restored = visit.run_at(copied["iterations"])
    assert all(restored[key] == copied[key] for key in ["instance", "solver", "seed", "changes", "routes"])


def a_damaged_link_leaves_the_page_working(visit: Visit) -> None:
    visit.open("sample=tiny&solver=ac")
    visit.await_notice("This link is incomplete")
    visit.picture("damaged-link")
    assert visit.saved()["instance"]["name"] == "flower"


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


def plotted(visit: Visit, name: str, entry: Place) -> str:
    """The numbers of the plot in Compare or Tune, once it has had time to fill."""
    visit.rest(8)
    visit.picture(name)
    visit.click(EXPORT)
    return visit.download(lambda: visit.click(entry)).decode()


def compare_and_tune_work(visit: Visit) -> None:
    visit.open()
    visit.click(COMPARE)
    assert "strong cone" in plotted(visit, "compare", RACE_AS_CSV)
    visit.click(TUNE)
    assert "mean distance" in plotted(visit, "tune", SWEEP_AS_CSV)


def a_lesson_opens_and_settings_persist(visit: Visit) -> None:
    visit.open()
    visit.click(THEME)
    visit.click(LESSONS)
    visit.picture("lessons")
    visit.open("lesson=2&step=1&petals=1")
    visit.picture("lesson")
    assert visit.saved()["instance"]["name"] == "tiny"
    # Leaving saves the settings again, so they would be the first ones if the page had not read them.
    visit.open()
    assert json.loads(visit.script("return localStorage['petals-settings']"))["theme"] == "Dark"


def a_matrix_file_is_picked_in_the_browser(visit: Visit) -> None:
    visit.open(PAUSED)
    table = visit.scratch / "places.csv"
    table.write_text("name,service\nDepot,0\nFarm,2\nMill,3\n")
    visit.open_file(table)
    visit.click(MATRIX_FILE)
    visit.pick(INPUTS / "matrix-with-names.csv")
    visit.picture("matrix")
    visit.click(IMPORT)
    run = visit.run_when(lambda run: run["instance"]["name"] == "places")
    assert run["instance"]["distances"][1][2] == 3


def files_open_without_user_activation(visit: Visit) -> None:
    """As in Firefox before version 120."""
    visit.forget_everything()
    visit.script("delete Navigator.prototype.userActivation")
    # Writing the page into this window keeps that deletion.
    visit.script("document.write(arguments[0]); document.close()", (SITE / "index.html").read_text(encoding="utf-8"))
    visit.await_start()
    visit.command("o")
    visit.rest()
    visit.picture("old-picker")
    visit.pick(Path("instances/tiny.vrp"))
    visit.await_address("sample=tiny")


def a_damaged_workbook_is_refused_and_the_page_goes_on(visit: Visit) -> None:
    workbook = bytearray((INPUTS / "older-excel.xls").read_bytes())
    # This makes the library that reads it panic.
    workbook[1583] = 1
    file = visit.scratch / "damaged.xls"
    file.write_bytes(workbook)
    visit.open(PAUSED)
    for _ in range(2):
        visit.open_file(file)
        visit.await_notice("its records are damaged")
        visit.picture("damaged-workbook")
        assert visit.saved()["instance"]["name"] == "flower"
        visit.await_notice("flower.petals")


def a_crash_and_a_lost_context_are_reported(visit: Visit) -> None:
    visit.open(PAUSED)
    visit.script(
        "document.getElementById('petals').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()"
    )
    visit.until("the message", lambda: "WebGL context" in visit.text_of("message"))
    visit.picture("lost-context")
    visit.open(PAUSED)
    trap = "throw new WebAssembly.RuntimeError('unreachable')"
    visit.script("document.body.appendChild(document.createElement('script')).text = arguments[0]", trap)
    visit.until("the message", lambda: "internal error" in visit.text_of("message"))
    visit.open(PAUSED)


def the_address_follows_and_a_reload_keeps_the_step(visit: Visit) -> None:
    visit.open("lesson=3&petals=1")
    visit.press(Keys.PAGE_DOWN)
    visit.await_address("#lesson=3&step=2&")
    before = visit.saved()
    visit.reload()
    visit.run_when(lambda run: bool(run["parameters"] == before["parameters"]))
    visit.picture("reloaded-lesson")
    visit.drop(INPUTS / "two-petals.vrp")
    visit.until("a bare address", lambda: visit.script("return location.hash") == "")


def a_reload_offers_the_edits_back(visit: Visit) -> None:
    visit.open(PAUSED)
    visit.click(ADD)
    visit.click(EMPTY_GROUND)
    visit.until("the copy", lambda: visit.script("return Object.values(localStorage).join().includes('recovery')"))
    with visit.another_tab():
        visit.open(PAUSED)
        # An offer of the first tab's work would keep the keys from saving.
        assert len(visit.saved()["instance"]["sites"]) == 50
    visit.reload()
    visit.picture("recovery")
    visit.click(RESTORE)
    assert len(visit.saved()["instance"]["sites"]) == 51


def presenting_ends_by_touch_or_with_the_full_screen(visit: Visit) -> None:
    def is_full() -> bool:
        return bool(visit.script("return document.fullscreenElement !== null"))

    visit.open(PAUSED)
    visit.click(PRESENT)
    visit.until("the full screen", is_full)
    visit.rest()
    visit.picture("presenting")
    width, height = visit.script("return [innerWidth, innerHeight]")
    visit.click((width - 25, height - 20))
    visit.until("the window", lambda: not is_full())
    visit.rest()

    visit.click(PRESENT)
    visit.until("the full screen", is_full)
    # The browser does this on Esc, which WebDriver can send only to the page.
    visit.script("document.exitFullscreen()")
    visit.rest(1.5)
    visit.click(COPY_LINK)
    visit.await_notice("Copied a link")


def a_refused_copy_is_shown_to_be_copied_by_hand(visit: Visit) -> None:
    visit.open(PAUSED)
    visit.script(
        "navigator.clipboard.writeText = () => Promise.reject(new Error()); document.execCommand = () => false"
    )
    visit.click(COPY_LINK)
    visit.await_notice("refused to copy")
    visit.picture("refused-copy")
    assert "#sample=flower&" in visit.script("return document.querySelector('#copying[open] textarea').value")


def a_blocked_download_is_not_called_saved(visit: Visit) -> None:
    # Only in a host of its own origin can the page see its sandbox.
    visit.go_to_frame(visit.course or visit.site, {"src": visit.site, "sandbox": "allow-scripts allow-same-origin"})
    visit.await_start()
    visit.click(ALPHA_AT_ZERO)
    visit.command("s")
    visit.await_notice("forbids downloads")
    visit.picture("blocked-download")
    assert "Saved" not in visit.text_of("notice") and not visit.downloaded()


def a_frame_with_no_origin_says_what_it_lacks(visit: Visit) -> None:
    visit.go_to_frame(visit.course or visit.site, {"src": visit.site, "sandbox": "allow-scripts"})
    visit.until("the advice", lambda: "allow-same-origin" in visit.text_of("message"))


def the_host_is_not_scrolled(visit: Visit) -> None:
    def host_scroll() -> int:
        visit.browser.switch_to.default_content()
        scroll = int(visit.script("return scrollY"))
        visit.browser.switch_to.frame(0)
        return scroll

    course = visit.course or visit.site
    visit.go_to_frame(course, FRAME | {"src": visit.site, "style": "margin-top: 400px"})
    visit.await_start()
    assert host_scroll() == 0
    visit.go_to_frame(course, FRAME | {"src": f"{visit.site}#lesson=3&petals=1"})
    visit.await_start()
    visit.click((700, 17))
    visit.press(Keys.PAGE_DOWN + Keys.END + Keys.SPACE + Keys.ARROW_DOWN)
    visit.await_address("step=2")
    assert host_scroll() == 0


def on_a_tablet(visit: Visit) -> None:
    if not isinstance(visit.browser, webdriver.Chrome) or visit.course:
        return print("  only Chromium emulates one, and only for a whole page")
    screen = {"width": 820, "height": 1180, "deviceScaleFactor": 1, "mobile": True}
    visit.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    visit.open()
    visit.run_when(lambda run: bool(run["iterations"] > 0))
    visit.picture("tablet")
    assert visit.script("return document.documentElement.scrollWidth <= innerWidth")
    visit.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def speed(visit: Visit) -> None:
    """A measurement and not a check, so it runs only when it is named."""
    visit.open("sample=uniform&iterations=100000000&petals=1")
    first, began = visit.saved(), time.monotonic()
    frames = visit.script(
        """return new Promise((resolve) => {
            const times = [];
            const count = (time) => {
                times.push(time);
                time - times[0] < 15000 ? requestAnimationFrame(count) : resolve(times);
            };
            requestAnimationFrame(count);
        })"""
    )
    in_browser = (visit.saved()["iterations"] - first["iterations"]) / (time.monotonic() - began)
    visit.browser.get("about:blank")
    native = petals("solve", "uniform", "--solver", "colony", "--preset", "classroom", "--time", 15, "--threads", 1)
    on_desktop = native["iterations"] / native["seconds"]
    longest = max(later - earlier for earlier, later in zip(frames, frames[1:], strict=False))
    print(f"  {in_browser:.0f} iterations a second, against {on_desktop:.0f}: {in_browser / on_desktop:.2f}")
    print(f"  {len(frames) / 15:.0f} frames a second, the longest {longest:.0f} ms")


def drag(visit: Visit) -> None:
    """Prints how long the page takes to answer a drag of the depot among 100 customers. It asserts no time."""
    town = visit.scratch / "town.json"
    petals("generate", "capacitated", "--customers", 100, "--out", town)
    visit.open(PAUSED)
    visit.drop(town)
    visit.script(TIME_THE_ANSWERS)
    hand = ActionChains(visit.browser, duration=0)
    hand.w3c_actions.pointer_action.move_to_location(*DEPOT)  # type: ignore[no-untyped-call]
    hand.pause(0.5).click_and_hold()
    for _ in range(30):
        hand.move_by_offset(4, 2).pause(0.1)
    hand.release().perform()
    visit.rest()
    visit.picture("drag")
    times = {edit.split(":")[0] for edit in visit.saved()["edits"]}
    assert len(times) > 2, "the run should go on during a drag"
    for name in ("work", "waits"):
        milliseconds = sorted(visit.script(f"return window.{name}"))
        print(f"  {name}: median {milliseconds[len(milliseconds) // 2]:.0f} ms, most {milliseconds[-1]:.0f} ms")


Check = Callable[[Visit], None]
CHECKS: list[Check] = [
    it_is_small_and_its_program_is_named_by_its_contents,
    ants_move_and_a_slider_acts,
    files_open_by_picker_and_by_drop,
    a_picture_downloads_and_is_copied,
    a_copied_link_restores_the_run,
    a_damaged_link_leaves_the_page_working,
    a_seed_gives_the_routes_of_the_desktop,
    compare_and_tune_work,
    a_lesson_opens_and_settings_persist,
    a_matrix_file_is_picked_in_the_browser,
    files_open_without_user_activation,
    a_damaged_workbook_is_refused_and_the_page_goes_on,
    a_crash_and_a_lost_context_are_reported,
    the_address_follows_and_a_reload_keeps_the_step,
    a_reload_offers_the_edits_back,
    presenting_ends_by_touch_or_with_the_full_screen,
    a_refused_copy_is_shown_to_be_copied_by_hand,
    a_blocked_download_is_not_called_saved,
    a_frame_with_no_origin_says_what_it_lacks,
    the_host_is_not_scrolled,
    on_a_tablet,
]


def failures_in(browser_name: str, setting: str, checks: list[Check]) -> list[str]:
    """Goes on after a failure, since one run of the whole workflow is dear."""
    failures = []
    with tempfile.TemporaryDirectory() as scratch:
        downloads = Path(scratch, "downloads")
        downloads.mkdir()
        with BROWSERS[browser_name](downloads) as browser:
            course = serve() if setting == "framed" else None
            visit = Visit(browser, f"{browser_name}-{setting}", serve(), course, downloads, Path(scratch))
            visit.fit_window()
            for check in checks:
                title = f"{visit.name}: {check.__name__.replace('_', ' ')}"
                print(title, flush=True)
                try:
                    visit.forget_everything()
                    check(visit)
                    assert not visit.faults(), visit.faults()
                except Exception:
                    traceback.print_exc()
                    visit.picture(f"failed-{check.__name__}")
                    failures.append(title)
    return failures


def main() -> None:
    by_name = {check.__name__: check for check in [*CHECKS, speed, drag]}
    settings = ["plain", "framed"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checks", nargs="*", metavar="CHECK", help=", ".join(by_name))
    parser.add_argument("--browser", choices=BROWSERS, action="append", help="default: both")
    parser.add_argument("--setting", choices=settings, action="append", help="default: both")
    arguments = parser.parse_args()
    if unknown := set(arguments.checks) - set(by_name):
        parser.error(f"there is no check {', '.join(unknown)}")
    checks = [by_name[name] for name in arguments.checks] or CHECKS

    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    failures = []
    for browser in arguments.browser or BROWSERS:
        for setting in arguments.setting or settings:
            failures += failures_in(browser, setting, checks)
    if failures:
        sys.exit("\n".join(["These failed:", *failures]))


if __name__ == "__main__":
    main()
