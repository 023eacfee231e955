"""A mesh that the user brings: `mesh`."""
