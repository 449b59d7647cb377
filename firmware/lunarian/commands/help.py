"""The `help` command."""

from lunarian.almanac.bodies import NAMES
from lunarian.commands.request import COMMANDS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.text.fields import LONGEST_LINE, SETTINGS, hint, shown
from lunarian.text.numbers import nearest
from lunarian.text.reply import array, quote

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply

_PURPOSES = (
    "plan the bodies worth using now",
    "lunar time and place from one distance",
    "begin start a series of readings",
    "obs add a reading to the series",
    "undo take back a reading",
    "cancel give up the series",
    "end time and place from the series",
    "combine cancel index error, two series",
    "accept use the last watch error",
    "sight reduce an altitude",
    "fix position from recent sights",
    "forget drop sights from the fix",
    "almanac a body's place",
    "distances three-hourly, for a day",
    "clear clear a distance, no almanac",
    "gmt time from printed distances",
    "set show or change settings",
    "clock show or set the clock",
    "log show the logbook",
    "erase empty the logbook",
    "selftest check tables and arithmetic",
    "help this, or: help lunar",
)


def run_help(request: "Request", reply: "Reply") -> None:
    topic, lines = request.get("topic", ""), reply.lines
    if not topic:
        for purpose in _PURPOSES:
            lines.append("%-10s%s" % tuple(purpose.split(" ", 1)))
        lines.append("Write command key=value ..., in up to %d bytes. Also: help~bodies" % LONGEST_LINE)
    elif topic == "bodies":
        lines.append(NAMES.strip())
    elif topic in COMMANDS:
        lines += [each.replace(" ", ": ", 1) for each in _PURPOSES if each.startswith(topic + " ")]
        keys = " ".join(COMMANDS[topic][1:]) if topic != "set" else SETTINGS + " ie screen format"
        lines += ["%s: %s" % (key, hint(key)) for key in keys.split()]
    else:
        guess = nearest(topic, list(COMMANDS) + ["bodies"])
        raise Refusal("topic", "'%s' is unknown; did you mean %s?" % (shown(topic), guess))
    reply.put("commands", array(quote(each.split()[0]) for each in _PURPOSES))
    reply.put("help", (quote(line.replace("~", " ")) for line in lines))
