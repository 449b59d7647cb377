"""`make check-m0`: a day may not load so many names that MicroPython needs a further pool."""

import re
import sys

from lunarian_tools.measure.cortex_m0 import emulated_board, has_failed
from lunarian_tools.measure.day import day_script

# Its pools double, from 20 to 1,280. A used heap has no gap for the next.
BUDGET_NAMES = 2540


def main() -> int:
    script = [*day_script(), "free"]
    with emulated_board() as board:
        steps = board.play(script)
    counted = re.search(r"n_qstr=(\d+)", steps[-1].output)
    if has_failed(steps, script) or not counted:
        sys.exit(f"the day failed on Cortex-M0+:\n{steps[-1].output[-800:]}")
    names = int(counted[1])
    print(f"{names:,} names in a day, in a budget of {BUDGET_NAMES:,}")
    return int(names > BUDGET_NAMES)


if __name__ == "__main__":
    sys.exit(main())
