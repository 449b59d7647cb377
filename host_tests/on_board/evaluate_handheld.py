"""Prints the value of each expression on standard input, given the handheld's canvas."""

import sys

from lunarian.core import tablefile

tablefile.folder = sys.argv[1]

from lunarian.handheld.draw import prose  # noqa: E402
from lunarian.handheld.draw.canvas import Canvas  # noqa: E402

canvas = Canvas()


def drawn(font, text):
    canvas.clear()
    canvas.write(text, 0, 0, font)
    strips = [canvas.pixels[at : at + 16] for at in (0, 128, 256)]
    return ["".join(str(byte >> y & 1) for byte in strip) for strip in strips for y in range(8)]


def figure_height(digits, unit):
    canvas.clear()
    canvas.figure(digits, unit, 0)
    strips = [canvas.pixels[at : at + 128] for at in (0, 128)]
    return sum(any(byte >> y & 1 for byte in strip) for strip in strips for y in range(8))


names = {"prose": prose, "canvas": canvas, "drawn": drawn, "figure_height": figure_height}
for line in open(0, "rb"):
    print(repr(eval(line.decode(), names)))
