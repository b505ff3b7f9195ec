"""From a table, a schema or a library to facts. Knows nothing of catalogue files."""
