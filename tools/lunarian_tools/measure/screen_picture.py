"""`python -m lunarian_tools.measure.screen_picture` draws docs/screens.png from real frames."""

from PIL import Image

from lunarian_tools.measure.simulator import play_handheld
from lunarian_tools.paths import CHECKOUT

# The Sodus Bay sight. Each p takes a copy of the model screen's memory.
KEYS = (
    ">set ic=+0.8 eye=2.44m temp=17C pressure=1013hPa lat=43 16.1N lon=76 58.8W\n"
    "p2##pA59188p#70040#17010###p*****60188#####p"
    "CCD3######A59188#A187#p"
)
SCALE, MARGIN, ACROSS = 2, 8, 3
CELL = 128 + MARGIN, 64 + MARGIN


def main() -> None:
    output = play_handheld(KEYS, None, "2025-08-18T11:57:58")
    frames = [bytes.fromhex(row[7:]) for row in output.splitlines() if row.startswith("pixels ")]
    size = CELL[0] * ACROSS + MARGIN, CELL[1] * -(-len(frames) // ACROSS) + MARGIN
    picture = Image.new("RGB", size, "#56606a")
    for number, memory in enumerate(frames):
        left, top = MARGIN + CELL[0] * (number % ACROSS), MARGIN + CELL[1] * (number // ACROSS)
        picture.paste("black", (left - 2, top - 2, left + 130, top + 66))
        for x in range(128):
            for y in range(64):
                if memory[y // 8 * 128 + x] >> y % 8 & 1:
                    picture.putpixel((left + x, top + y), (220, 240, 255))
    scaled = picture.resize((size[0] * SCALE, size[1] * SCALE), Image.Resampling.NEAREST)
    scaled.save(CHECKOUT / "docs/screens.png", optimize=True)


if __name__ == "__main__":
    main()
