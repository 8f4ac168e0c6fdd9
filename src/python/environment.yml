# What the package's tests and linters need.
channels: [conda-forge]
dependencies:
  - python=3.12
  - jpype1
  - matplotlib-base
  - networkx
  - numpy
  - pandas
  - scipy
  - pip
  - setuptools
  - wheel
  - pytest
  - pandas-stubs
  - mypy=1.20
  - ruff=0.16
