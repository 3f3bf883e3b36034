"""Messages for a terminal, which must neither obey a file's text nor choke on a symbol."""

import sys
import unicodedata

import click

SPELT_OUT = {"ε": "eps", "ℓ": "l", "−": "-", "–": "-", "“": '"', "”": '"', "…": "...", "σ": "sigma"}


def say(*messages: str) -> None:
    encoding = getattr(sys.stderr, "encoding", None) or "utf-8"
    for message in messages:
        click.echo("".join(_shown(letter, encoding) for letter in message), err=True)


def _shown(letter: str, encoding: str) -> str:
    if letter != "\n" and unicodedata.category(letter) in ("Cc", "Cf", "Zl", "Zp"):
        return letter.encode("unicode_escape").decode()
    return letter if letter.encode(encoding, "ignore") else SPELT_OUT.get(letter, "?")
