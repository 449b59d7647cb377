"""`make pico UF2=file`: flashes an emulated Pico that runs stock MicroPython, and times it."""

import argparse
import json
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from pathlib import Path
from tempfile import TemporaryDirectory

from lunarian.store.shelf import Shelf
from lunarian_tools.errors import UserError
from lunarian_tools.measure import keying
from lunarian_tools.measure.cortex_m0 import FAULT
from lunarian_tools.measure.day import SODUS_BAY, day_script
from lunarian_tools.measure.emulator.operator import PRESS_MS, Operator
from lunarian_tools.measure.emulator.processor import STACK_BYTES, Processor
from lunarian_tools.measure.emulator.serial_port import run_with_port
from lunarian_tools.measure.simulator import ask, console_text, play_handheld
from lunarian_tools.paths import CHECKOUT

STACK_TARGET_BYTES = 6500
_LUNAR_TARGET_MS = 600
_YEARS = "2025-2027"  # of the walk-through and the day. Emulated USB is slow
_FORMATTING_MS = 500
_LATER_LUNARS = 2  # in one of which littlefs rewrites its folder
_LUNARS_IN_HISTORY = 30
_LUNARS_AFTER_HISTORY = 8  # enough for the logbook to take a new block, and the folder too
_DAYS_COMMANDS = ("noon", "twilight", "sky", "identify", "compass", "check")
_PRESS_PERIOD_MS = 173  # out of step with the keypad's timer
_KEEPING_PROGRAM = """
from lunarian.store.shelf import Shelf
for name, lines in %r.items():
    Shelf(".").keep(name, lines)
"""
_BUSY_PROGRAM = """
from lunarian.core.loader import load_for_good
from time import sleep_ms
session, _ = load_for_good("lunarian.start").assemble(".")
split_line = load_for_good("lunarian.text.line").split_line
keypad, heard = session.parts.keypad(), ""
print("start")
for line in %r:
    session.run(*split_line(line))
    while press := keypad.next_press():
        heard += press.key
print("stop")
sleep_ms(400)
while press := keypad.next_press():
    heard += press.key
print("heard", heard)
"""


@dataclass
class Figure:
    """The worst of some measurements."""

    what: str
    target: float | None
    unit: str
    worst: float | None = None
    where: str = ""

    def note(self, value: float, where: str) -> None:
        if self.worst is None or value > self.worst:
            self.worst, self.where = value, where

    def is_missed(self) -> bool:
        return self.worst is not None and self.target is not None and self.worst > self.target

    def _text(self, value: float | None) -> str:
        if value is None:
            return ""
        return f"{value / 1000:.2f} s" if self.unit == "ms" else f"{value:,.0f} {self.unit}"

    def row(self) -> str:
        target = self._text(self.target) + (", missed" if self.is_missed() else "")
        return f"| {self.what} | {self._text(self.worst)} | {self.where} | {target} |"


@dataclass
class Trial:
    firmware: Path
    flash: bytes
    figures: dict[str, Figure] = field(default_factory=dict)

    def note(self, what: str, value: float, target: float | None, where: str = "") -> None:
        unit = {"deepest C stack": "bytes", "presses lost": "presses"}.get(what, "ms")
        self.figures.setdefault(what, Figure(what, target, unit)).note(value, where)

    def note_stack(self, operator: Operator, where: str) -> int:
        used = operator.processor.deepest_stack()
        if used >= STACK_BYTES:
            raise RuntimeError(f"{where}: the stack ran into the heap")
        self.note("deepest C stack", used, STACK_TARGET_BYTES, where)
        return used

    def switch_on(self, flash: bytes | None = None) -> Operator:
        operator = Operator(self.firmware, flash or self.flash, keying.CLOCK_UTC)
        self.note("power-on to the prompt", operator.start_ms, 1000)
        _progress("power-on", operator.start_ms, self.note_stack(operator, "power-on"))
        return operator

    def type(self, operator: Operator, line: str) -> tuple[str, float]:
        text, ms = operator.type(line)
        if FAULT.search(text):
            raise RuntimeError(f"{line}\n{text}")
        _progress(line, ms, self.note_stack(operator, f"`{line.split()[0]}`"))
        return text, ms

    def key_in(self, operator: Operator, keys: str, name: str) -> float:
        """Returns the wait after the last key."""
        keys = keys.replace(" ", "")
        for count, key in enumerate(keys, 1):
            echo_ms, done_ms = operator.press(key)
            where = f"{name}, key {count}"
            self.note("a key to its echo", echo_ms, 100, where)
            step = f"{where} ({key}): echo {echo_ms:.0f} ms"
            _progress(step, done_ms, self.note_stack(operator, where))
        return done_ms


def _progress(step: str, ms: float, stack_bytes: int) -> None:
    print(f"{ms:7.0f} ms {stack_bytes:5} bytes  {step[:60]}", file=sys.stderr, flush=True)


def _flashed(firmware: Path) -> bytes:
    """By the real `lunarian flash`. The flash is kept, so the next run copies only what differs."""
    kept = CHECKOUT / "build/pico" / f"{firmware.stem}.flash"
    processor = Processor(firmware, kept.read_bytes() if kept.exists() else None)
    processor.run(_FORMATTING_MS)
    lunarian = [sys.executable, "-m", "lunarian_tools.measure.emulator.patient"]
    if run_with_port(processor, [*lunarian, "flash", "--years", _YEARS, "--port"]):
        raise RuntimeError("lunarian flash failed")
    kept.parent.mkdir(exist_ok=True)
    kept.write_bytes(processor.flash())
    return processor.flash()


def _walkthrough_lines() -> list[str]:
    return re.findall(r"^> (.+)", (CHECKOUT / "docs/walkthrough.md").read_text("utf-8"), re.M)


def _walkthrough(trial: Trial) -> None:
    operator, lines = trial.switch_on(), _walkthrough_lines()
    said = ""
    for line in lines:
        text, ms = trial.type(operator, line)
        trial.note("a command of the walk-through, loading too", ms, None, f"`{line.split()[0]}`")
        said += text
    expected = console_text("".join(f"{line}\n" for line in lines).encode())
    if said != expected:
        pairs = zip(said.splitlines(), expected.splitlines(), strict=False)
        raise RuntimeError(
            f"the board differs from the desktop: {next(p for p in pairs if p[0] != p[1])}"
        )


def _set_up(trial: Trial) -> bytes:
    """The flash, with the settings that the keypad's jobs need."""
    operator = trial.switch_on()
    for line in keying.SETUP_LINES:
        trial.type(operator, line)
    return operator.processor.flash()


def _keypad(trial: Trial) -> None:
    set_up = _set_up(trial)
    for name, keys in keying.JOBS.items():
        operator = trial.switch_on(set_up)
        wait_ms = trial.key_in(operator, keys, name)
        target_ms = _LUNAR_TARGET_MS if name == "lunar" else None
        trial.note(f"last key of a {name} to its answer, from power-on", wait_ms, target_ms)
        text, _ = trial.type(operator, "log format=json")
        with TemporaryDirectory() as scratch:
            ask(keying.SETUP_LINES, Path(scratch))
            play_handheld(keys, Path(scratch), keying.CLOCK_UTC)
            (expected,) = ask(["log"], Path(scratch))
        found, wanted = (
            [(e["command"], e["inputs"], e.get("obs")) for e in log["entries"]]
            for log in (json.loads(text), expected)
        )
        if not found or found != wanted:
            raise RuntimeError(f"the keypad's {name} logged {found}, and on the desktop {wanted}")
        for _ in range(_LATER_LUNARS if name == "lunar" else 0):
            wait_ms = trial.key_in(operator, keying.HOME + keys, "later lunar")
            trial.note("last key of a later lunar to its answer", wait_ms, target_ms)
        operator = trial.switch_on(operator.processor.flash())  # a used flash is slower
        if name == "fix":
            trial.type(operator, "fix")  # it opens the almanac from deep in the stack


def _history(trial: Trial) -> None:
    """The lists of watch errors are full, and the keys get no rest in which to file a lunar."""
    lunars = [SODUS_BAY.replace(":58:00", f":58:{n + 1:02}") for n in range(_LUNARS_IN_HISTORY)]
    with TemporaryDirectory() as scratch:
        ask(lunars, Path(scratch))
        lists = {name: Shelf(scratch).lines(name) for name in ("watch", "findings")}
    operator = trial.switch_on(_set_up(trial))
    if FAULT.search(printed := operator.run(_KEEPING_PROGRAM % lists)):
        raise RuntimeError(printed)
    operator = trial.switch_on(operator.processor.flash())
    for _ in range(_LUNARS_AFTER_HISTORY):
        wait_ms = trial.key_in(operator, keying.HOME + keying.JOBS["lunar"], "full history")
        trial.note("last key of a lunar, with a full history", wait_ms, _LUNAR_TARGET_MS)
    trial.switch_on(operator.processor.flash())


def _presses(trial: Trial) -> None:
    lines = [*keying.SETUP_LINES, SODUS_BAY, "selftest", *[SODUS_BAY] * 6]
    pressed, printed = trial.switch_on().run_while_pressing(
        _BUSY_PROGRAM % lines, "123A456B789C*0#D", _PRESS_PERIOD_MS
    )
    if not (heard := re.search(r"heard (\S*)", printed)):
        raise RuntimeError(printed)
    matches = SequenceMatcher(None, pressed, heard[1], autojunk=False).get_matching_blocks()
    wrong = max(len(pressed), len(heard[1])) - sum(match.size for match in matches)
    trial.note("presses lost", wrong, 0, f"of {len(pressed)} of {PRESS_MS} ms, while busy")


def _commands(trial: Trial) -> None:
    operator, day = trial.switch_on(), day_script()
    trial.type(operator, day[0])
    for line in day:
        if (command := line.split()[0]) in _DAYS_COMMANDS:
            trial.type(operator, line)
            text, ms = trial.type(operator, line)
            if "Warning" in text:
                trial.note(f"naming a slip in `{command}`", ms, 3000)
            else:
                trial.note(f"`{command}`, once loaded", ms, 1000)


def _with_slip(lines: list[str], last: str, right: str, wrong: str) -> list[str]:
    """The lines up to a command, with a slip in each that has the right text."""
    taken = lines[: lines.index(last) + 1]
    slipped = [line.replace(right, wrong) for line in taken if not line.startswith("plan")]
    if not any(right in line for line in taken):
        raise RuntimeError(f"the walk-through no longer has {right}")
    return slipped


def _slips(trial: Trial) -> None:
    lines = _walkthrough_lines()
    settings = [line for line in lines[: lines.index("fix")] if line.startswith("set")]
    sights = [line for line in lines if line.startswith("sight")]
    cases = {
        "lunar": [SODUS_BAY.replace("dist=59 18.8", "dist=58 18.8")],
        "series": _with_slip(lines, "end", "begin body=sun limb=near", "begin body=sun limb=far"),
        "fix": _with_slip([*settings, *sights, "fix"], "fix", "body=capella", "body=pollux"),
    }
    for name, slipped in cases.items():
        operator = trial.switch_on()
        for line in slipped:
            text, ms = trial.type(operator, line)
        if "rework" not in text:
            raise RuntimeError(f"the slip in the {name} was not named:\n{text}")
        trial.note(f"naming a slip in a {name}, loading too", ms, 3000)


def _keypad_slips(trial: Trial) -> None:
    set_up = _set_up(trial)
    for name, keys in keying.SLIPPED_JOBS.items():
        operator = trial.switch_on(set_up)
        wait_ms = trial.key_in(operator, keys, f"{name} with a slip")
        trial.note(f"last key of a {name} with a slip, from power-on", wait_ms, None)
        if "Doubted" not in trial.type(operator, "log last=1")[0]:
            raise RuntimeError(f"the slip in the keypad's {name} was not doubted")


def _day(trial: Trial) -> None:
    operator = trial.switch_on()
    for line in day_script():
        if line.startswith("keys "):
            trial.key_in(operator, line.removeprefix("keys "), f"`{line[:9]}`")
        else:
            trial.type(operator, line)
    for line in keying.SETUP_LINES:
        trial.type(operator, line)
    for _ in range(_LATER_LUNARS):
        wait_ms = trial.key_in(operator, keying.HOME + keying.JOBS["lunar"], "after the day")
        trial.note("last key of a lunar, after all the day's code", wait_ms, _LUNAR_TARGET_MS)


_PARTS: dict[str, Callable[[Trial], None]] = {
    "walkthrough": _walkthrough,
    "keypad": _keypad,
    "history": _history,
    "presses": _presses,
    "commands": _commands,
    "slips": _slips,
    "keypad-slips": _keypad_slips,
    "day": _day,
}


def run_parts(trial: Trial, names: list[str]) -> bool:
    """Prints the table, and says whether all went well. One part's fault does not stop the rest."""
    faults = []
    for name in names:
        try:
            _PARTS[name](trial)
        except (RuntimeError, UserError) as fault:
            faults.append(f"{name} failed: {fault}")
    print("\n| on a stock Pico, in emulation | worst | where | target |\n|---|---|---|---|")
    print(*(figure.row() for figure in trial.figures.values()), *faults, sep="\n")
    return not faults and not any(figure.is_missed() for figure in trial.figures.values())


def main() -> int:
    parser = argparse.ArgumentParser(prog="make pico", description=__doc__)
    parser.add_argument("uf2", type=Path, metavar="UF2", help="RPI_PICO's, from micropython.org")
    parser.add_argument("parts", nargs="*", help=f"some of: {', '.join(_PARTS)}")
    options = parser.parse_args()
    if not options.uf2.is_file() or not options.uf2.read_bytes().startswith(b"UF2\n"):
        parser.error("UF2: expected the .uf2 file from micropython.org/download/RPI_PICO")
    if not set(options.parts) <= set(_PARTS):
        parser.error(f"ARGS: expected some of: {', '.join(_PARTS)}")
    try:
        trial = Trial(options.uf2, _flashed(options.uf2))
    except RuntimeError as fault:
        sys.exit(str(fault))
    return 0 if run_parts(trial, options.parts or list(_PARTS)) else 1


if __name__ == "__main__":
    sys.exit(main())
