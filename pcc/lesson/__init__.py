"""The lesson: its text, its diagrams and its questions."""
