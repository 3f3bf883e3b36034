"""What cells hold: numbers, dates or text."""
