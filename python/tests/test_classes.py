import inspect
import json
import subprocess
import sys
from importlib.metadata import requires, version
from pathlib import Path

import anywidget
import pytest
from support import ROOT, attributes_of

import protein_shader as ps

ELEMENTS = json.loads((ROOT / "dist/custom-elements.json").read_text())["modules"][0]["declarations"]


def class_of(element):
    words = element["tagName"].replace("protein-shader", "protein-figure").split("-")[1:]
    return getattr(ps, "".join(map(str.capitalize, words)))


def test_the_package_exports_a_class_for_each_tag_and_two_functions():
    public = {name for name in vars(ps) if not name.startswith("_")}
    assert public == {class_of(element).__name__ for element in ELEMENTS} | {"measure", "save_sheet"} == set(ps.__all__)


@pytest.mark.parametrize("element", ELEMENTS, ids=lambda element: element["tagName"])
def test_each_attribute_is_a_documented_keyword_that_writes_it(element):
    tag = class_of(element)
    assert " ".join(element["description"].split()) in tag.__doc__
    assert tag().html == f"<{element['tagName']}></{element['tagName']}>"
    for name in {attribute["name"] for attribute in element["attributes"]} - {"for"}:
        keyword = {"from": "from_"}.get(name, name.replace("-", "_"))
        assert keyword in inspect.signature(tag).parameters
        assert f" {keyword}: " in tag.__doc__
        assert attributes_of(tag(**{keyword: "1hpv.pdb"})) == {name: "1hpv.pdb"}


def test_no_keyword_hides_a_member_of_the_widget():
    assert not set(inspect.signature(ps.Figure).parameters) & set(dir(anywidget.AnyWidget))


def test_the_package_has_the_version_of_the_script_and_one_dependency():
    assert ps.__version__ == version("protein-shader") == json.loads((ROOT / "package.json").read_text())["version"]
    assert [need.split(">")[0] for need in requires("protein-shader")] == ["anywidget"]


def test_a_figure_of_plain_things_imports_no_other_library():
    code = """
import sys
import protein_shader as ps
ps.Figure("1hpv.pdb", ps.Data({25: 1.0})).save("figure.html")
print({"Bio", "gemmi", "rdkit", "MDAnalysis", "mdtraj", "pandas", "polars", "numpy"} & set(sys.modules))
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_a_type_checker_takes_right_keywords_and_refuses_wrong_ones():
    Path("use.py").write_text("""\
import protein_shader as ps
figure = ps.Figure("1hpv.pdb", ps.Label("Flap", at=(1, 2, 3)), outline=True, model="all", controls=["rotate"])
figure.add(ps.Data([1.0], range=(0, 1)), ps.Angle(points=["ligand", (0, 0, 0)]), ps.Structure(align_to=True))
figure.shading = None
figure.save("site.png", size=(400, 300))
number: int = figure.picked["residue"]["number"] if figure.picked else 0
ps.Figure(shading="tone")
ps.Site(withn=4)
ps.Layer(opacity="half")
figure.shading = "tone"
""")
    call = [sys.executable, "-m", "mypy", "use.py", f"--cache-dir={ROOT}/node_modules/.cache/mypy-of-users"]
    lines = subprocess.run(call, capture_output=True, text=True).stdout.splitlines()
    assert [line.split(":")[1] for line in lines if ": error: " in line] == ["7", "8", "9", "10"], lines
