"""What each colour of a page's cells means, in the order of its legend."""

from typing import NamedTuple


class LegendItem(NamedTuple):
    """A legend has a key that is not `usual` only where a cell has it. `mark` stands before a cell's text."""

    name: str
    meaning: str
    usual: bool = False
    mark: str = ""


OUTCOMES = {
    "value": LegendItem("value", "a result", usual=True),
    "trap": LegendItem("trap", "an error at run time", usual=True),
    "undefined": LegendItem("undefined", "nothing is promised", usual=True),
    "unspecified": LegendItem("unspecified", "the implementation picks"),
    "unmodelled": LegendItem("unmodelled", "not an integer"),
    "rejected": LegendItem("rejected", "not a valid program"),
}
STATES = {
    "right": LegendItem("passed", "as the table says", usual=True, mark="\N{CHECK MARK}"),
    "wrong": LegendItem("failed", "a new finding", usual=True, mark="\N{BALLOT X}"),
    "known": LegendItem("known", "failed, by an accepted finding", usual=True, mark="!"),
    "incomplete": LegendItem("incomplete", "too little was judged", mark="?"),
    "lacking": LegendItem("lacking", "the implementation does not have it", mark="\N{WHITE CIRCLE}"),
    "unjudged": LegendItem("not judged", "no case settles it", mark="-"),
}
