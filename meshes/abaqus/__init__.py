"""Abaqus's input files. The reader of meshio knows no parts, instances, surfaces or heat elements."""
