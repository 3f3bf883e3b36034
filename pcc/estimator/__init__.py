"""The estimate under any noise. `stages.py` runs the other modules in order."""
