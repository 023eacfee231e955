"""From the cards of an input file to a mesh with named groups."""

from copy import deepcopy
from pathlib import Path
from typing import TypeVar

import numpy as np

from meshes.abaqus.assembly import Assembly
from meshes.abaqus.cards import Card, read_cards
from meshes.abaqus.scope import ELEMENTS, MESH_CARDS, NODES, Scope
from meshes.abaqus.ties import MERGE, tied_nodes
from meshes.grouped import SOLIDS, BadMesh, Group, GroupedMesh

_Members = TypeVar("_Members")

_GENERATORS = ("ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy")
_CONTACTS = ("contact", "contactpair", "embeddedelement")
_LEFT_OUT = {
    "orientation": "The mesh file's *ORIENTATION is not read: the grain runs along x in every region.",
    **dict.fromkeys(
        ("shellsection", "beamsection", "membranesection", "shellgeneralsection", "beamgeneralsection"),
        "The mesh file has shells or beams. They are left out, and carry no heat; model them as solids.",
    ),
    **dict.fromkeys(
        ("equation", "mpc"), "The mesh file has *EQUATION or *MPC. They are not read, and pass no heat."
    ),
}


def read_inp(path: Path) -> GroupedMesh:
    cards = list(read_cards(path))
    for card in cards:
        if card.keyword in _GENERATORS:
            raise card.refusal("is not read; import the file into Abaqus/CAE, and write it from there")
        if card.keyword in _CONTACTS:
            raise card.refusal(f"cannot be followed, as heat passes through shared nodes only; {MERGE}")
    assembly = _assembled(cards)
    if not any(shape in SOLIDS and len(nodes) for shape, nodes, _ in assembly.blocks):
        raise BadMesh(
            "it has no solid elements, such as C3D8 or DC3D4; mesh the model in 3D, with its assembly"
        )
    ties = [card for card in cards if card.keyword == "tie" and card.data]
    twin = tied_nodes(assembly, ties) if ties else np.arange(len(assembly.points))

    def joined(groups: list[Group]) -> Group:
        return [(shape, twin[nodes]) for group in groups for shape, nodes in group]

    element_sets = _named(assembly, assembly.instances | assembly.sets[ELEMENTS])
    solids, flat = (
        {name: joined([assembly.cells(own, solid) for own in sets]) for name, sets in element_sets.items()}
        for solid in (True, False)
    )
    surfaces = {name: joined(groups) for name, groups in _named(assembly, assembly.surfaces).items()}
    in_sets = np.concatenate(
        [np.zeros(0, np.int64), *(own for sets in element_sets.values() for own in sets)]
    )
    in_none = assembly.cells(np.setdiff1d(np.arange(assembly.count), in_sets), solid=True)
    return GroupedMesh(
        assembly.points,
        {name: group for name, group in solids.items() if group},
        {name: group for name, group in flat.items() if group} | surfaces,
        sum(len(nodes) for _, nodes in in_none),
        {name: twin[np.concatenate(sets)] for name, sets in _named(assembly, assembly.sets[NODES]).items()},
        assembly.has_higher_order,
        list(dict.fromkeys(_LEFT_OUT[card.keyword] for card in cards if card.keyword in _LEFT_OUT)),
        volume_word="element set",
        surface_word="surface or node set",
    )


def _assembled(cards: list[Card]) -> Assembly:
    assembly, parts, outside = Assembly(), dict[str, Scope](), Scope()
    scope, opening, is_whole = outside, None, False
    for card in cards:
        if card.keyword == "step":
            break
        if card.keyword == "include" and not is_whole:
            raise card.refusal(
                "names another file, and a case keeps one only; paste its content in its place"
            )
        if card.keyword == "part":
            scope = parts[card.require("name").lower()] = Scope()
            opening = card
        elif card.keyword == "instance":
            if (part := card.require("part")).lower() not in parts:
                raise card.refusal(f"names the part {part!r}, which is not defined")
            scope, opening = deepcopy(parts[part.lower()]), card
        elif card.keyword in ("endpart", "endinstance"):
            if opening and opening.keyword == "instance":
                assembly.place(opening.require("name"), scope, opening)
            scope, opening = outside, None
        elif card.keyword == "endassembly":
            is_whole = True
        elif card.keyword in MESH_CARDS:
            scope.add(card)
    if opening or (parts and not is_whole):
        raise BadMesh("it ends before *END ASSEMBLY, so it seems to be cut off; write it again")
    assembly.place("", outside, Card("node", {}, next((c.line for c in cards if c.keyword == "node"), 1)))
    return assembly


def _named(assembly: Assembly, by_key: dict[str, _Members]) -> dict[str, list[_Members]]:
    """A part's set goes by `instance.set`, and also by `set` alone for all instances together.

    Names that start with an underscore are Abaqus/CAE's own.
    """
    named: dict[str, list[_Members]] = {}
    short: dict[str, str] = {}
    for key, members in by_key.items():
        name = assembly.spelling[key]
        instance = next((own for own in assembly.instances if key.startswith(f"{own}.")), None)
        alone = name[len(instance) + 1 :] if instance else name
        if not alone.startswith("_"):
            if instance and alone.lower() not in by_key:
                named.setdefault(short.setdefault(alone.lower(), alone), []).append(members)
            named[name] = [members]
    return named
