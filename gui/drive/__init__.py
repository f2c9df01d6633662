"""What the window shows of a whole drive. None of it loads for a project of one shaft."""
