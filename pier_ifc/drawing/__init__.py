"""The pier and its response as plain arrays, for any program to draw."""
