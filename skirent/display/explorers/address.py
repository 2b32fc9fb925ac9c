"""The lab's address, for the games."""

from skirent.adversary.address import in_address, lab_settings

__all__ = ["in_address", "lab_settings"]
