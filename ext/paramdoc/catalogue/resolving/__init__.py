"""From records to each release's parameters, with their names and snippets."""
