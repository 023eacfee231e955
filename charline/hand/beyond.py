"""What the verdict presumes of the members beyond a protected connection."""

from charline.hand.sheet import Sheet


def add_protection_beyond(sheet: Sheet, sections: dict[str, tuple[float, float]]) -> None:
    """`sections` holds the width and the depth of each member as built, by the member's name."""
    protection = sheet.case.protection
    if sheet.minutes is None:
        return
    if protection.extra_timber:
        sheet.conditions += [
            f"{member.capitalize()} is {width:g} × {depth:g} mm along its whole length, and not only at "
            "the connection. These sizes include the extra timber."
            for member, (width, depth) in sections.items()
        ]
    if protection.board:
        sheet.conditions.append("The boards continue beyond the connection, along the whole of each member.")
