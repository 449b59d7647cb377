"""`help`."""

import pytest

from lunarian.commands.catalogue import COMMANDS
from lunarian.text.keys import KEYS
from lunarian_tools.measure.simulator import ask, console_text
from support import one

GROUPS = sorted({command.group for command in COMMANDS.values()})


def test_it_names_every_command_under_its_task_on_one_screen():
    text = console_text(b"help\n")
    assert len(text.splitlines()) <= 23
    for paragraph in text.split("\n\n")[:-1]:
        heading, *rows = paragraph.splitlines()
        group = heading.partition(":")[0].title()
        names = [name for name, command in COMMANDS.items() if command.group == group]
        assert " ".join(rows).split() == names
    assert text.count("\n\n") == len(GROUPS)


@pytest.mark.parametrize("group", GROUPS)
def test_a_group_says_what_each_is_for(group):
    rows = console_text(f"help {group}\n".encode()).splitlines()
    assert [row.split(maxsplit=1) for row in rows] == [
        [name, command.purpose] for name, command in COMMANDS.items() if command.group == group
    ]


def test_a_commands_help_has_all_its_keys_and_only_those_that_it_takes():
    for name, reply in zip(COMMANDS, ask(f"help {name}" for name in COMMANDS), strict=True):
        command, (_, *lines) = COMMANDS[name], reply["help"]
        listed = {line.partition(":")[0] for line in lines} & KEYS.keys()
        for line in lines:
            if line.startswith("Settings"):
                listed.update(line.partition(":")[2].split())
        assert listed - {"format"} == {*command.asked, *command.other, *command.uses}, name


def test_every_key_has_its_help():
    keys = [key for key in KEYS if key not in COMMANDS]
    for key, reply in zip(keys, ask(f"help {key}" for key in keys), strict=True):
        meaning, users = reply["help"]
        assert KEYS[key].hint in meaning and (key == "format") == ("every command" in users)


def test_the_help_of_sight_is_not_that_of_a_lunar():
    sight, lunar = (" ".join(one(f"help {name}")["help"]) for name in ("sight", "lunar"))
    assert "moon" in sight and "lower or upper" in sight and "near" not in sight.split()
    assert "near or far" in lunar and "moon," not in lunar


def test_the_words_for_other_horizons_are_topics():
    assert "zenith" in one("help back")["help"][0]
    assert one("help bubble")["help"] == one("help horizon")["help"]


def test_a_misspelt_topic():
    assert "did you mean twilight?" in one("help twilite")["error"]
