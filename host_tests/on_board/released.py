"""Uses released names as an old program would, and prints each that fails: TABLES FLASH [NAMES]"""

import sys


def every_name():
    for line in open(sys.argv[3]):
        module, *names = line.split()
        try:
            exec(
                "import lunarian.%s as old\n%s" % (module, "\n".join("old." + n for n in names)), {}
            )
            exec("from lunarian.%s import %s" % (module, ", ".join(names)), {})
        except Exception as error:
            print(module, repr(error))


def old_program():
    # The first import is of a module that has gone, before any of the firmware has run.
    from lunarian.commands.history import findings

    from lunarian.board.clock import Clock
    from lunarian.commands.session import Session
    from lunarian.core import tablefile
    from lunarian.store.shelf import Shelf

    tablefile.folder = sys.argv[1]
    session = Session(Shelf(sys.argv[2]), Clock())
    session.prepare("sight")
    reply = session.run("sight", {"body": "sun", "time": "2025-08-18 11:58:00", "alt": "17 01 LL"})
    reply.warn("Mine.", "alt")
    reply.notes.append("A note.")
    print(" ".join(reply.warnings), reply.notes[-1], findings(session.shelf))
    try:
        import lunarian.commands.never_was  # noqa: F401
    except ImportError as error:
        print(error)


every_name() if sys.argv[3:] else old_program()
print("done")
