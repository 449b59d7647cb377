"""The bodies in the almanac."""

PLANETS = ("venus", "mars", "jupiter", "saturn")
DISCS = ("moon", "sun")

# In the order of the table, which is that of the Nautical Almanac's numbers. One string takes
# a quarter of the memory that 58 would.
STARS = (
    "alpheratz ankaa schedar diphda achernar hamal acamar menkar mirfak aldebaran rigel capella "
    "bellatrix elnath alnilam betelgeuse canopus sirius adhara procyon pollux avior suhail "
    "miaplacidus alphard regulus dubhe denebola gienah acrux gacrux alioth spica alkaid hadar "
    "menkent arcturus rigilkent zubenelgenubi kochab alphecca antares atria sabik shaula "
    "rasalhague eltanin kausaustralis vega nunki altair peacock deneb enif alnair fomalhaut "
    "markab polaris "
)
NAMES = " aries sun moon venus mars jupiter saturn " + STARS


def star_row(name: str) -> int:
    return (" " + STARS).partition(" " + name + " ")[0].count(" ")


def title(name: str) -> str:
    return name[0].upper() + name[1:]
