"""The one search that every adviser uses: edits are tried by the whole analysis, and ordered by one score."""
