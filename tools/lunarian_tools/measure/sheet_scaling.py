"""Time and memory of `lunarian reduce` as the rows grow."""

import subprocess
import sys
import time
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from lunarian_tools.paths import CHECKOUT


def scaling_text() -> str:
    header, *rows = (CHECKOUT / "host_tests/cases/lunars.csv").read_text().splitlines()
    lines = ["| `lunarian reduce` to JSON | time | peak memory |", "|---|---|---|"]
    with TemporaryDirectory() as scratch:
        sheet = Path(scratch, "sights.csv")
        for count in (100, 1000, 10_000):
            sheet.write_text("\n".join([header, *islice(cycle(rows), count)]))
            command = [
                sys.executable,
                "-m",
                "lunarian_tools",
                "reduce",
                str(sheet),
                "-o",
                f"{scratch}/out.json",
            ]
            start = time.perf_counter()
            # From /proc, because getrusage would give this process's peak at the fork.
            child = subprocess.Popen(command)
            peak_kib = 0
            while child.poll() is None:
                status = Path(f"/proc/{child.pid}/status").read_text()
                peak_kib = max(
                    [
                        peak_kib,
                        *(
                            int(row.split()[1])
                            for row in status.splitlines()
                            if row.startswith("VmHWM")
                        ),
                    ]
                )
                time.sleep(0.005)
            if child.returncode:
                raise RuntimeError("lunarian reduce failed")
            seconds = time.perf_counter() - start
            lines.append(f"| {count:,} rows | {seconds:.1f} s | {peak_kib / 1024:.0f} MiB |")
    return "\n".join(lines)
