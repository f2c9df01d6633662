"""From the project to the force on each support."""
