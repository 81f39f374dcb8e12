name: sightread-training
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pytorch-cpu=2.10
  - numpy
  # Only for the photographs that it ships, which are in the public domain or under CC0.
  - scikit-image
  - ruff
  - mypy
