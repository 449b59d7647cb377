"""What is up, the three bodies that fix best, and the times of twilight."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, clock_text
from lunarian.handheld.controls.doubts import doubt_pages
from lunarian.handheld.controls.lists import direction_text
from lunarian.handheld.controls.pages import TEXT_ROWS, picture_page, text_pages
from lunarian.handheld.screen import OTHER, Call, Go, Page, Shortcut, controls, draw, jobs
from lunarian.text.phrases import day_text

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.screen import Flow


# Each page's title, and for each row its name, its key in the reply, and whose it is.
_EVENTS = const(
    (
        (
            "Dusk",
            (
                ("Sunset", "sunset", "sun"),
                ("Stars from", "civil_dusk", "civil"),
                ("Horizon till", "nautical_dusk", "nautical"),
            ),
        ),
        (
            "Dawn",
            (
                ("Horizon from", "nautical_dawn", "nautical"),
                ("Stars till", "civil_dawn", "civil"),
                ("Sunrise", "sunrise", "sun"),
            ),
        ),
        ("Moon", (("Rises", "moonrise", "moon"), ("Sets", "moonset", "moon"))),
    )
)
_HALF_A_MINUTE_MS = const(30_000)


def sky(device: "Handheld", reply: "Reply", fields: "dict[str, str]") -> "Flow[None]":
    bodies, best = reply["bodies"], reply["best"]
    doubled = 2 if device.session.settings.get("horizon") == "artificial" else 1
    spots = [
        (each["body"], each["alt_deg"].mas // doubled, each["azimuth_deg"].mas)
        for each in sorted(bodies, key=lambda each: each["magnitude"].value)
        if each["visible"]
    ]
    timing = Shortcut(OTHER, "time", Go(jobs.running.ask, "sky", "time"))
    pages = [picture_page(Call(draw.pictures.sky_card, spots, best), [timing])]
    pages[0].intent = "sight", {}
    for number, name in enumerate(best, 1):
        each = next(each for each in bodies if each["body"] == name)
        figure = (
            degrees_minutes(each["alt_deg"].mas),
            each["limb"] or "",
        )
        rows = ["It bears %s" % direction_text(each["azimuth_deg"].mas)]
        pages.append(Page("%d %s\tpreset" % (number, title(name)), [figure], rows))
        pages[-1].intent = "sight", {"body": name}
    rows = [
        "%s\t%s°  %s"
        % (
            title(name)[:10],
            decimal(altitude * doubled, 0, DEGREE),
            direction_text(azimuth).split()[-1],
        )
        for name, altitude, azimuth in spots
    ]
    for top in range(0, len(rows), TEXT_ROWS):
        pages.append(Page("In sight\tup, bears", (), rows[top : top + TEXT_ROWS]))
    for note in reply.remarks:
        pages += text_pages(device, "Note", note)
    yield Go(controls.pages.show, doubt_pages(device, reply) + pages)


def twilight(device: "Handheld", reply: "Reply", fields: "dict[str, str]") -> "Flow[None]":
    pages, dating = [], [Shortcut(OTHER, "date", Go(jobs.running.ask, "twilight", "date"))]
    for heading, events in _EVENTS:
        # The day is the ship's, but its dusk may be Greenwich's next morning.
        times = [reply[key].ms + _HALF_A_MINUTE_MS for _, key, _ in events if reply[key]]
        rows, day = [], day_text(min(times) if times else reply.details["day"] * DAY_MS)
        for name, key, level in events:
            above = reply["stays_above"][level]
            is_twilight = level in ("civil", "nautical")
            up, down = ("too light", "too dark") if is_twilight else ("stays up", "stays down")
            text = "none" if above is None else up if above else down
            if reply[key]:
                text = clock_text(reply[key].ms + _HALF_A_MINUTE_MS)[: len("00:00")]
            rows.append(name + "\t" + text)
        pages.append(Page("%s, %s\tUTC" % (heading, day), (), rows, dating))
    yield Go(controls.pages.show, doubt_pages(device, reply) + pages)
