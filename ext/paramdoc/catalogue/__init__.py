"""The catalogue: from a YAML file to one checked view of it for each release. Imports no Sphinx."""
