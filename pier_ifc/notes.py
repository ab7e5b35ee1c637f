"""Assumptions and warnings, gathered as the stages run."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Note:
    message: str
    elements: tuple[str, ...] = ()


class Notes:
    """Each message is kept once, with every element that it was raised for."""

    def __init__(self) -> None:
        self._assumed: dict[str, dict[str, None]] = {}
        self._warned: dict[str, dict[str, None]] = {}

    def assume(self, message: str, elements: Iterable[str] = ()) -> None:
        self._assumed.setdefault(message, {}).update(dict.fromkeys(elements))

    def warn(self, message: str, elements: Iterable[str] = ()) -> None:
        self._warned.setdefault(message, {}).update(dict.fromkeys(elements))

    @property
    def assumptions(self) -> tuple[Note, ...]:
        return tuple(Note(message, tuple(keys)) for message, keys in self._assumed.items())

    @property
    def warnings(self) -> tuple[Note, ...]:
        return tuple(Note(message, tuple(keys)) for message, keys in self._warned.items())
