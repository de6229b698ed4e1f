"""The types of what a figure has measured."""

from typing import TypedDict

#: One flat row. It has only the fields that apply.
Summary = dict[str, float | str]
#: A row of a table. It has every column, with `None` where that does not apply.
Row = dict[str, float | str | None]


class Report(TypedDict):
    summary: Summary
    structures: list[dict[str, object]]
    contacts: list[dict[str, object]]
    interfaces: list[dict[str, object]]
    measurements: list[dict[str, object]]
