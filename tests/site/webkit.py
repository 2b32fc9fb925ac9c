"""Drive WebKitGTK, which has the engine of Safari, on a display that no one sees."""

import os
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path

from selenium.webdriver.webkitgtk.options import Options
from selenium.webdriver.webkitgtk.service import Service
from selenium.webdriver.webkitgtk.webdriver import WebDriver

PACKAGES = "webkit2gtk-driver libwebkit2gtk-4.1-0 xvfb"


def find_webkit():
    """Return the browser's program, or None if it, its driver or Xvfb is missing."""
    if shutil.which("WebKitWebDriver") and shutil.which("Xvfb"):
        return next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"), None)
    return None


@contextmanager
def driving(program, width, height):
    """Yield a driver, whose ``display`` names the X display that it draws on."""
    with ExitStack() as stack:
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{width}x{height}x24"]
        screen = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        stack.callback(screen.terminate)
        display = f":{int(screen.stdout.readline())}"
        settings = {
            "DISPLAY": display,
            "GDK_BACKEND": "x11",
            "NO_AT_BRIDGE": "1",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
        }
        options = Options()
        options.binary_location = str(program)
        options.add_argument("--automation")
        driver = stack.enter_context(WebDriver(options, Service(env=os.environ | settings)))
        driver.set_window_rect(0, 0, width, height)
        driver.display = display
        yield driver
