"""Prints the value of each expression on standard input, or the refusal that it raises."""

import sys

from lunarian.core import tablefile
from lunarian.core.errors import Refusal

tablefile.folder = sys.argv[1]
names = {}
for module in "core.angles core.times core.logs core.trig text.line text.phrases text.json".split():
    exec("from lunarian.%s import *" % module, names)
for module in "refraction triangle interpolation".split():
    exec("from lunarian.navigation.%s import *" % module, names)
exec("from lunarian.navigation import best_error", names)
for line in open(0, "rb"):
    try:
        print(repr(eval(line.decode(), names)))
    except Refusal as refusal:
        print(repr(("refused",) + refusal.args))
