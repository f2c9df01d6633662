"""Rating life and static safety by the handbook method (ISO 281, ISO 76)."""
