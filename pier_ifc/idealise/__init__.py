"""From the pier to its analysis models, and the map back from members to elements."""
