"""From views to nodes: directives, roles, Markdown and doctests."""
