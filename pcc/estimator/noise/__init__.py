"""Stage 2: the likeliest model of the noise."""
