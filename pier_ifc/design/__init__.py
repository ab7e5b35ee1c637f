"""Section resistance and checks, one package to each code."""
