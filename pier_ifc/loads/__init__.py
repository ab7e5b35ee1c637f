"""The actions on a pier, one module to each, and their combinations."""
