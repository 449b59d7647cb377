"""The `help` command."""

from lunarian.almanac.bodies import all_names
from lunarian.commands.request import COMMANDS, SETTINGS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.text.line import LONGEST_LINE, hint, shown, suggestion
from lunarian.text.reply import array, quote

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply

_PURPOSES = (
    "plan the bodies worth using now",
    "lunar time and place, one distance",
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
        lines.append(
            "Write command key=value ..., in up to %d bytes. Also: help~bodies" % LONGEST_LINE
        )
    elif topic == "bodies":
        lines.append(" ".join(all_names()))
    elif topic in COMMANDS:
        lines += [each.replace(" ", ": ", 1) for each in _PURPOSES if each.startswith(topic + " ")]
        keys = (SETTINGS if topic == "set" else COMMANDS[topic][1]) + COMMANDS[topic][2]
        lines += ["%s: %s" % (key, hint(key)) for key in keys]
    else:
        guess = suggestion(topic, list(COMMANDS) + ["bodies"])
        raise Refusal("topic", "'%s' is unknown; %s" % (shown(topic), guess))
    reply.put("commands", array(quote(each.split()[0]) for each in _PURPOSES))
    reply.put("help", (quote(line.replace("~", " ")) for line in lines))
