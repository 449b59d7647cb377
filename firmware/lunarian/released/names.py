"""The one table of released names that have moved or gone.

A row has an old module or class, the module that now serves it, and the names. `old=new` is a name
that has changed, and `*` is every public name of the new module. A class's method is served by a
function that takes the instance first, and its `.attribute` by one that returns the value.

A module that still exists calls `keep_old_names`, and a class inherits from `HasOldNames`.
"""

# fmt: off
OLD_NAMES = (
    ("commands.checking", "commands.request", "hints_for"),
    ("commands.checking", "text.keys", "SETTINGS"),
    ("commands.fix_round", "commands.rounds", "passage_of"),
    ("commands.kept_sights", "commands.sight_lines", "MOST_SIGHTS ROUND_HOURS Doubt Reader"),
    ("commands.kept_sights", "commands.sight_lines", "doubts_of keep_doubts"),
    ("commands.observing", "released.commands", "note_unlit_limb"),
    ("commands.request", "navigation.reading", "READING_KINDS Reading"),
    ("commands.request", "text.keys", "SETTINGS"),
    ("commands.request", "commands.catalogue", "COMMANDS"),
    ("commands.request", "released.commands", "checker is_declared"),
    ("commands.rounds", "released.commands", "gather"),
    ("commands.sights", "commands.sight_lines", "MOST_SIGHTS"),
    ("commands.sights", "commands.kept_sights", "sighted"),
    ("commands.verdict", "released.commands", "solved"),
    ("commands.working", "wording.working", "triangle_rows time_rows time_part_rows"),
    ("core.heap", "released.memory", "tidy be_sparing let_fill lack_of note_garbage collect_ahead"),
    ("core.heap", "released.memory", "is_in_pause"),
    ("core.loader", "released.memory", "with_room tidy rest load borrow be_sparing CHECKING"),
    ("core.loader", "released.memory", "PARSER let_go load_in_passing=borrow make_room"),
    ("core.loader", "released.memory", "clear_decks opened"),
    ("handheld.sights", "released.screens", "plan lunar sight fix"),
    ("handheld.steps", "released.screens", "forms offer_to_accept"),
    ("handheld.upkeep", "handheld.logbook", "logbook"),
    ("handheld.upkeep", "handheld.setup", "settings"),
    ("handheld.upkeep", "handheld.timekeeping", "clock"),
    ("handheld.verdict", "handheld.accepting", "last accept undo"),
    ("handheld.widgets", "released.widgets", "MARK UP DOWN MENU BACK OK frame choose page warn"),
    ("handheld.widgets", "released.widgets", "tell filled edit"),
    ("text.line", "released.commands", "parser"),
    ("text.reply", "text.json", "quote degrees"),
    ("Canvas", "released.screens", "has_fonts drop_fonts"),
    ("Handheld", "released.screens", "prepare run"),
    ("Session", "released.commands", "prepare read_ahead restored change"),
    ("Shelf", "released.commands", "ends"),
    ("Span", "released.commands", "hold_stars"),
)
# fmt: on
