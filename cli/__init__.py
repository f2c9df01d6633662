"""The `palier` command."""

import gc
import os

# Palier's matrices are so small that waking threads for them costs more than it saves. numpy reads this as it loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Nearly all that imports make is kept, so collecting among them only slows the start.
gc.disable()
try:
    from palier.cli.main import main
finally:
    gc.freeze()
    gc.enable()

__all__ = ["main"]
