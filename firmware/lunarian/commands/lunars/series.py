"""The `end` command: reduces the series that `obs` collected.

series_case.py works it. A Pico cannot hold that code beside a long series and the words for its
answer, so nothing here keeps it once the logging begins.
"""

from lunarian.commands.lunars.keeping import keep
from lunarian.core.compat import TYPE_CHECKING
from lunarian.store.series import StoredSeries

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


def run_end(request: "Request", reply: "Reply") -> None:
    from lunarian.commands.lunars.series_case import work_series

    found = work_series(request, reply)
    del work_series
    session, stored = request.session, StoredSeries(request.session.shelf)
    if keep(session, found, reply, stored.obs_lines()):
        stored.end()
        session.parsed_series = None
    else:
        reply.doubt("series.stays_open")
