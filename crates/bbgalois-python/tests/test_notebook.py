"""The example notebook, in a real Jupyter kernel."""

from pathlib import Path

import pytest

nbclient = pytest.importorskip("nbclient")
nbformat = pytest.importorskip("nbformat")


def test_the_notebook_proves_its_curve_modular(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "examples/modularity.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    typeset = [
        out.data["text/markdown"] for out in outputs if "text/markdown" in out.get("data", {})
    ]
    assert any("data:image/svg+xml" in text for text in typeset)
    assert any(
        "are isomorphic" in text or "isomorphic semisimplifications" in text for text in typeset
    )
    assert "verified" in (tmp_path / "modularity.gp").read_text()
