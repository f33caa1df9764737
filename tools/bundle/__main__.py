"""Build the Windows folder that brings its own Python: python -m tools.bundle EMBEDDABLE.zip OUT.zip"""

import subprocess
import sys
import zipfile
from pathlib import Path

from . import build

if len(sys.argv) != 3:
    sys.exit(__doc__)
try:
    print(f"Wrote {sys.argv[2]}: {build(Path(sys.argv[1]), Path(sys.argv[2])):.0f} MB.")
except (OSError, ValueError, zipfile.BadZipFile, subprocess.CalledProcessError) as error:
    sys.exit(f"Error: {error}")
