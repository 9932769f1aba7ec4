"""The measurements. Each prints a table."""
