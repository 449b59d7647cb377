"""Numbers in, numbers out: no parsing, printing or I/O.

Unless a name gives another unit, angles and distances are in mas, a mile being a minute of arc.
North and east are positive. A sigma is a standard deviation.
"""
