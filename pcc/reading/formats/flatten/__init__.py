"""The program that opens a workbook, JSON, Parquet, Feather or .npy, in a child process.

It takes the format and a cap on memory as arguments, and the content on standard input. Typed
columns go out as an Arrow stream. A workbook or JSON goes out as delimited text: each sheet
under a line that gives its name and whether it is hidden.

It is run as a package of its own, so that it starts in milliseconds. So it must import nothing of
pcc, its own imports are relative, and a library is imported only for the format that needs it.
"""

SEPARATOR = "\x1f"
NEW_SHEET = "\x1e"
REFUSED = 3  # the exit status. The reason is the last line on standard error.
