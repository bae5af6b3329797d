import re
import shlex
import shutil
import subprocess
from pathlib import Path

import mfe
import nbclient
import nbformat

STEP = r'```sh\nmfe (.*?)```\s+<img src="tutorial/(.*?)\.png"(.*?)\n## '


def rows(text):
    return {" ".join(line.split()) for line in text.splitlines()}


def test_the_tutorial_runs_and_the_notebook_gives_the_same(root, monkeypatch):
    shutil.copytree(root / "examples", "examples")
    Path("docs").mkdir()
    monkeypatch.setenv("PYTHONPATH", str(Path(mfe.__file__).parent))
    notebook = nbformat.read(root / "docs/tutorial.ipynb", as_version=4)
    nbformat.validate(notebook)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": "docs"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 11

    page = (root / "docs/tutorial.md").read_text(encoding="utf-8")
    sources = [cell.source for cell in notebook.cells]
    measuring, fitting = re.findall(r"```python\n(?:import mfe\n)?(.*?)\n```", page, re.DOTALL)
    assert measuring in sources and "b=-1.5, a=0.4" in measuring
    fitted = notebook.cells[sources.index(fitting)].outputs[-1].text
    assert fitted == "b = -1.50, a = 0.40\n" and fitted in page

    steps = re.findall(STEP, page, re.DOTALL)
    assert len(steps) == 11
    for command, picture, text in steps:
        words = shlex.split(command.replace("\\\n", ""))
        folder = words[words.index("--out") + 1]
        # A sweep need not compute its runs twice.
        if Path("docs", folder, "store").exists():
            shutil.copytree(Path("docs", folder), folder, ignore=shutil.ignore_patterns("figures"))
        printed = subprocess.check_output([mfe.program(), *words], encoding="utf-8")
        for quoted in re.findall(r"```text\n(.*?)```", text, re.DOTALL):
            assert rows(quoted) <= rows(printed)
            assert any(quoted in cell.source for cell in notebook.cells)
        ours, notebooks = (mfe.load(at).figure(picture) for at in (folder, Path("docs", folder)))
        assert ours.path("csv").read_text() == notebooks.path("csv").read_text()
        assert ours.path().exists() and (root / "docs/tutorial" / ours.path().name).exists()
