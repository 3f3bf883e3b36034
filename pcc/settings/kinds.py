"""The kinds of value that a setting can have, and the base of each group of settings."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self


class Number:
    def __init__(self, type: type[int] | type[float], least: float, most: float) -> None:
        self.type, self.least, self.most = type, least, most
        kind = "a whole number" if type is int else "a number"
        self.description = f"{kind} from {least:,.10g} to {most:,.10g}"

    def parse(self, text: str) -> float:
        if not self.least <= (value := self.type(text)) <= self.most:
            raise ValueError(text)
        return value


class OneOf:
    def __init__(self, options: Collection[str]) -> None:
        self.options = options  # A mapping gives each one's label.
        self.description = f"one of {', '.join(filter(None, options))}"

    def parse(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(text)
        return text


class SomeOf:
    def __init__(self, options: Collection[str]) -> None:
        self.options, self.description = options, f"a list drawn from {', '.join(options)}"

    def parse(self, text: str) -> tuple[str, ...]:
        names = dict.fromkeys(filter(None, text.split(",")))
        return tuple(map(OneOf(self.options).parse, names))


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
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        """Takes those of the checked values that belong to this group."""
        return cls(**{name: values[name] for name in cls.kinds() if name in values})

    def set(self, **changes: Any) -> None:
        for name, value in changes.items():
            if name.startswith("_") or not hasattr(self, name):
                raise AttributeError(f"{type(self).__name__} has no setting {name}.")
            setattr(self, name, value)

    def as_link(self, *names: str) -> dict[str, str]:
        """These settings, or all, less those that are off or empty."""
        link = {}
        for name in names or self.kinds():
            if isinstance(value := getattr(self, name), tuple):
                link[name] = ",".join(value)
            elif value is not None and value is not False and value != "":
                link[name] = "1" if value is True else str(value)
        return link
