"""The source and status that any part's description may carry."""

from xlshear.model.fields import Fields
from xlshear.model.parts import Origin

ORIGIN_KEYS = ("name", "source", "status", "note")
TRUSTED = ("tested", "published", "computed", "user")
STATUSES = (
    *TRUSTED,
    "scaled",
    "interpolated",
    "idealised",
    "back-calculated",
    "second-hand",
    "unchecked",
    "modified",
    "borrowed",
)


def read_origin(fields: Fields) -> Origin:
    return Origin(fields.text("source", Origin.source), fields.choice("status", STATUSES, "user"), fields.text("note"))


def caution(key: str, name: str, origin: Origin) -> list[str]:
    """The warning that a part needs when its numbers are not a test's or a standard's own."""
    if origin.status in TRUSTED:
        return []
    return [f"{key}: the data of {name} is {origin.status}. {(origin.note or origin.source).rstrip('.')}."]
