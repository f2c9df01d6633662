"""The one state that the machine runs in: seats → clearance and preload → equilibrium → friction → temperatures."""
