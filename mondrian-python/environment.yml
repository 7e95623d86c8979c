# All that scripts/check-python needs. The checkers are pinned, as new versions bring new rules.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - hatchling
  - jpype1
  - mypy=1.20
  - onnx
  - onnxruntime
  - pandas=3.0
  - pandas-stubs=3.0
  - pip
  - pytest
  - ruff=0.16
  - scikit-learn=1.9
