"""Reading the tables that people keep: bearing lists and duty cycles, as CSV, text or xlsx."""
