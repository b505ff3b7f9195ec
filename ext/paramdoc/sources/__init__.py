"""Sources of parameter facts, and importing from and verifying against them. Imports no Sphinx."""
