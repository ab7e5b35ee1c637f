"""Steel members, to AISC 360-16 LRFD."""
