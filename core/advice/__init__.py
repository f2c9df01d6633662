"""Rules of good practice: lubricant and seals, the classic errors, and the first choice of an arrangement."""
