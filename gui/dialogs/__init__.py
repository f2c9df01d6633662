"""The windows that the menus open."""
