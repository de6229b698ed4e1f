import re
from pathlib import Path

import pytest
from support import ROOT, write_job


@pytest.mark.parametrize(
    ("page", "saved"),
    [
        ("docs/notebooks.md", "figure.html"),
        ("python/README.md", "site.png"),
        ("README.md", "site.png"),
        ("docs/guide.md", "models.pdf"),
    ],
)
def test_the_examples_run_in_order_without_a_warning(page, saved, recwarn):
    write_job("runs/a", [0.8])
    # The browser's tests run the apps, which come after this heading.
    text = (ROOT / page).read_text().split("\n## Streamlit")[0]
    names = {"__name__": "example"}
    for example in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(compile(example, page, "exec"), names)
    assert Path(saved).exists()
    assert [str(warning.message) for warning in recwarn if warning.filename == page] == []
