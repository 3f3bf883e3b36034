"""What the server keeps of one visitor between the runs of a page."""
