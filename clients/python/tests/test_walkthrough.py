import pathlib

import nbclient
import nbformat

NOTEBOOK = pathlib.Path(__file__).parents[1] / "walkthrough.ipynb"


def test_the_notebook_runs(monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells), "commit the notebook without outputs"

    nbclient.execute(notebook, cwd=str(NOTEBOOK.parent), startup_timeout=120, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    page = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert all(text in page for text in ["extinction_probability", "reproduction_number", "coverage", "<img"])
