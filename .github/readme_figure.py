"""Play the welcome's game in Chromium, and keep it as the README's moving picture."""

import hashlib
import io
from html import escape
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from PIL import Image
from PIL.PngImagePlugin import PngInfo
from playwright.sync_api import sync_playwright

from skirent.display.explorers.moving import MIME_TYPE
from skirent.publish.chromium import find_chromium
from skirent.publish.theme.assets import FACES, FAMILIES
from skirent.publish.theme.explorers import inks

PICTURE = Path(__file__).with_name("welcome.png")
BOOK = PICTURE.resolve().parents[1] / "book"
SCRIPTS = ("draw.js", "plots.js", "boards.js", "explorers.js")
STEP, PAUSE, PLAYS = 220, 2600, 4  # the first two in milliseconds


def page_with(game: str) -> str:
    """Return a page that holds the game alone, so that the book need not be built."""
    fonts = "".join(
        f'@font-face {{font-family: "{family}"; src: url({path.as_uri()});'
        f"font-style: {look.split()[0]}; font-weight: {look.split()[1]}}}"
        for family, package in FAMILIES.items()
        for face, look in FACES.items()
        for path in Path(str(files(package))).glob(f"files/*-{face}.ttf")
    )
    static = (BOOK / "_static").as_uri()
    scripts = "".join(f'<script src="{static}/{name}"></script>' for name in SCRIPTS)
    return f"""<!doctype html><meta charset="utf-8">
        <link rel="stylesheet" href="{static}/page.css">
        <link rel="stylesheet" href="{static}/explorers.css">
        <style>{fonts} .explorer {{padding: 20px; width: 840px}} .explorer-hint {{display: none}}
        .explorer-live :focus-visible {{outline: none}}</style>
        <div class="explorer" data-explorer="{escape(game)}"></div><script>{inks()}</script>
        {scripts}"""


def film(game: str) -> list[Image.Image]:
    """Walk the buying day from plain trust's to Algorithm 1's."""
    chromium = find_chromium()
    if chromium is None:
        raise SystemExit("The welcome's game has changed. Install Chromium to picture it again.")
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        (file := Path(folder, "game.html")).write_text(page_with(game), encoding="utf-8")
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(device_scale_factor=2, reduced_motion="reduce")
        page.goto(file.as_uri())
        page.wait_for_selector(".moved")
        page.evaluate("document.fonts.ready")
        handle, figure = page.get_by_label("Buying day"), page.locator(".explorer")
        goal, shots = page.get_by_role("button", name="Algorithm 1"), [figure.screenshot()]
        while goal.get_attribute("aria-pressed") != "true":
            handle.press("ArrowRight")
            shots.append(figure.screenshot())
    return with_one_palette([Image.open(io.BytesIO(shot)).convert("RGB") for shot in shots])


def with_one_palette(frames: list[Image.Image]) -> list[Image.Image]:
    """Make the file smaller. Three frames between them hold every colour."""
    width, height = frames[0].size
    sample = Image.new("RGB", (width, 3 * height))
    for row, frame in enumerate((*frames[:2], frames[-1])):
        sample.paste(frame, (0, row * height))
    palette = sample.quantize(method=Image.Quantize.MAXCOVERAGE)
    return [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]


def main() -> None:
    cells = nbformat.read(BOOK / "welcome.ipynb", as_version=4).cells
    shown = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    game = next(data[MIME_TYPE] for data in shown if MIME_TYPE in data)
    # The picture records which game it shows, so it is taken again only when that changes.
    digest, notes = hashlib.sha256(game.encode()).hexdigest(), PngInfo()
    if PICTURE.exists() and Image.open(PICTURE).info.get("game") == digest:
        return
    notes.add_text("game", digest)
    first, *others = film(game)
    durations = [PAUSE, *[STEP] * (len(others) - 1), PAUSE]
    first.save(
        PICTURE, save_all=True, append_images=others, duration=durations, loop=PLAYS, pnginfo=notes
    )


if __name__ == "__main__":
    main()
