"""Building the warehouse aside and swapping it in."""
