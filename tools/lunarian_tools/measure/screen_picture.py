"""`python -m lunarian_tools.measure.screen_picture` draws the docs' pictures from real frames.

It plays the keys of docs/on-deck.md and docs/clocks-stopped.md. The picture after a block has the
screen that each of its lines leads to, and its alternative text has some words of each screen.
"""

import re
from typing import NamedTuple

from PIL import Image

from lunarian_tools.measure.simulator import play_handheld
from lunarian_tools.paths import CHECKOUT

DOCS = CHECKOUT / "docs"
WIDTH, HEIGHT = 128, 64
SCALE, MARGIN, BEZEL, ACROSS = 2, 8, 2, 3
CASE_COLOUR, LIT_COLOUR = "#56606a", (220, 240, 255)
# Each is a picture of docs/on-deck.md, and a screen's place in it.
README_SCREENS = ("dr", 2), ("plan", 0), ("readings", 1), ("mending", 1), ("sky", 1), ("fix", 1)


class Block(NamedTuple):
    lines: list[str]
    captions: list[str]
    name: str


def blocks(page: str = "on-deck.md") -> list[Block]:
    pattern = r"```keys\n(.*?)```\n\n!\[(.*?)\]\(on-deck/(\w+)\.png\)"
    found = re.findall(pattern, (DOCS / page).read_text(), re.S)
    return [Block(keys.splitlines(), text.split("; "), name) for keys, text, name in found]


def picture_of(frames: list[bytes]) -> Image.Image:
    """Each frame is the screen's memory."""
    across, down = WIDTH + MARGIN, HEIGHT + MARGIN
    size = across * ACROSS + MARGIN, down * -(-len(frames) // ACROSS) + MARGIN
    picture = Image.new("RGB", size, CASE_COLOUR)
    for number, memory in enumerate(frames):
        left, top = MARGIN + across * (number % ACROSS), MARGIN + down * (number // ACROSS)
        glass = left - BEZEL, top - BEZEL, left + WIDTH + BEZEL, top + HEIGHT + BEZEL
        picture.paste("black", glass)
        for x in range(WIDTH):
            for y in range(HEIGHT):
                if memory[y // 8 * WIDTH + x] >> y % 8 & 1:
                    picture.putpixel((left + x, top + y), LIT_COLOUR)
    return picture.resize((size[0] * SCALE, size[1] * SCALE), Image.Resampling.NEAREST).quantize(3)


def _draw_page(page: str) -> dict[str, list[bytes]]:
    """Plays a page's keys from a dead clock, saves its pictures, and returns their frames."""
    day = blocks(page)
    keys = "".join(line + "p" for block in day for line in block.lines)
    rows = play_handheld(keys, None, "unset", "words").splitlines()
    memories = (
        bytes.fromhex(row.removeprefix("pixels")) for row in rows if row.startswith("pixels")
    )
    frames = {block.name: [next(memories) for _ in block.lines] for block in day}
    (DOCS / "on-deck").mkdir(exist_ok=True)
    for name, its_frames in frames.items():
        picture_of(its_frames).save(DOCS / f"on-deck/{name}.png", optimize=True)
    return frames


def main() -> None:
    _draw_page("clocks-stopped.md")
    frames = _draw_page("on-deck.md")
    picture_of([frames[name][at] for name, at in README_SCREENS]).save(
        DOCS / "screens.png", optimize=True
    )


if __name__ == "__main__":
    main()
