"""The `palier` command."""

from palier.cli.main import main

__all__ = ["main"]
