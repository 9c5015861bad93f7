"""Times a report's frames in headless Chromium while the map is panned and zoomed.

Usage: python bench/report_frames.py plan.html
"""

import shutil
import statistics
import sys
from pathlib import Path

from selenium import webdriver

GESTURE = """
const done = arguments[0];
const times = [];
const step = (now) => {
  times.push(now);
  if (times.length > 300) return done(times.slice(1).map((time, i) => time - times[i]));
  map.pan(4 * Math.cos(times.length / 20), 4 * Math.sin(times.length / 20));
  map.zoom(times.length <= 150 ? 1.015 : 1 / 1.015);
  requestAnimationFrame(step);
};
requestAnimationFrame(step);
"""
FIRST_PICTURE = """
const check = () => (map.node.ariaBusy === "false" ? arguments[0](performance.now()) : setTimeout(check, 10));
check();
"""


def main() -> None:
    options = webdriver.ChromeOptions()
    for argument in ["--headless=new", "--no-sandbox", "--window-size=1440,1000"]:
        options.add_argument(argument)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    service = webdriver.ChromeService(
        shutil.which("chromedriver") or sys.exit("chromedriver is not installed")
    )
    with webdriver.Chrome(options=options, service=service) as browser:
        browser.set_script_timeout(300)
        browser.get(Path(sys.argv[1]).resolve().as_uri())
        first = browser.execute_async_script(FIRST_PICTURE)
        frames = sorted(browser.execute_async_script(GESTURE))
        edges = browser.execute_script("return edgeCount")
    print(f"{edges} edges: first picture after {first / 1000:.1f} s")
    slow = frames[len(frames) * 95 // 100]
    print(f"frames: median {statistics.median(frames):.0f} ms, 95% within {slow:.0f} ms")


if __name__ == "__main__":
    main()
