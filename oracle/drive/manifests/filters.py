"""The filters with which templates lay out their programs."""

import re
import textwrap


def fold(text: str, width: int) -> str:
    if len(text) <= width:
        return text
    return textwrap.fill(text, width, break_long_words=False, break_on_hyphens=False)


def escaped(data: bytes) -> str:
    """Each byte as a backslash and two hex digits."""
    return "\\" + data.hex("\\") if data else ""


def in_lines(text: str, indent: str) -> str:
    """Statements in the style of C, each on a line of its own, and indented by their braces."""
    lines, line, parentheses, depth = [], "", 0, 1
    for piece in re.findall(r"[(){};]|[^(){};]+", text):
        parentheses += (piece == "(") - (piece == ")")
        if piece == "}" and not parentheses:
            depth -= 1
            lines.append(indent * depth + piece)
        elif piece in ("{", ";") and not parentheses:
            # The name after a structure belongs to its closing brace.
            if lines and lines[-1].endswith("}") and line.strip().isidentifier():
                lines[-1] += f" {line.strip()}{piece}"
            else:
                lines.append(indent * depth + line.lstrip() + piece)
            depth += piece == "{"
        else:
            line += piece
            continue
        line = ""
    return "\n".join(lines)
