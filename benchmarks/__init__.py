"""Speed and memory, as ratios within one run: `python dev.py benchmark`."""
