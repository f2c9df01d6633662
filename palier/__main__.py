import multiprocessing
import sys

from palier.cli import main

# In the standalone build, this program is also the window's worker.
multiprocessing.freeze_support()
sys.exit(main())
