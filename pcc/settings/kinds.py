"""The kinds of value that a setting can have, and the base of each group of settings."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self


class Number:
    def __init__(self, type: type[int] | type[float], least: float, most: float) -> None:
        self.type = type
        self.least = least
        self.most = most
        kind = "a whole number" if type is int else "a number"
        self.description = f"{kind} from {least:,.10g} to {most:,.10g}"

    def parse(self, text: str) -> float:
        value = self.type(text)
        if not self.least <= value <= self.most:
            raise ValueError(text)
        return value


class OneOf:
    def __init__(self, options: Collection[str]) -> None:
        self.options = options  # A mapping gives each one's label.
        self.description = "one of " + ", ".join(name for name in options if name)

    def parse(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(text)
        return text


class SomeOf:
    def __init__(self, options: Collection[str]) -> None:
        self.options = options
        self.description = "a list drawn from " + ", ".join(options)

    def parse(self, text: str) -> tuple[str, ...]:
        one = OneOf(self.options)
        names = [one.parse(name) for name in text.split(",") if name]
        return tuple(dict.fromkeys(names))  # Each counts once.


@dataclass
class Text:
    description: str = "some text"
    check: Callable[[str], object] = str

    def parse(self, text: str) -> str:
        if text:
            self.check(text)
        return text


class Switch:
    description = "0 or 1"

    def parse(self, text: str) -> bool:
        return OneOf(("0", "1")).parse(text) == "1"


ValueKind = Number | OneOf | SomeOf | Text | Switch


def setting(default: Any, kind: ValueKind) -> Any:
    """A field that a link can hold."""
    return field(default=default, metadata={"kind": kind})


@dataclass
class Settings:
    """A group of settings. Only its own methods change it, so that its rules always hold."""

    @classmethod
    def kinds(cls) -> dict[str, ValueKind]:
        return {each.name: each.metadata["kind"] for each in fields(cls) if each.metadata}

    @classmethod
    def own_values(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """Those of the checked values that belong to this group."""
        return {name: values[name] for name in cls.kinds() if name in values}

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        return cls(**cls.own_values(values))

    def set(self, **changes: Any) -> None:
        for name, value in changes.items():
            if name.startswith("_") or not hasattr(self, name):
                raise AttributeError(f"{type(self).__name__} has no setting {name}.")
            setattr(self, name, value)

    def as_link(self, *names: str) -> dict[str, str]:
        """These settings, or all, less those that are off or empty."""
        link = {}
        for name in names or self.kinds():
            value = getattr(self, name)
            if value is None or value is False or value == "":
                continue
            link[name] = _as_text(value)
        return link


def _as_text(value: object) -> str:
    if value is True:
        return "1"
    if isinstance(value, tuple):
        return ",".join(value)
    return str(value)
