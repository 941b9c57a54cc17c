"""The exceptions that scripts raise, shared by every language."""

from __future__ import annotations


class KillaError(Exception):
    """A script failed, or threw `value`."""

    # Killa's runtime sets this, since its scripts may throw a value of any type.
    describe_value: staticmethod[[object], str] = staticmethod(str)

    def __init__(self, value: object = None) -> None:
        super().__init__(value)
        self.value = value

    def __str__(self) -> str:
        return str(self.value) if isinstance(self.value, str) else self.describe_value(self.value)


class LimitError(Exception):
    """A script ran past its time limit. The host can catch this, but no script can."""

    def __str__(self) -> str:
        return super().__str__() or "time limit exceeded"


class KillaSyntaxError(SyntaxError):
    """A script cannot be compiled. It prints as `file:line:column: message`.

    `code` names the kind of mistake, such as "undeclared-name". Unlike the message, it is stable.
    """

    code = "syntax-error"
    # For a "did you mean": a word in the error's span, and what to write in its place.
    suggestion: tuple[str, str] | None = None

    def suggesting(self, written: str, meant: str | None) -> KillaSyntaxError:
        if meant:
            self.suggestion = written, meant
        return self

    def with_code(self, code: str) -> KillaSyntaxError:
        self.code = code
        return self

    def __str__(self) -> str:
        return f"{self.filename}:{self.lineno}:{self.offset}: {self.msg}"
