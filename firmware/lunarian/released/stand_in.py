"""Is imported in place of a module that has gone, under that module's name."""

from lunarian.released.lookup import fill_old_module

if not __name__.endswith(".stand_in"):
    fill_old_module(globals())
