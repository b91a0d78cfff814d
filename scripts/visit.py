"""A student's visit to the web page.

The page is one canvas. So a visit clicks where a control is at 1280×720, and learns what happened from the files that
the page saves, from its address, and from the notices that it gives to screen readers.
"""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webdriver import WebDriver

from browsers import HEIGHT, WIDTH
from solving import Json

SCREENSHOTS = Path("dist/screenshots")
PATIENCE_SECONDS = 90
# egui takes anything longer for holding the button down.
LONGEST_CLICK_MILLISECONDS = 800
TIME_THE_CLICK = """
    addEventListener("pointerdown", () => window.pressed_at = performance.now(), {capture: true, once: true});
    addEventListener("pointerup", () => window.released_at = performance.now(), {capture: true, once: true});
"""
# As docs/web.md gives them.
FRAME = {
    "sandbox": "allow-scripts allow-same-origin allow-downloads allow-modals",
    "allow": "fullscreen; clipboard-write",
}

Place = tuple[int, int]


@dataclass
class Visit:
    browser: WebDriver
    name: str
    site: str
    # The course platform's address, if the page is in its frame.
    course: str | None
    downloads: Path
    scratch: Path

    def script(self, body: str, *arguments: object) -> Any:  # noqa: ANN401
        return self.browser.execute_script(body, *arguments)

    def until(self, what: str, is_so: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_so():
            if time.monotonic() > deadline:
                raise AssertionError(f"waited in vain for {what}")
            time.sleep(0.2)

    def fit_window(self) -> None:
        self.browser.set_window_size(WIDTH, HEIGHT)
        width, height = self.script("return [innerWidth, innerHeight]")
        self.browser.set_window_size(2 * WIDTH - width, 2 * HEIGHT - height)

    def go_to(self, address: str) -> None:
        self.browser.get("about:blank")
        if self.course:
            self.go_to_frame(self.course, FRAME | {"src": address})
        else:
            self.browser.get(address)

    def go_to_frame(self, course: str, attributes: dict[str, str]) -> None:
        self.browser.get(f"{course}course?{urlencode(attributes)}")
        self.browser.switch_to.frame(0)

    def forget_everything(self) -> None:
        self.go_to(f"{self.site}LICENCES.txt")
        self.script("localStorage.clear()")

    def open(self, fields: str = "") -> None:
        self.go_to(f"{self.site}#{fields}" if fields else self.site)
        self.await_start()

    def reload(self) -> None:
        self.script("window.is_old = true; window.onbeforeunload = null; location.reload()")
        self.until("the reload", lambda: not self.script("return window.is_old"))
        self.await_start()

    @contextmanager
    def another_tab(self) -> Iterator[None]:
        first = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        try:
            yield
        finally:
            self.browser.close()
            self.browser.switch_to.window(first)
            if self.course:
                self.browser.switch_to.frame(0)

    def await_start(self) -> None:
        self.until("the page to start", lambda: self.script("return document.getElementById('status')?.hidden"))
        self.script("window.faults = []; addEventListener('error', (event) => faults.push(event.message))")
        # WebDriver can't answer the system's file picker, so it must not open.
        self.script("HTMLInputElement.prototype.click = () => {}")
        self.rest(1)

    def faults(self) -> list[str]:
        """Errors that the page has thrown, and the other hosts that it has called."""
        called = self.script("return performance.getEntriesByType('resource').map((entry) => entry.name)")
        return [*self.script("return window.faults ?? []"), *(url for url in called if not url.startswith(self.site))]

    def text_of(self, element: str) -> str:
        return str(self.script("return document.getElementById(arguments[0]).textContent", element))

    def await_notice(self, text: str) -> None:
        self.until(f"the notice “{text}”", lambda: text in self.text_of("notice"))

    def await_address(self, text: str) -> None:
        self.until(f"“{text}” in the address", lambda: text in self.script("return location.href"))

    def rest(self, seconds: float = 0.7, frames: int = 3) -> None:
        """Waits for a few frames too, which can take longer on a busy machine."""
        time.sleep(seconds)
        for _ in range(frames):
            self.browser.execute_async_script("requestAnimationFrame(arguments[0])")

    def click(self, place: Place) -> None:
        pointing = ActionChains(self.browser, duration=0)
        pointing.w3c_actions.pointer_action.move_to_location(*place)  # type: ignore[no-untyped-call]
        pointing.perform()
        self.rest(0.3)
        # On a busy machine, a slow frame can come between pressing and letting go.
        self.until("a quick click", lambda: self.timed_click() < LONGEST_CLICK_MILLISECONDS)
        self.rest()

    def timed_click(self) -> float:
        self.script(TIME_THE_CLICK)
        ActionChains(self.browser).click().perform()
        self.rest(0)
        return float(self.script("return window.released_at - window.pressed_at"))

    def press(self, keys: str) -> None:
        ActionChains(self.browser).send_keys(keys).perform()
        self.rest(0.3)

    def command(self, key: str) -> None:
        ActionChains(self.browser).key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()

    def picture(self, name: str = "") -> bytes:
        picture = self.browser.get_screenshot_as_png()
        if name:
            (SCREENSHOTS / f"{self.name}-{name}.png").write_bytes(picture)
        return picture

    def downloaded(self) -> list[Path]:
        """Nothing while a download is under way."""
        files = list(self.downloads.iterdir())
        is_partial = any(file.suffix in (".part", ".crdownload") or file.name.startswith(".") for file in files)
        return [] if is_partial else [file for file in files if file.stat().st_size > 0]

    def download(self, action: Callable[[], None]) -> bytes:
        action()
        self.until("a download", self.downloaded)
        [file] = self.downloaded()
        contents = file.read_bytes()
        file.unlink()
        return contents

    def saved(self) -> Json:
        """What Ctrl+S saves: the run on screen."""
        return dict(json.loads(self.download(lambda: self.command("s"))))

    def run_when(self, is_ready: Callable[[Json], bool]) -> Json:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_ready(run := self.saved()):
            assert time.monotonic() < deadline, "the run never got there"
            self.rest()
        return run

    def run_at(self, iterations: int) -> Json:
        return self.run_when(lambda run: bool(run["iterations"] == iterations))

    def pick(self, file: Path) -> None:
        """Answers the file picker that the page has opened."""
        self.until("the picker", lambda: self.browser.find_elements(By.ID, "rfd-input"))
        self.browser.find_element(By.ID, "rfd-input").send_keys(str(file.resolve()))
        self.rest(1.5, frames=12)

    def open_file(self, file: Path) -> None:
        self.command("o")
        self.pick(file)

    def drop(self, file: Path) -> None:
        script = """
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([arguments[1]], arguments[0]));
            document.getElementById("petals").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        """
        self.script(script, file.name, file.read_text())
        self.rest(1.5, frames=12)

    def clipboard(self) -> str:
        """Leaves the page, and pastes into another."""
        self.browser.get("data:text/html,<textarea></textarea>")
        field = self.browser.find_element(By.TAG_NAME, "textarea")
        field.send_keys(Keys.CONTROL, "v")
        return str(field.get_property("value"))
