"""The firmware on real littlefs, laid out as on a Pico: littlefs.py TABLES TRIAL

Commands come on standard input. The findings go out as JSON.
"""

import json
import os
import sys

import vfs

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.core import tablefile
from lunarian.store import volume
from lunarian.store.shelf import Shelf
from lunarian.text.line import split_line

BLOCK = 4096
LISTS = ("settings", "series", "sights", "watch", "findings", "trust", "track", "position")
UNUSED_WATCH_ERROR = "A lunar found the watch"  # which is so, between a lunar and its `accept`


class Flash:
    """NOR flash: erasing sets every bit, and programming can only clear them."""

    def __init__(self, data):
        self.data, self.changes, self.broken = data, [], False

    def readblocks(self, block, buffer, offset=0):
        start = block * BLOCK + offset
        buffer[:] = memoryview(self.data)[start : start + len(buffer)]

    def writeblocks(self, block, buffer, offset=0):
        start = block * BLOCK + offset
        return self._change(
            start, bytes(a & b for a, b in zip(buffer, self.data[start : start + len(buffer)]))
        )

    def _change(self, start, data):
        if self.broken:
            return -5
        self.changes.append((start, data))
        self.data[start : start + len(data)] = data
        return 0

    def ioctl(self, request, block):
        if request == 6:
            return self._change(block * BLOCK, b"\xff" * BLOCK)
        return {4: len(self.data) // BLOCK, 5: BLOCK}.get(request, 0)


def boot(flash):
    try:
        vfs.umount("/flash")
    except OSError:
        pass
    vfs.mount(vfs.VfsLfs2(flash, progsize=256), "/flash")
    return Session(Shelf("/flash"), Clock())


def formatted(blocks):
    flash = Flash(bytearray(b"\xff" * BLOCK * blocks))
    vfs.VfsLfs2.mkfs(flash, progsize=256)
    flash.changes = []
    return flash


def run(session, line):
    return json.loads("".join(session.run(*split_line(line)).json_pieces()))


def stored(session):
    """Everything that a restart must find, part by part."""
    parts = [list(session.shelf.lines(name)) for name in LISTS]
    return parts + [[line and b"".join(line) for line in session.shelf.logbook.records()]]


def cuts(lines):
    flash = formatted(48)
    image, scratch, session = bytearray(flash.data), bytearray(flash.data), boot(flash)
    states, ends = [stored(session)], []
    for line in lines:
        reply = run(session, line)
        assert "error" not in reply and "saved" not in str(reply), reply
        states.append(stored(session))
        ends.append(len(flash.changes))
    lost, count = [], 0
    for number, (start, data) in enumerate(flash.changes):
        command = [n for n, end in enumerate(ends) if number < end][0]
        # The power fails just before this write, and again half way through it.
        for length in (0, len(data) // 2):
            image[start : start + length] = data[:length]
            scratch[:] = image
            session = boot(Flash(scratch))
            found = stored(session)
            whole = all(
                part in either for part, either in zip(found, zip(*states[command : command + 2]))
            )
            reply = run(session, lines[-1])
            alarms = [each for each in reply.get("warnings", ()) if UNUSED_WATCH_ERROR not in each]
            if not whole or alarms or reply.get("entry") != len(found[-1]) + 1:
                lost.append(number)
            count += 1
        image[start : start + len(data)] = data
    return {
        "writes": len(flash.changes),
        "cuts": count,
        "lost": lost,
        "entries": len(states[-1][-1]),
    }


def erases(lines):
    """Of each command, with a rest before it."""
    flash = formatted(48)
    session, counts = boot(flash), []
    for line in lines:
        session.shelf.file_away()
        flash.changes = []
        assert "error" not in run(session, line)
        counts.append(sum(len(data) == BLOCK for _, data in flash.changes))
    return counts


def interrupted(lines):
    """Ctrl-C comes in every block write, and a Pico raises it there unless told not to."""

    class Interruptible(Flash):
        interrupt_key = 3

        def _change(self, start, data):
            if self.interrupt_key == 3:
                raise KeyboardInterrupt
            return super()._change(start, data)

    flash = Interruptible(formatted(48).data)
    volume.kbd_intr = lambda key: setattr(flash, "interrupt_key", key)
    session = boot(flash)
    replies = [run(session, line) for line in lines]
    return {"replies": replies, "writes": len(flash.changes), "key": flash.interrupt_key}


def full(lines):
    """With the firmware's folders, which statvfs counts twice."""
    flash = formatted(44)
    session = boot(flash)
    os.mkdir("/flash/lunarian")
    for number in range(10):
        os.mkdir("/flash/lunarian/folder%d" % number)
    replies = [run(session, line) for line in lines]
    session = boot(flash)
    log = run(session, "log")
    erased = run(session, "erase entries=%d" % log["count"])
    return {"replies": replies, "log": log, "erased": erased, "after": run(session, lines[-1])}


def failing(lines):
    flash = formatted(48)
    session, replies = boot(flash), []
    for line in lines:
        if line in ("break", "mend"):
            flash.broken = line == "break"
        else:
            replies.append(run(session, line))
    session = boot(flash)
    return {
        "replies": replies,
        "log": run(session, "log"),
        "series": session.shelf.lines("series"),
        "files": os.listdir("/flash"),
    }


tablefile.folder = sys.argv[1]
print(json.dumps(globals()[sys.argv[2]](sys.stdin.read().splitlines())))
