"""Drives the site in a headless browser, with the verbs of the desktop window's driver."""

import functools
import http.server
import json
import sys
import threading
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "window"))
from driver import PATIENCE, Window  # noqa: E402

READ_TRACE = """
if (!self.page || !page.app) return "";
return new TextDecoder().decode(page.program.FS.readFile("/trace").subarray(arguments[0]));"""


class Site(http.server.ThreadingHTTPServer):
    """A static host that sends no special headers."""

    def __init__(self, folder, host="127.0.0.1"):
        class Handler(http.server.SimpleHTTPRequestHandler):
            def log_message(self, *_):
                pass

        super().__init__(("127.0.0.1", 0), functools.partial(Handler, directory=folder))
        self.address = f"http://{host}:{self.server_port}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def close(self):
        self.shutdown()
        self.server_close()


class Page(Window):
    def __init__(self, folder, *flags, scale=1):
        self.folder = folder
        self.scale = scale
        options = webdriver.ChromeOptions()
        for flag in ("--headless=new", "--no-sandbox", "--enable-unsafe-swiftshader",
                     "--disable-background-networking", "--disable-component-update",
                     "--window-size=1100,800", f"--force-device-scale-factor={scale}", *flags):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.browser = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        self.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        self.forget()

    def __exit__(self, *_):
        self.browser.quit()

    def forget(self):
        self.frames, self.controls, self.read, self.place, self.buttons = [], {}, 0, (0, 0), 0

    def command(self, name, **arguments):
        return self.browser.execute_cdp_cmd(name, arguments)

    def script(self, text, *arguments):
        return self.browser.execute_script(text, *arguments)

    def open(self, address):
        self.browser.get("about:blank")
        self.forget()
        self.browser.get(address)

    def reload(self):
        """The driver's own would pass over the service worker."""
        self.script("self.page = null; location.reload()")
        self.forget()

    def message(self):
        return self.script("const box = document.getElementById('message');"
                           "return box && box.lastElementChild.hidden === false && box.innerText")

    def await_message(self):
        return WebDriverWait(self.browser, PATIENCE).until(lambda _: self.message())

    def log(self):
        return [entry["message"] for entry in self.browser.get_log("browser")]

    def ending(self):
        return self.message() and f"{self.message()} {self.log()}"

    def read_frames(self):
        text = self.script(READ_TRACE, self.read) or ""
        self.read += len(text.encode())
        for line in text.splitlines():
            self.frames.append(json.loads(line))
            self.controls = self.frames[-1].pop("controls", self.controls)

    def catch_up(self):
        self.browser.execute_async_script("requestAnimationFrame(arguments[0])")

    def mouse(self, kind):
        self.command("Input.dispatchMouseEvent", type=kind, x=self.place[0] / self.scale,
                     y=self.place[1] / self.scale, buttons=self.buttons, clickCount=1,
                     button="left" if self.buttons or kind == "mouseReleased" else "none")
        self.catch_up()

    def move(self, pixel):
        self.place = pixel
        self.mouse("mouseMoved")

    def drag(self, *pixels):
        self.move(pixels[0])
        self.buttons = 1
        self.mouse("mousePressed")
        for pixel in pixels[1:]:
            self.move(pixel)
        self.buttons = 0
        self.mouse("mouseReleased")

    def touch(self, *moments):
        """Each moment has a pixel for each finger."""
        for index, pixels in enumerate([*moments, []]):
            kind = "touchMove" if index and pixels else "touchStart" if pixels else "touchEnd"
            self.command("Input.dispatchTouchEvent", type=kind, touchPoints=[
                {"x": x / self.scale, "y": y / self.scale} for x, y in pixels])
            self.catch_up()

    def press(self, *keys):
        self.wait()
        for key in keys:
            self.browser.switch_to.active_element.send_keys(key)
        self.catch_up()

    def type_line(self, text):
        self.wait(typing=True)
        self.press(text, Keys.ENTER)
        self.wait(typing=False)

    def download(self, pattern):
        deadline = time.monotonic() + PATIENCE
        while not (files := list(self.folder.glob(pattern))):
            if time.monotonic() > deadline:
                raise AssertionError(f"no {pattern}: {self.wait()['notices']} {self.log()}")
            time.sleep(0.05)
        return files[0]
