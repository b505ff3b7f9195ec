"""Markdown, HTML and reST, each through its own parser, as one kind of tree, and back to Markdown."""
