"""Copies the photographs that the generator draws text on into the folder that is given."""

import shutil
import sys
from importlib.resources import files
from pathlib import Path

# scikit-image ships these. Each is in the public domain or under CC0.
NAMES = [
    *(f"{name}.png" for name in ["astronaut", "brick", "camera", "chelsea", "coffee", "coins", "grass", "gravel"]),
    *["ihc.png", "moon.png", "hubble_deep_field.jpg", "retina.jpg", "rocket.jpg"],
]

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name in NAMES:
        shutil.copy(str(files("skimage") / "data" / name), folder)
