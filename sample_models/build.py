"""Builds the sample models: `python -m sample_models.build`."""

import shutil
from collections.abc import Callable
from itertools import pairwise, product
from pathlib import Path

from sample_models.builder import Builder, Round, box, rectangle

HERE = Path(__file__).parent
PACKAGED = HERE.parent / "pier_ifc" / "samples"


def wharf(model: Builder, units: int = 2, bents: int = 5) -> Builder:
    """A marginal wharf, 16 m wide, in units with movement joints between them."""
    pile, spacing = Round(0.9), 5.5
    length = spacing * (bents - 1) + 2.5
    for unit in range(units):
        start, mark = (
            unit * (length + 0.2),
            chr(ord("A") + unit) if units <= 26 else f"{unit + 1}-",
        )
        model.slab(f"Deck {mark}", box(start, 0, start + length, 16), 3.55, 4.0)
        stations = [start + 1.25 + spacing * bent for bent in range(bents)]
        for bent, x in enumerate(stations, 1):
            name = f"{mark}{bent}"
            model.beam(f"Cross beam {name}", rectangle(1.4, 1.1), (x, 0, 3.0), (x, 16, 3.0))
            for row, y in enumerate((1.4, 5.8, 10.2), 1):
                model.pile(f"Pile {name}-{row}", pile, (x, y, 2.55), (x, y, -26))
            if bent % 2:
                model.pile(f"Pile {name}-4", pile, (x, 14.6, 2.55), (x, 14.6, -26))
                fender = model.prism(Round(1.0), (x, 0, 3.0), (x, -0.9, 3.0))
                model.add(
                    "IfcImpactProtectionDevice",
                    f"Fender {name}",
                    [fender],
                    "Rubber",
                    PredefinedType="FENDER",
                )
            else:
                model.pile(f"Pile {name}-4a", pile, (x, 13.9, 2.65), (x, 10.85, -34))
                model.pile(f"Pile {name}-4b", pile, (x, 15.2, 2.65), (x, 24.4, -34))
                bollard = model.prism(Round(0.45), (x, 0.7, 4.0), (x, 0.7, 4.55))
                model.add(
                    "IfcMooringDevice",
                    f"Bollard {name}",
                    [bollard],
                    "Cast steel",
                    PredefinedType="BOLLARD",
                )
        for span, (a, b) in enumerate(pairwise(stations), 1):
            ends = (a + 0.7, 1.4, 3.1), (b - 0.7, 1.4, 3.1)
            model.beam(f"Edge beam {mark}{span}", rectangle(0.8, 0.9), *ends)
    return model


def dolphin(model: Builder) -> Builder:
    """A mooring dolphin: a thick cap on six piles, raked outward at 1 in 5."""
    model.cap("Cap", box(-4, -3, 4, 3), 2.2, 4.0)
    heads = [(x, y) for y in (-1.8, 1.8) for x in (-2.8, 0.0, 2.8)]
    for number, (x, y) in enumerate(heads, 1):
        reach = 26.4 / 5 / (x**2 + y**2) ** 0.5
        model.pile(f"Pile {number}", Round(0.9), (x, y, 2.4), (x + x * reach, y + y * reach, -24))
    bollard = model.prism(Round(0.6), (0, 0, 4.0), (0, 0, 4.7))
    model.add("IfcMooringDevice", "Bollard", [bollard], "Cast steel", PredefinedType="BOLLARD")
    return model


def steel_pier(model: Builder) -> Builder:
    """A finger pier on thin steel pipes, with concrete cross beams under a slab."""
    model.slab("Deck", box(0, 0, 26, 8), 3.6, 3.9)
    for bent, x in enumerate((1, 7, 13, 19, 25), 1):
        model.beam(f"Cross beam {bent}", rectangle(1.0, 0.9), (x, 0, 3.15), (x, 8, 3.15))
        for row, y in enumerate((1.2, 6.8), 1):
            ends = (x, y, 2.8), (x, y, -24)
            model.pile(f"Pile {bent}-{row}", Round(0.61, 0.0095), *ends, material="Steel S355")
    return model


def t_jetty(model: Builder) -> Builder:
    """A trestle runs out from the shore, along +Y, to a head with a mooring dolphin each side."""
    pipe = Round(0.914, 0.019)

    def pile(
        name: str, head: tuple[float, float, float], lean: tuple[float, float] = (0, 0)
    ) -> None:
        toe = round(-14 - head[1] / 2.5)  # deeper as the seabed falls
        reach = [at + (head[2] - toe) * slope for at, slope in zip(head, lean, strict=False)]
        model.pile(name, pipe, head, (*reach, toe), material="Steel S355")

    model.slab("Trestle deck", box(-3.5, 0, 3.5, 39.8), 4.1, 4.5)
    for bent, y in enumerate((2, 8, 14, 20, 26, 32, 38), 1):
        model.beam(f"Trestle beam {bent}", rectangle(1.3, 1.0), (-3.5, y, 3.6), (3.5, y, 3.6))
        for side, across in (("W", -2.3), ("E", 2.3)):
            pile(f"Trestle pile {bent}{side}", (across, y, 3.2))
    model.slab("Head deck", box(-14, 40, 14, 52), 4.1, 4.5)
    for bent, x in enumerate((-12, -6, 0, 6, 12), 1):
        model.beam(f"Head beam {bent}", rectangle(1.3, 1.2), (x, 40, 3.5), (x, 52, 3.5))
        for row, at in enumerate((41.5, 46, 50.5), 1):
            pile(f"Head pile {bent}-{row}", (x, at, 3.0))
        body = model.prism(Round(1.2), (x, 52, 3.5), (x, 53, 3.5))
        model.add(
            "IfcImpactProtectionDevice", f"Fender {bent}", [body], "Rubber", PredefinedType="FENDER"
        )
    for side, middle in (("West", -54), ("East", 54)):
        model.cap(f"{side} dolphin", box(middle - 3, 37, middle + 3, 43), 2.7, 4.5)
        for number, (x, y) in enumerate(product((-1, 1), repeat=2), 1):
            pile(f"{side} pile {number}", (middle + 1.8 * x, 40 + 1.8 * y, 2.8), (x / 6, y / 6))
        body = model.prism(Round(0.6), (middle, 40, 4.5), (middle, 40, 5.1))
        model.add(
            "IfcMooringDevice", f"{side} bollard", [body], "Cast steel", PredefinedType="BOLLARD"
        )
    return model


def pier_1990(model: Builder) -> Builder:
    """The example in Beltrán Guzmán (UNAM, 1990). Its piles end where the thesis fixes them."""
    model.slab("Deck", box(-1, -1, 21, 9), -0.125, 0.125, material="Concrete")
    toes = [(0, 0, -5.2), (0, 8, -0.58), (8.699668, 0, -5.199879), (11.300332, 0, -5.199879)]
    toes += [(10, 8, -0.58), (20, 0, -5.2), (20, 8, -0.58)]
    for number, toe in enumerate(toes, 1):
        node = round(toe[0], -1)
        head = (node + (toe[0] - node) / 8, toe[1], 0)  # the raked pair needs room side by side
        model.pile(f"Pile {number}", Round(0.3), head, toe, material="Concrete")
    return model


SAMPLES: dict[str, Callable[[Builder], Builder]] = {
    "wharf": wharf,
    "dolphin": dolphin,
    "steel-pier": steel_pier,
    "t-jetty": t_jetty,
    "pier-1990": pier_1990,
}


def build(folder: Path) -> None:
    for name, draw in SAMPLES.items():
        draw(Builder(name)).save(folder / f"{name}.ifc")


if __name__ == "__main__":
    build(HERE)
    for file in ("wharf.ifc", "wharf.toml"):
        shutil.copyfile(HERE / file, PACKAGED / file)
