"""Results as people read them. Computes no engineering."""
