"""Running text with its subscripts lowered, and its keys and commands marked as things to type."""

import re

from markupsafe import Markup

from charline.wording.sentences import CASE_KEY, case_keys, with_greek
from charline.wording.unit_text import in_units

_COMMAND = r"`charline [^`]+`"
_SYMBOL = re.compile(r"(?<![\w.'])([A-Za-zα-ω])_([A-Za-z0-9]{1,5}(?:,[A-Za-z0-9]{1,3})*)(?![\w'])")


def typeset(text: str, lowered: str = "<sub>{}</sub>", is_working: bool = False) -> Markup:
    """Typeset and escape text. `lowered` is the element for a subscript. A working keeps its units."""
    parts = []
    for piece in re.split(rf"({_COMMAND}|\b{CASE_KEY})", text if is_working else in_units(text)):
        if piece in case_keys() or re.fullmatch(_COMMAND, piece):
            parts.append(Markup("<code>{}</code>").format(piece.strip("`")))
            continue
        # Split gives text, base, subscript, text, ...
        for place, part in enumerate(_SYMBOL.split(with_greek(piece))):
            parts.append(Markup(lowered if place % 3 == 2 else "{}").format(part))
    return Markup().join(parts)
