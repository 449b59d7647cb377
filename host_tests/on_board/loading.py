"""Runs one scene with the loader of a compiled image, and prints what it saw: TABLES SCENE NAMES"""

import builtins
import sys

from lunarian.core import loader, tablefile

tablefile.folder = sys.argv[1]
loader.load_for_good("lunarian.commands.session")
AT_POWER_ON = set(sys.modules)
MODULES = sys.argv[3].split()
JOBS = [name for name in MODULES if name.startswith("lunarian.commands.")]
SCREEN = "lunarian.handheld.draw.prose"


def nesting():
    """Prints each import that a module makes as it loads, if what it asks for is not there yet."""
    load, loading = __import__, []

    def watched(name, *rest):
        if loading and name in MODULES and name not in sys.modules:
            print(name, "in", loading[0])
        loading.append(name)
        try:
            return load(name, *rest)
        finally:
            seen.add(loading.pop())

    builtins.__import__, seen = watched, set()
    for name in MODULES:
        loader.drop_idle()
        if ".board." not in name:  # since those need `machine`
            exec("import " + name)
    print("done" if "collections" in seen else "no module's own imports were seen")


def forgetting():
    (screen,) = loader.begin_job(SCREEN)
    loader.hold(SCREEN)
    for name in JOBS:
        (job,) = loader.begin_job(name)
        exec("import lunarian.navigation.twilight")
        assert sys.modules[name] is job and sys.modules[SCREEN] is screen
    assert AT_POWER_ON <= set(sys.modules)
    print("kept all" if all(name in sys.modules for name in JOBS) else "forgot some")


def loading_ahead():
    (first,) = loader.begin_job(SCREEN)
    while loader.load_ahead(JOBS):
        pass
    assert sys.modules[SCREEN] is first
    loaded = sum(name in sys.modules for name in JOBS)
    print("all" if loaded == len(JOBS) else "some" if loaded > 5 else "few")


globals()[sys.argv[2]]()
