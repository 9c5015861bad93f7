"""Drives a report in headless Chromium."""

import shutil

import pytest

webdriver = pytest.importorskip("selenium.webdriver")
Keys = webdriver.Keys


def started_browser():
    driver = shutil.which("chromedriver")
    if not driver:
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    for argument in ["--headless=new", "--no-sandbox", "--window-size=1400,1100", "--disable-dev-shm-usage"]:
        options.add_argument(argument)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    with webdriver.Chrome(options=options, service=webdriver.ChromeService(driver)) as chromium:
        yield chromium


class Page:
    def __init__(self, browser, path):
        self.browser = browser
        browser.get(path.as_uri())

    def __getitem__(self, selector):
        return self.browser.find_element("css selector", selector)

    def settle(self):
        self.browser.execute_async_script(
            "const check = () => map.node.ariaBusy === 'false' ? arguments[0]() : setTimeout(check, 10);"
            "check();"
        )

    def pixel(self, name):
        """From the middle of the map."""
        script = "return map.pixelOf(data.names.indexOf(arguments[0])).map((at, i) => at - map.centre[i])"
        return self.browser.execute_script(script, name)

    def click(self, name):
        self.browser.execute_script("element('map').scrollIntoView({block: 'center'})")
        x, y = map(round, self.pixel(name))
        actions = webdriver.ActionChains(self.browser, duration=0)
        actions.move_to_element_with_offset(self["#map"], x, y).click().perform()

    def picture(self):
        self.settle()
        return self["#map"].screenshot_as_png

    @property
    def cost(self):
        return float(self["#cost"].get_attribute("data-cost"))
