"""The project's own sample piers, and the code that builds them."""
