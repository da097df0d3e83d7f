"""A small number for each of millions of system identifiers, at about a byte each."""

from base64 import b64decode, b64encode

_PAGE = 256
_LONGEST = 18  # digits; the FCC's have at most nine


def is_identifier(usi: bytes) -> bool:
    """Whether a field can be a system identifier."""
    return usi.isdigit() and len(usi) <= _LONGEST


class Marks:
    """Zero stands for an identifier that has not been marked."""

    def __init__(self) -> None:
        self._pages: dict[int, bytearray] = {}

    def __getitem__(self, usi: bytes) -> int:
        if not is_identifier(usi):
            return 0
        page, at = divmod(int(usi), _PAGE)
        return self._pages[page][at] if page in self._pages else 0

    def __setitem__(self, usi: bytes, mark: int) -> None:
        page, at = divmod(int(usi), _PAGE)
        if page not in self._pages:
            self._pages[page] = bytearray(_PAGE)
        self._pages[page][at] = mark

    def to_json(self) -> dict[str, str]:
        """The marks as text, by page."""
        return {str(page): b64encode(marks).decode() for page, marks in self._pages.items()}

    @classmethod
    def from_json(cls, pages: dict[str, str]) -> "Marks":
        """What `to_json` wrote."""
        marks = cls()
        marks._pages = {int(page): bytearray(b64decode(text)) for page, text in pages.items()}
        return marks
