"""The last stage: the finished curve is held against the rows, and mended if they contradict it."""
