"""What each colour of a page's cells means, in the order of its legend."""

from typing import NamedTuple


class Key(NamedTuple):
    """A legend has a key that is not `usual` only where a cell has it. `mark` stands before a cell's text."""

    name: str
    meaning: str
    usual: bool = False
    mark: str = ""


OUTCOMES = {
    "value": Key("value", "a result", usual=True),
    "trap": Key("trap", "an error at run time", usual=True),
    "undefined": Key("undefined", "nothing is promised", usual=True),
    "unspecified": Key("unspecified", "the implementation picks"),
    "unmodelled": Key("unmodelled", "not an integer"),
    "rejected": Key("rejected", "not a valid program"),
}
STATES = {
    "right": Key("right", "as the table says", usual=True, mark="\N{CHECK MARK}"),
    "wrong": Key("wrong", "a new finding", usual=True, mark="\N{BALLOT X}"),
    "known": Key("known", "an accepted finding", usual=True, mark="!"),
    "incomplete": Key("incomplete", "too little was judged", mark="?"),
    "unjudged": Key("not judged", "no case was judged", mark="-"),
}
