"""Many runs, side by side, to one comparison and an envelope."""
