"""Times the site beside the desktop program. The arguments are its folder and the program."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from page import Page, Site
from driver import Screen, Window

RUNS = 3
GALLERY = ("demo", "double-slit", "harbour", "doppler")


def figures(window, launched):
    """The seconds to the first picture of the wave, and those that the solver has worked."""
    last = window.wait_until_solved()
    first = next(frame for frame in window.frames if frame["up_to_date"])
    return first["end"] - launched, last["solve_seconds"]


def on_desktop(binary, link):
    with tempfile.TemporaryDirectory() as home, Screen(1100, 660) as screen:
        with Window(binary, screen, Path(home), link) as window:
            return figures(window, window.launched)


def in_browser(page, link):
    page.open("about:blank")
    launched = time.time()
    page.browser.get(link)
    return figures(page, launched)


def main():
    site = Site(Path(sys.argv[1]))
    with tempfile.TemporaryDirectory() as folder, Page(Path(folder)) as page:
        for name in GALLERY:
            link = f"{site.address}?trace#gallery={name}&time=1"
            runs = [(*on_desktop(Path(sys.argv[2]).resolve(), link), *in_browser(page, link))
                    for _ in range(RUNS)]
            picture, solve, web_picture, web_solve = map(statistics.median, zip(*runs))
            print(f"{name}: first picture {web_picture:.2f} s against {picture:.2f} s "
                  f"({web_picture / picture:.1f} times); solve {web_solve:.2f} s against "
                  f"{solve:.2f} s ({web_solve / solve:.1f} times)")


if __name__ == "__main__":
    main()
