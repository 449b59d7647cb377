"""The handheld in its simulator, a key at a time. Every screen that comes up is proofread."""

import json
import re
import subprocess

from lunarian_tools.measure.keying import (
    BODY_ALTITUDE,
    DISTANCE,
    MARK,
    MOON_ALTITUDE,
    OK,
    SERIES,
    enter,
)
from lunarian_tools.measure.simulator import FLOAT32, HEAP_KIB, IMPORT_PATH, LAUNCHERS
from lunarian_tools.paths import TABLES

# The walk-through's day.
MORNING = "2027-03-14T17:40:00"
SETTINGS = "set eye=3m ic=-0.6 temp=18C pressure=1018hPa lat=38 25N lon=41 30W course=75 speed=6"
READINGS = [
    ("17:42:23", BODY_ALTITUDE, "33°52.4'"),
    ("17:43:33", MOON_ALTITUDE, "59°47.3'"),
    ("17:44:53", DISTANCE, "77°35.1'"),
    ("17:46:08", DISTANCE, "77°35.2'"),
    ("17:47:23", DISTANCE, "77°35.9'"),
    ("17:48:38", DISTANCE, "77°41.1'"),  # misread by 5′
    ("17:49:53", DISTANCE, "77°37.0'"),
    ("17:51:08", DISTANCE, "77°37.3'"),
    ("17:52:23", DISTANCE, "77°37.9'"),
    ("17:54:03", MOON_ALTITUDE, "61°45.6'"),
    ("17:55:23", BODY_ALTITUDE, "31°48.0'"),
]
STARS = [
    ("21:34:23", "Sirius", "34°18.1'"),
    ("21:37:23", "Capella", "76°26.3'"),
    ("21:40:23", "Regulus", "33°27.2'"),
]
BEGIN = SERIES + OK

CONSOLE_WORDS = re.compile(
    r"\b(obs|az|Pos|hmoon|hbody|dist|ic|lat|lon|drerror|bodylimb|body2|json)\b|[=~]"
    r"|\b(rework slip|use set|with begin)\b"
)
FAILURES = re.compile(r"screen failed|irmware failed|ran out|Error\b")


class Deck:
    def __init__(self, flash, clock=MORNING, *options, tables=TABLES):
        self.flash, self.presses, self.screens = flash, 0, []
        launcher = LAUNCHERS / "run_handheld.py"
        self._process = subprocess.Popen(
            [FLOAT32, str(HEAP_KIB), launcher, tables, flash, clock, "words", *options],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={"MICROPYPATH": IMPORT_PATH},
        )
        self._await_screen()

    def close(self):
        """As if the power were cut."""
        self._process.kill()
        self._process.communicate()

    def _send(self, text):
        self._process.stdin.write(text.encode())
        self._process.stdin.flush()

    def _await_screen(self):
        """Returns what was printed before it."""
        before = []
        while not (row := self._process.stdout.readline().decode()).startswith("screen: "):
            assert row, before
            before.append(row)
        self.words = row.removeprefix("screen: ").rstrip("\n").split(" | ")
        self.title, self.text = self.words[0], " ".join(self.words)
        self.screens.append(self.text)
        assert not [row for row in before if row.startswith("misprint")], (before, self.text)
        assert not CONSOLE_WORDS.search(self.text), self.screens[-3:]
        assert not FAILURES.search(self.text), self.screens[-3:]
        return before

    def press(self, *keys):
        """`+ss` among the keys waits until so many seconds after the last MARK."""
        for key in re.findall(r"(?:\+\d\d)?\S", "".join(keys).replace(" ", "")):
            self._send(key)
            self.presses += 1
            self._await_screen()
        return self

    def at(self, of_day):
        """Waits until the clock reads that."""
        self._send("@" + of_day)
        return self

    def wait(self, seconds):
        for _ in range(seconds):
            self._send("w")
            self._await_screen()
        return self

    def console(self, line):
        self._send(f">{line} format=json\n?")
        return json.loads("".join(self._await_screen()))

    def pixels(self):
        """The rows of the glass, as strings of 0 and 1."""
        self._send("p?")
        memory = bytes.fromhex(self._await_screen()[0].removeprefix("pixels "))
        return [
            "".join(str(byte >> y % 8 & 1) for byte in memory[y // 8 * 128 :][:128])
            for y in range(64)
        ]

    def entries(self):
        return self.console("log")["entries"]

    def kept(self, name):
        """The file of one of the shelf's lists."""
        path = self.flash / f"{name}.txt"
        return path.read_text() if path.exists() else ""

    def take(self, readings):
        for of_day, kind, angle in readings:
            self.at(of_day).press(MARK, kind, enter(angle))
        return self

    def turn_to(self, words):
        """Through an answer's pages."""
        while words not in self.text:
            assert "# more" in self.words or "# why" in self.words, self.screens[-8:]
            self.press(OK)
        return self

    def pick(self, body):
        """From those suggested, with one key."""
        numbered = [word for word in self.words if word[2:] == body]
        assert numbered or self.words[1] == body, self.text
        return self.press(numbered[0][0] if numbered else OK)
