"""Results as tables, formulas, pictures and documents. Only the modules that paint import Qt."""
