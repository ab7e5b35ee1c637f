"""Ships: berthing on fenders, and mooring to bollards."""
