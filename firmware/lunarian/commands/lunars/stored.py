"""Reads the series that is kept on flash as requests and readings."""

from lunarian.commands.request import Request
from lunarian.core.compat import TYPE_CHECKING
from lunarian.store.series import fields_in

if TYPE_CHECKING:
    from lunarian.commands.state import State
    from lunarian.navigation.reading import Reading


def stored_request(session: "State", line: str, command: str = "obs") -> Request:
    """Returns a line of a series as a request, which has none of today's settings."""
    request = Request(session, command, {}).changed(fields_in(line))
    request.settings = {}
    return request


def series_of(session: "State") -> "tuple[Request, list[Reading]]":
    """Returns the open series' `begin` and its readings. The session keeps them once parsed."""
    lines = session.open_series()
    parsed_lines, begin, readings = session.parsed_series or (None, None, [])
    if parsed_lines is not lines or begin is None or len(readings) != len(lines) - 1:
        begin = stored_request(session, lines[0], "begin")
        readings = [stored_request(session, line).reading() for line in lines[1:]]
        session.parsed_series = lines, begin, readings
    return begin, readings
