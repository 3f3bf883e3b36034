"""Stage 1: what can be told of the rows before any fit."""
