"""What a page shows, as plain data: the answers to queries over a project's catalogues. Imports no Sphinx."""
