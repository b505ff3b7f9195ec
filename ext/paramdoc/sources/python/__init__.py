"""Reads `module:name`: a class with fields, a command line, or a function that yields `Fact`s.

`reading` has the code read twice, each time by a `child` process that `process` starts, and on a machine
that `machines` makes up. `agreement` keeps what both found. In a child, `objects` picks the reader.
"""
