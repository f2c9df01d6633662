"""The window. Widgets show the document and edit it; they do not calculate, and none talks to another."""
