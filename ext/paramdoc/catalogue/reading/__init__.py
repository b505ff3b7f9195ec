"""From bytes to text, to a YAML tree that knows its places, to the format's records."""
