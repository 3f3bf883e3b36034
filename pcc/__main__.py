"""`python -m pcc` is the command `pcc`, for where that is not on the path."""

from pcc.cli import main

if __name__ == "__main__":
    main()
