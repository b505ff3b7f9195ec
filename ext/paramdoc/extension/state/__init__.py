"""What lasts between builds, and the generated pages."""
