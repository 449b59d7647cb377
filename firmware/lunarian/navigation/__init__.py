"""Numbers in, numbers out: no parsing, printing or I/O."""
