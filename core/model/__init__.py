"""The project: everything that a user enters."""
