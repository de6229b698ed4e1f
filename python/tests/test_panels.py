import re
import struct
import subprocess
from pathlib import Path

import pytest
from support import ROOT

import protein_shader as ps


def texts_of(name):
    return re.findall(r"<text[^>]*>([^<]*)", Path(name).read_text())


def test_panels_are_drawn_as_the_command_draws_their_html():
    panels = ps.Panels("1ubi.pdb.gz", ps.Figure(), ps.Figure(turn=90), ps.Legend(), width="60mm")
    panels.save("python.png", dpi=100)
    Path("figure.html").write_text(panels.html)
    subprocess.run(["node", ROOT / "dist/node/command.js", "figure.html", "--dpi", "100"], check=True)
    assert Path("python.png").read_bytes() == Path("figure.png").read_bytes()


def test_each_panel_can_have_its_own_file_and_its_own_strip():
    first = ps.Figure("1hpv.pdb", caption="{name}", select="resi 1-9")
    second = ps.Figure("1ubi.pdb.gz", ps.Sequence(), caption="<b>", select="resi 1-9")
    ps.Panels(first, second, width="60mm").save("a.svg", dpi=50)
    assert re.search(r"a1hpvb&[#\w]+;b.*c.*MQIFVKTLT", "".join(texts_of("a.svg")))


def test_a_figure_is_saved_with_its_strip():
    ps.Figure("1ubi.pdb.gz", ps.Sequence(), select="resi 1-9", width=200).save("a.svg")
    assert "MQIFVKTLT" in "".join(texts_of("a.svg"))


def test_a_length_on_paper_keeps_the_shape_of_the_box():
    figure = ps.Figure("1ubi.pdb.gz", width=200, height=100)
    figure.save("a.png", width="2in", dpi=50)
    figure.save("a.pdf", width="2in", dpi=50)
    assert struct.unpack(">II", Path("a.png").read_bytes()[16:24]) == (100, 50)
    assert b"/MediaBox [0 0 144 72]" in Path("a.pdf").read_bytes()


def test_a_panel_that_fails_is_named():
    with pytest.raises(RuntimeError, match="Panel b"):
        ps.Panels(ps.Figure("1ubi.pdb.gz"), ps.Figure(data="rubbish")).save("a.pdf")
    assert not Path("a.pdf").exists()


def test_a_figure_in_a_figure_points_to_panels():
    with pytest.raises(TypeError, match="Panels"):
        ps.Figure(ps.Figure())
