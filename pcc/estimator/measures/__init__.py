"""Numbers read from a finished estimate, with their intervals and notes."""
