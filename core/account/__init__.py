"""The figures that users see, with their working: made from a calculation when they are first asked for."""
