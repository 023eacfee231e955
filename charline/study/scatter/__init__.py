"""A study whose cases are drawn from distributions, and the statistics of its results."""
