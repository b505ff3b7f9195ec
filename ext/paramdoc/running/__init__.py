"""Builds and runs a catalogue's examples with the commands that it gives. Imports no Sphinx."""
