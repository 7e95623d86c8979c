import re
import shutil
from pathlib import Path

import pytest
from conftest import command

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/serving.md"])
def test_the_examples_run_and_print_what_their_page_shows(page, capsys):
    shutil.copytree(ROOT / "examples", "examples")
    text = (ROOT / page).read_text("utf-8")
    if page == "docs/serving.md":
        for line in re.findall(r"(?m)^\./mondrian ((?:train|export) .*)", text):
            command(*line.split())
    examples = re.findall(r"(?s)```python\n(.*?)```(?:\s*```text\n(.*?)```)?", text)
    assert examples

    names = {}
    for program, shown in examples:
        exec(program, names)
        assert words(capsys.readouterr().out) == words(shown)


def words(output):
    """A model's figures change whenever the method is tuned, so only the words are compared."""
    return re.findall(r"[A-Za-z_]{2,}", output)
