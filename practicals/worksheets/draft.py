from msgspec import Struct


class Draft(Struct, frozen=True):
    """Everything that a student has typed, exactly as typed. It is stored as JSON."""

    format: int = 1
    #: By input key.
    choices: dict[str, str] = {}
    #: By cell name. Cells that are out of sight, such as those of a dropped trial, stay.
    entries: dict[str, str] = {}
    trials: tuple[str, ...] = ()
    #: The trial that the answer is taken from.
    final: str = ""
    conclusions: str = ""

    def marks_like(self, other: "Draft") -> bool:
        """Whether both drafts would get the same marks."""
        return (self.choices, self.entries, self.trials, self.final) == (
            other.choices,
            other.entries,
            other.trials,
            other.final,
        )
