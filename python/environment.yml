# What the package's tests need. The package itself needs only anywidget.
channels: [conda-forge]
dependencies:
  - python=3.12
  - anywidget
  - ipywidgets>=8
  - hatchling
  - pip
  - mypy
  - pytest
  - ruff
  - jupyterlab
  - nbconvert-core
  - streamlit
  - gradio
  - biopython
  - gemmi
  - mdanalysis
  - mdtraj
  - pandas
  - polars
  - rdkit
