"""The ground round the piles: springs, capacity, driving, settlement and the slope."""
