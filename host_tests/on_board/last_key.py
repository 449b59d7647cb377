"""Types a job with a pause after each key, and prints what its last key loads, reads and shows."""

import sys

from lunarian.core import loader, tablefile
from lunarian.start import assemble

_, tablefile.folder, flash, keys = sys.argv
session, device = assemble(flash)
device.poll()
for key in keys[:-1]:
    device.press(key)
    while session.idle():
        pass
loader._drop(loader._idle())  # as a short heap would
before, parser, read = set(sys.modules), sys.modules[loader.PARSER], []
value_of = parser.value_of
parser.value_of = lambda key, *rest: read.append(key) or value_of(key, *rest)
device.press(keys[-1])
loaded = sorted(set(sys.modules) - before)
print(loaded, "lunarian.commands.catalogue" in before, read, device.frame[0])
