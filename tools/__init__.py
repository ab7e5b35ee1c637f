"""Programs that build what is released."""
