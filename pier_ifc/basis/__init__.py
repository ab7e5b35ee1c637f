"""The design basis: its schema, its units, and how it is loaded."""
