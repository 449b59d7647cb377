"""`make check-m0`: Cortex-M0+ code and the desktop's float32 build must print the same digits."""

import sys
from random import Random

from lunarian_tools.measure.cortex_m0 import emulated_board
from lunarian_tools.measure.sights import SERIES_PLAN, random_scene, settings_text
from lunarian_tools.measure.simulator import console_text

SIGHTS = 50


def main() -> int:
    random, lines = Random(1), ["set format=json"]
    for number in range(SIGHTS):
        scene = random_scene(random, lowest_deg=9)
        kinds = ("hmoon hbody", "hmoon hbody", "hmoon hbody", "hmoon", "")[number % 5]
        lines.append(
            scene.lunar_line(random.randint(-600, 600), scene.dr(random, 5), kinds) + " work=on"
        )
        if number % 10 == 0:
            lines += scene.series_lines(scene.readings(SERIES_PLAN), 100, scene.dr(random, 5))
            lines.append(f"plan time={scene.utc} {settings_text(scene.observer)}")
    desktop = console_text("".join(f"{line}\n" for line in lines).encode()).splitlines()
    with emulated_board() as board:
        emulated = [step.output.strip() for step in board.play(lines)[1:]]
    differing = [each for each in zip(lines, desktop, emulated, strict=True) if each[1] != each[2]]
    for line, on_desktop, on_board in differing[:3]:
        print(f"{line}\ndesktop:   {on_desktop}\nCortex-M0+: {on_board}\n")
    answered = sum('"worksheet"' in reply for reply in emulated)
    print(
        f"{answered} of {SIGHTS} sights answered; {len(differing)} of {len(lines)} replies differ"
    )
    return int(bool(differing) or answered < SIGHTS)


if __name__ == "__main__":
    sys.exit(main())
