"""Types a job with a pause after each key, and prints what its last key loads, and its title."""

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
before = set(sys.modules)
device.press(keys[-1])
print(sorted(set(sys.modules) - before), "lunarian.commands.catalogue" in before, device.frame[0])
