"""The kinds of value that a setting can have, and the base of each group of settings."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self


@dataclass(frozen=True)
class Number:
    type: type[int] | type[float]
    least: float
    most: float

    def parse(self, text: str) -> float:
        value = self.type(text)
        if not self.least <= value <= self.most:
            raise ValueError(text)
        return value

    @property
    def description(self) -> str:
        kind = "a whole number" if self.type is int else "a number"
        return f"{kind} from {self.least:,.10g} to {self.most:,.10g}"


@dataclass(frozen=True)
class OneOf:
    options: Collection[str]  # A mapping gives each one's label.

    def parse(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(text)
        return text

    @property
    def description(self) -> str:
        return f"one of {', '.join(filter(None, self.options))}"


@dataclass(frozen=True)
class SomeOf:
    options: Collection[str]

    def parse(self, text: str) -> tuple[str, ...]:
        names = dict.fromkeys(filter(None, text.split(",")))
        return tuple(map(OneOf(self.options).parse, names))

    @property
    def description(self) -> str:
        return f"some of {', '.join(self.options)}"


@dataclass(frozen=True)
class Text:
    description: str = "some text"
    check: Callable[[str], object] = str

    def parse(self, text: str) -> str:
        if text:
            self.check(text)
        return text


@dataclass(frozen=True)
class Switch:
    description = "0 or 1"

    def parse(self, text: str) -> bool:
        return OneOf(("0", "1")).parse(text) == "1"


Kind = Number | OneOf | SomeOf | Text | Switch


def setting(default: Any, kind: Kind) -> Any:
    """A field that a link can hold."""
    return field(default=default, metadata={"kind": kind})


@dataclass
class Settings:
    """A group of settings. Only its own methods change it, so that its rules always hold."""

    @classmethod
    def kinds(cls) -> dict[str, Kind]:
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
        values = {name: getattr(self, name) for name in names or self.kinds()}
        return {name: _as_text(value) for name, value in values.items() if _is_set(value)}


def _is_set(value: object) -> bool:
    return value is not None and value is not False and value != ""


def _as_text(value: object) -> str:
    if isinstance(value, tuple | list):
        return ",".join(value)
    return "1" if value is True else str(value)
