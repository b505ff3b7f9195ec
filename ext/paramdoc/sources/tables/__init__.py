"""Parameters that are kept in tables."""
