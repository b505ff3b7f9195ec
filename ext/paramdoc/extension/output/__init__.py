"""From nodes to HTML or to ordinary docutils nodes, and the files that web pages load."""
