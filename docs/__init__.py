"""The manual. It installs with the product, so that F1 works offline."""
