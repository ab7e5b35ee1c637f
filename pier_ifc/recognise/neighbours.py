"""Which pieces meet. Measuring a meeting is costly, so it is done on demand, once."""

from collections.abc import Callable, Iterator

from pier_ifc.geometry.contact import Meeting, meeting, near_pairs
from pier_ifc.recognise.pieces import Piece

SLACK = 1e-4  # so that a gap of just the tolerance is within it


class Neighbours:
    def __init__(self, pieces: list[Piece], reach: float) -> None:
        self.pieces = pieces
        self.reach = reach + SLACK
        owners = [i for i, piece in enumerate(pieces) if piece.has_weight for _ in piece.solids]
        solids = [solid for piece in pieces if piece.has_weight for solid in piece.solids]
        self.near: list[dict[int, None]] = [{} for _ in pieces]
        for a, b in near_pairs(solids, self.reach).tolist():
            if owners[a] != owners[b]:
                self.near[owners[a]][owners[b]] = self.near[owners[b]][owners[a]] = None
        self._met: dict[tuple[int, int], Meeting | None] = {}

    def among(self, pieces: list[Piece]) -> "Neighbours":
        """The same for fewer pieces, keeping what has been measured."""
        fewer = Neighbours(pieces, self.reach - SLACK)
        place = {id(piece): index for index, piece in enumerate(pieces)}
        for (a, b), found in self._met.items():
            first, second = (place.get(id(self.pieces[index])) for index in (a, b))
            if found and first is not None and second is not None:
                fewer._met[first, second] = found
        return fewer

    def between(self, a: int, b: int) -> Meeting | None:
        pair = (min(a, b), max(a, b))
        if pair not in self._met:
            first, second = (self.pieces[index].solids for index in pair)
            close = (
                (x, y)
                for x in first
                for y in second
                if (x.mesh.low <= y.mesh.high + self.reach).all()
                and (y.mesh.low <= x.mesh.high + self.reach).all()
            )
            found = filter(None, (meeting(x, y, self.reach) for x, y in close))
            self._met[pair] = min(found, key=lambda each: each.gap, default=None)
        return self._met[pair]

    def of(self, index: int, wanted: Callable[[Piece], bool]) -> Iterator[tuple[int, Meeting]]:
        for other in self.near[index]:
            piece = self.pieces[other]
            if piece.has_weight and wanted(piece) and (found := self.between(index, other)):
                yield other, found

    def under(self, index: int, wanted: Callable[[Piece], bool]) -> list[int]:
        """What a piece bears on."""
        return [o for o, found in self.of(index, wanted) if found.bearing and self.over(index, o)]

    def upon(self, index: int, wanted: Callable[[Piece], bool]) -> list[int]:
        """What bears on a piece."""
        return [o for o, found in self.of(index, wanted) if found.bearing and self.over(o, index)]

    def over(self, a: int, b: int) -> bool:
        """Whether the first is the higher, where they meet."""
        found = self.between(a, b)
        assert found
        return self._middle(a, found) > self._middle(b, found) + 1e-3

    def _middle(self, index: int, found: Meeting) -> float:
        piece = self.pieces[index]
        if piece.bar and piece.role in ("pile", "column"):
            return float(piece.bar.start[2] + piece.bar.end[2]) / 2
        return sum(piece.solid.levels_at(found.point)) / 2
