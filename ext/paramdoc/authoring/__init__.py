"""Facts against a catalogue file: importing, verifying and updating. Imports no Sphinx."""
