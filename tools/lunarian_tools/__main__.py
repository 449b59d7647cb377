"""`python -m lunarian_tools` is the `lunarian` command."""

import sys

from lunarian_tools.cli import main

sys.exit(main())
