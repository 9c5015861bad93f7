"""Save a picture of a report, as a wide screen shows it: report_picture.py REPORT.html PICTURE.png [PART]

PART is a CSS selector, such as #explorer for the map and its panel. By default it is the first screen.
"""

import shutil
import sys
from pathlib import Path

from selenium import webdriver

SETTLE = (
    "const check = () => map.node.ariaBusy === 'false' ? arguments[0]() : setTimeout(check, 10); check();"
)


def main(report: str, picture: str, part: str = "") -> None:
    options = webdriver.ChromeOptions()
    for argument in ["--headless=new", "--no-sandbox", "--hide-scrollbars", "--window-size=1400,1100"]:
        options.add_argument(argument)
    service = webdriver.ChromeService(shutil.which("chromedriver"))
    with webdriver.Chrome(options=options, service=service) as browser:
        browser.get(Path(report).resolve().as_uri())
        browser.execute_async_script(SETTLE)
        shown = (
            browser.find_element("css selector", part).screenshot_as_png
            if part
            else browser.get_screenshot_as_png()
        )
    Path(picture).write_bytes(shown)


if __name__ == "__main__":
    main(*sys.argv[1:])
