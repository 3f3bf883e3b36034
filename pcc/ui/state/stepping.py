"""A request, made on the Fit page, to see the steps of its fit."""

Part = tuple[int, int]  # the first and the last point of a piece or a join


class Stepping:
    def __init__(self) -> None:
        self.is_asked_for = False
        self._part: Part | None = None

    def ask(self, part: Part | None) -> None:
        self.is_asked_for, self._part = True, part

    def take_part(self) -> Part | None:
        """The part whose making is to be shown. The request is met by this."""
        part, self._part, self.is_asked_for = self._part, None, False
        return part
