from calculators.text import Text, fill


class ReadingError(ValueError):
    """Input that cannot be read: a stable code, and a message for the person who typed it."""

    def __init__(self, code: str, template: Text, **values: object) -> None:
        super().__init__(code)
        self.code = code
        self.message = fill(template, **values)

    def __str__(self) -> str:
        return str(self.message)
