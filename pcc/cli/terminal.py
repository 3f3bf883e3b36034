"""Messages to a terminal, which must neither obey a file's text nor choke on a symbol."""

import sys
import unicodedata

import click

from pcc.cli.progress import status

SPELT_OUT = {
    "ε": "eps",
    "σ": "sigma",
    "Π": "Pi",
    "ℓ": "l",
    "′": "'",
    "−": "-",
    "–": "-",
    "“": '"',
    "”": '"',
    "…": "...",
}
# Unicode's categories of controls, formatting marks, and separators of lines and paragraphs
UNPRINTABLE = ("Cc", "Cf", "Zl", "Zp")


def say(*messages: str, is_result: bool = False) -> None:
    """A result goes to standard output, and anything else to standard error."""
    status.end()
    stream = sys.stdout if is_result else sys.stderr
    encoding = getattr(stream, "encoding", None) or "utf-8"
    for message in messages:
        letters = [_shown(letter, encoding) for letter in message]
        click.echo("".join(letters), err=not is_result)


def _shown(letter: str, encoding: str) -> str:
    if letter != "\n" and unicodedata.category(letter) in UNPRINTABLE:
        return letter.encode("unicode_escape").decode()
    if letter.encode(encoding, "ignore"):
        return letter
    return SPELT_OUT.get(letter, "?")
