"""`reduce --plot`: residuals against time."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure

from lunarian_tools.errors import UserError
from lunarian_tools.sheets.reducing import Result

_MARKERS = {"distance": "o", "altitude": "^", "left out": "x", "lunar": "s", "intercept": "D"}
_LABELS = {"lunar": "single lunar, were the watch right"}
_MOST_PANELS = 6


def _points(result: Result) -> Iterable[tuple[str, str, float]]:
    reply = result.reply
    if result.command == "end":
        for number, (obs, residual) in enumerate(
            zip(result.obs, reply["residuals_arcmin"], strict=True), 1
        ):
            kind = "distance" if "dist" in obs else "altitude"
            yield "left out" if number in reply["rejected"] else kind, obs["time"], residual
    elif result.command in ("lunar", "sight"):
        kind, key = (
            ("lunar", "error_arcmin")
            if result.command == "lunar"
            else ("intercept", "intercept_nm")
        )
        yield kind, reply["utc"], reply[key]


def plot_residuals(results: list[Result], path: Path) -> None:
    """A panel for each series, if there are few, since their minutes would vanish among days."""
    good = [result for result in results if not result.error]
    apart = sum(result.command == "end" for result in good) < _MOST_PANELS
    panels: dict[str, dict[str, list[tuple[float, float]]]] = defaultdict(lambda: defaultdict(list))
    for result in good:
        title = {"lunar": "Single lunars", "sight": "Altitude sights"}.get(result.command, "Series")
        if result.command == "end" and apart:
            title = f"Series at line {result.line}: {result.reply['body']}"
        for kind, time, residual in _points(result):
            panels[title][kind].append((date2num(datetime.fromisoformat(time)), residual))  # type: ignore[no-untyped-call]
    if not panels:
        raise UserError("--plot: no row was reduced, so there is nothing to draw")
    figure = Figure(figsize=(8, 0.5 + 2.6 * len(panels)), layout="constrained")
    for axes, title in zip(figure.subplots(len(panels), squeeze=False)[:, 0], panels, strict=True):
        for kind, points in panels[title].items():
            colour = f"C{list(_MARKERS).index(kind) + (kind == 'left out')}"
            label = _LABELS.get(kind, kind)
            axes.scatter(
                *zip(*points, strict=True), marker=_MARKERS[kind], color=colour, label=label
            )
        locator = AutoDateLocator()  # type: ignore[no-untyped-call]
        axes.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
        times = [time for points in panels[title].values() for time, _ in points]
        margin_days = max((max(times) - min(times)) / 20, 1 / 1440)
        axes.set(
            title=title,
            ylabel="residual (′)",
            xlim=(min(times) - margin_days, max(times) + margin_days),
        )
        axes.axhline(0, color="grey", linewidth=0.6)
        axes.legend(fontsize="small")
    try:
        figure.savefig(path)
    except ValueError:
        raise UserError(
            f"--plot: {path} has no known ending; expected .png, .svg or .pdf"
        ) from None
