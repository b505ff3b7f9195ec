"""The settings files of a catalogue's users: their schema, a sample of them, and their validation."""
