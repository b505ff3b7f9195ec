"""Each format's own parser, giving the same kind of document."""
