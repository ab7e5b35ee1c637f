"""How an action was worked out, so that it can be checked by hand."""

from dataclasses import dataclass, field
from typing import Literal, TypeVar

from pier_ifc.notes import Notes
from pier_ifc.pier.materials import Sourced

Origin = Literal["basis", "IFC", "default", "table", "geometry", "worked out"]
Number = TypeVar("Number", bound=float | str)


@dataclass(frozen=True)
class Value:
    name: str
    value: float | str
    unit: str  # SI, or "1"
    origin: Origin


@dataclass(frozen=True)
class Working:
    title: str
    source: str
    formula: str
    values: tuple[Value, ...]
    to_confirm: tuple[str, ...] = ()  # what was recalled or assumed, and not seen in a source


@dataclass
class Sheet:
    """A working while it is being written. Each method gives back the value that it records."""

    title: str
    notes: Notes
    values: list[Value] = field(default_factory=list)
    to_confirm: list[str] = field(default_factory=list)

    def put(
        self, name: str, value: Number, unit: str = "1", origin: Origin = "worked out"
    ) -> Number:
        self.values.append(
            Value(name, value if isinstance(value, str) else float(value), unit, origin)
        )
        return value

    def given(self, name: str, value: Number, unit: str = "1") -> Number:
        return self.put(name, value, unit, "basis")

    def sourced(self, name: str, value: Sourced, unit: str) -> float:
        return self.put(name, value.value, unit, value.origin)

    def take(
        self,
        name: str,
        unit: str,
        given: float | None,
        default: float,
        why: str,
        read: float | None = None,
    ) -> float:
        """From the basis, else as read from the IFC, else the default, which `why` explains."""
        if given is not None or read is not None:
            value = given if given is not None else read
            assert value is not None
            return self.put(name, value, unit, "basis" if given is not None else "IFC")
        self.assume(why)
        return self.put(name, default, unit, "default")

    def assume(self, message: str) -> None:
        self.notes.assume(message)
        if "to be confirmed" in message and message not in self.to_confirm:
            self.to_confirm.append(message)

    def done(self, source: str, formula: str) -> Working:
        return Working(self.title, source, formula, tuple(self.values), tuple(self.to_confirm))
