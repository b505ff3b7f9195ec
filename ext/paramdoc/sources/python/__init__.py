"""Reads a class, a command line or a function that yields `Fact`s."""
