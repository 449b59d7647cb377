"""The docs say what the product does."""

import re

import pytest

from lunarian.commands.request import COMMANDS, SETTINGS
from lunarian_tools.measure.simulator import console_text
from lunarian_tools.paths import CHECKOUT

PAGES = [CHECKOUT / "README.md", *CHECKOUT.glob("docs/*.md"), CHECKOUT / "tables/README.md"]


@pytest.mark.parametrize("page", ["README.md", "docs/walkthrough.md"])
def test_the_console_gives_the_output_shown(page):
    blocks = re.findall(r"```console\n(.*?)```", (CHECKOUT / page).read_text(), re.S)
    rows = "".join(blocks).splitlines()
    typed = [row[2:] for row in rows if row.startswith("> ")]
    assert typed
    shown = [row for row in rows if not row.startswith("> ")]
    assert console_text("\n".join(typed).encode()).splitlines() == shown


def test_every_command_and_key_is_documented():
    words = set(
        re.findall(
            r"\w+", " ".join(re.findall("`(.*?)`", (CHECKOUT / "docs/console.md").read_text()))
        )
    )
    keys = {key for command in COMMANDS.values() for key in command.asked + command.other}
    assert {*COMMANDS, *SETTINGS, *keys} - words == {"topic"}  # help's is typed without its key


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text())
    ]
    assert len(links) > 20
    assert [link for page, link in links if not (page.parent / link).exists()] == []
