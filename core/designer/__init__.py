"""From a task to whole designs, and from a bad design to a good one."""
