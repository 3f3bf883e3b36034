"""Between the caller's types and the solver's arrays.

`plain.py` needs only NumPy. The other two load pandas, so the solver imports them only when it is
given more than plain numbers, or is asked for dates or a frame.
"""
