"""What an engineer calls the keys of a case and of the results."""

from collections.abc import Iterable

_STEEL_PLACES = {"head": "at its end", "side": "in the outer layer", "middle": "at mid-length"}
_STEEL = {
    f"{kind}_{key}": f"{kind} {place}" for kind in ("dowel", "bolt") for key, place in _STEEL_PLACES.items()
}
_DRIVEN_PLACES = _STEEL_PLACES | {"head": "at its head", "tip": "at its point"}
_STEEL |= {
    f"{kind}_{key}": f"{kind} {at}" for kind in ("screw", "nail") for key, at in _DRIVEN_PLACES.items()
}
_STEEL |= {f"column_{key}": f"column's {words}" for key, words in _STEEL.items()}
_STEEL |= {"plate_in_gap": "plate in the gap", "rod_in_gap": "rod in the gap"}
_STEEL |= {"rod_entry": "rod where it enters", "rod_tip": "rod at its tip"}

TABLES = {
    "char_line": "Char line",
    "exposure": "Exposure",
    "main_timber": "Timber of the main member",
    "materials": "Material",
    "measured": "Measured temperatures",
    "mechanics": "Solid model",
}
# A key that is not here reads well enough with spaces for its underscores.
_KEYS = {
    "joint.a1": "spacing along the grain a_1",
    "joint.a2": "spacing across the grain a_2",
    "joint.a3": "end distance a_3",
    "joint.a4": "edge distance a_4",
    "joint.bolted": "bolts (row, position)",
    "joint.diameter": "diameter d",
    "joint.file": "mesh file",
    "joint.front_depth": "depth of the front notch",
    "joint.inner_thickness": "timber between the plates",
    "joint.main_a3": "main member's end distance a_3",
    "joint.main_a4": "main member's edge distance a_4",
    "joint.main_height": "main member's height",
    "joint.main_thickness": "main member's thickness",
    "joint.grain_angle": "angle between the members",
    "joint.axial_capacity": "axial capacity F_ax,Rk",
    "joint.head_strength": "strength under the head f_head,k",
    "reinforcement.count": "screws in each member",
    "reinforcement.edge": "driven from",
    "joint.per_row": "fasteners in a row",
    "joint.scale": "mm in one unit of the mesh",
    "joint.plate_end": "plate past the last fastener",
    "joint.rear_depth": "depth of the rear notch",
    "joint.plate_clearance": "clearance of the holes in steel",
    "connection.to": "the end meets",
    "connection.column.a1": "column's spacing along the grain a_1",
    "connection.column.a2": "column's spacing across the grain a_2",
    "connection.column.a3": "column's end distance a_3",
    "connection.column.a4": "column's edge distance a_4",
    "connection.column.depth": "column's depth",
    "connection.column.width": "column's width",
    "connection.column.rows": "column's rows",
    "connection.column.per_row": "column's fasteners in a row",
    "timber.class": "strength class",
    "timber.compression_strength": "compression strength f_c,0",
    "timber.compression_strength_90": "compression strength f_c,90",
    "timber.density_k": "characteristic density ρ_k",
    "timber.density_mean": "mean density ρ_m",
    "timber.fracture_energy_opening": "fracture energy in opening",
    "timber.fracture_energy_shear": "fracture energy in shear",
    "timber.modulus": "modulus E_0",
    "timber.modulus_90": "modulus E_90",
    "timber.moisture": "moisture content",
    "timber.shear_modulus": "shear modulus G",
    "timber.shear_strength": "shear strength f_v",
    "timber.tension_strength": "tension strength f_t,0",
    "timber.tension_strength_90": "tension strength f_t,90",
    "steel.fastener_fu": "fastener's ultimate strength f_u",
    "steel.fastener_fy": "fastener's yield strength f_y",
    "steel.grade": "steel grade",
    "adhesive.fracture_energy": "bond's fracture energy",
    "adhesive.modulus": "adhesive's modulus",
    "adhesive.glass_transition": "glass transition T_g",
    "fire.ambient": "faces open to the room",
    "fire.curve": "fire curve",
    "fire.duration": "fire's duration",
    "fire.exposed": "exposed faces",
    "fire.file": "file of the fire curve",
    "fire.flux": "heat flux",
    "fire.start": "time of ignition",
    "measured.start": "time of ignition",
    "fire.growth": "growth, if parametric",
    "protection.fall_off_time": "fall-off time of the board",
    "mechanics.hold": "held load",
    "mechanics.max_iterations": "maximum iterations in a step",
    "mechanics.max_slip": "slip limit",
    "mechanics.values": "level of the strengths",
    "design.eta_0": "utilisation at room temperature η_0",
    "design.eta_fi": "load ratio in fire η_fi",
    "design.fire_minutes": "required fire resistance",
    "design.gamma_m": "partial factor γ_M",
    "design.k_c90": "bearing factor k_c,90",
    "design.k_cr": "crack factor k_cr",
    "design.k_mod": "modification factor k_mod",
    "design.load": "design load",
    "design.method": "fire rating method",
    "design.moment": "design moment",
    "design.restrained": "restraint of the compression edge",
    "timber.specific_gravity": "specific gravity G",
    "design.code": "design code",
    "design.basis": "basis of the design load",
    "timber.size_exponent": "size effect exponent s",
    "design.max_per_row": "maximum fasteners in a row, when sizing",
    "design.max_rows": "maximum rows, when sizing",
    "mesh.refine": "mesh refinement",
    "output.times": "output times",
    "output.units": "units shown",
}
_CURVES = {"iso834": "ISO 834", "astm_e119": "ASTM E119", "table": "tabulated"}
_CURVES |= {"flux": "heat flux", "surface": "surface temperature"}
_DRIVING = {"flux": "adiabatic surface", "surface": "surface"}  # what stands in for the gas
_CHOICES = {
    "joint.type": {
        "wsw": "timber with slotted-in steel plates",
        "sws": "timber between steel side plates",
        "www": "three timber members",
        "ww": "two timber members",
        "ws": "one steel plate on timber",
        "gir": "glued-in rod",
        "step": "step joint",
        "member": "plain section",
        "assembly": "assembly of parts",
        "mesh": "own mesh",
    },
    "connection.to": {"steel": "steelwork", "splice": "an identical joint", "column": "a timber column"},
    "fire.curve": _CURVES,
    "output.units": {"si": "SI", "us": "US customary"},
    "protection.board": {"gypsum": "gypsum, type A or H", "gypsum_f": "gypsum, type F"},
    "fire.exposed": {"far_end": "far end"},
    "fire.ambient": {"far_end": "far end"},
}


def key_name(key: str) -> str:
    """A dotted key in words, with its symbol if it has one."""
    if key.startswith("joint.parameters."):
        return f"parameter {key.removeprefix('joint.parameters.')}"
    return _KEYS.get(key.replace("main_timber.", "timber.")) or key.partition(".")[2].removeprefix(
        "part."
    ).replace("_", " ")


def choice_name(key: str, value: object) -> object:
    if isinstance(value, list):
        return [choice_name(key, item) for item in value]
    key = {"exposure.curve": "fire.curve", "exposure.faces": "fire.exposed"}.get(key, key)
    return _CHOICES.get(key, {}).get(value, value) if isinstance(value, str) else value


def heating_name(curve: str, faces: list[str]) -> str:
    """Name the temperature that drives a heating."""
    return f"{_DRIVING.get(curve, 'gas')} ({', '.join(faces).replace('_', ' ') or 'on no face'})"


def thickness_key(layout: Iterable[str]) -> str:
    """Return the key of the thickness that `design` chose for a layout."""
    return next(key for key in layout if key.endswith("_thickness"))


def steel_name(key: str) -> str:
    return _STEEL.get(key, key)


def capitalised(words: str) -> str:
    """Capitalise the first letter, unless the text starts with a symbol."""
    first = words.partition(" ")[0]
    is_symbol = "_" in first or words.startswith(f"{first} = ") or not first[:1].isascii()
    return words if is_symbol else words[:1].upper() + words[1:]
