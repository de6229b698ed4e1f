import gc
import weakref

import numpy as np
import pytest
import traitlets
from support import WATER, Parsed, attributes_of

import protein_shader as ps

HOSTILE = """"'></script><img src=x onerror=alert(1)> &amp; <!-- 5 < 6"""


def test_html_is_the_tags_as_a_page_would_have_them():
    figure = ps.Figure("1hpv.pdb", ps.Site(), ps.Layer(ps.Data(), select="resi 25"), visual_style="tubes")
    assert figure.html.splitlines() == [
        '<protein-shader src="1hpv.pdb" visual-style="tubes">',
        "  <protein-site></protein-site>",
        '  <protein-layer select="resi 25">',
        "    <protein-data></protein-data>",
        "  </protein-layer>",
        "</protein-shader>",
    ]


def test_a_figure_needs_no_source():
    assert [name for name, _ in Parsed(ps.Figure(ps.Shape()).html).tags] == ["protein-shader", "protein-shape"]


def test_a_strip_stands_after_its_viewer_and_names_it():
    lines = ps.Figure(ps.Sequence(chain="A")).html.splitlines()
    assert lines == [
        '<protein-shader id="figure"></protein-shader>',
        '<protein-sequence for="figure" chain="A"></protein-sequence>',
    ]


@pytest.mark.parametrize(
    ("tag", "attributes"),
    [
        (ps.Figure(outline=True, fog=False, spin=-2.5), {"outline": "", "fog": "false", "spin": "-2.5"}),
        (ps.Figure(model=np.int64(2), opacity=np.float32(0.5)), {"model": "2", "opacity": "0.5"}),
        (ps.Figure(controls=["rotate", "player"], hide=""), {"controls": "rotate, player", "hide": ""}),
        (ps.Shape(at=np.array([1.5, 2, 3]), hidden=False), {"at": "1.5 2.0 3.0"}),
        (ps.Angle(points=["ligand", (0, 0, 1)], hidden=True), {"points": "ligand, 0 0 1", "hidden": ""}),
        (ps.Structure(align_to=True), {"align-to": ""}),
        (ps.Structure(align_to=False), {}),
        (ps.Distance(from_="ligand"), {"from": "ligand"}),
    ],
)
def test_values_become_the_text_of_attributes(tag, attributes):
    assert attributes_of(tag) == attributes


def test_an_attribute_reads_as_its_default_until_it_is_set_and_after_none():
    figure = ps.Figure()
    assert (figure.shading, figure.model, figure.focus_on) == ("smooth", 1, None)
    figure.shading = "ink"
    assert (figure.shading, attributes_of(figure)) == ("ink", {"shading": "ink"})
    figure.shading = None
    assert (figure.shading, attributes_of(figure)) == ("smooth", {})


def test_a_default_that_is_given_is_written_since_it_is_then_not_inherited():
    assert attributes_of(ps.Structure(shading="smooth")) == {"shading": "smooth"}


def test_attributes_can_be_observed_and_linked():
    first, second, seen = ps.Layer(), ps.Figure(), []
    traitlets.link((first, "color"), (second, "color"))
    second.observe(lambda change: seen.append((change.new, second.html)), "color")
    first.color = "red"
    assert seen == [("red", '<protein-shader color="red"></protein-shader>')]


def test_children_can_be_added_removed_and_replaced():
    site, legend, layer = ps.Site(), ps.Legend(), ps.Layer()
    figure = ps.Figure(site)
    figure.add(legend, layer)
    figure.remove(site)
    assert figure.children == (legend, layer)
    with pytest.raises(ValueError, match=r"Site\(\) is not a child"):
        figure.remove(legend, site)
    assert figure.children == (legend, layer)
    figure.children = [site]
    assert "<protein-site>" in figure.html
    assert "legend" not in figure.html


@pytest.mark.parametrize("show", [lambda figure: figure.html, lambda figure: figure.page])
def test_text_and_values_stay_text(show):
    parsed = Parsed(show(ps.Figure(WATER, ps.Label(HOSTILE, select=HOSTILE), alt=HOSTILE)))
    tags = dict(parsed.tags)
    assert "img" not in tags
    assert tags["protein-shader"]["alt"] == tags["protein-label"]["select"] == HOSTILE
    assert HOSTILE in parsed.text


def test_a_frame_holds_the_page_as_text():
    figure = ps.Figure(WATER, alt=HOSTILE, height=300)
    [(name, attributes)] = Parsed(figure.iframe).tags
    assert (name, attributes["srcdoc"]) == ("iframe", figure.page)
    assert "height: 300px" in attributes["style"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ps.Figure(shadng="ink"), 'Figure has no keyword "shadng". Did you mean "shading"'),
        (lambda: ps.Layer(colour="red"), 'Did you mean "color"'),
        (lambda: ps.Layer(visualStyle="sticks"), 'Did you mean "visual_style"'),
        (lambda: ps.Distance(**{"from": "ligand"}), 'Did you mean "from_"'),
        (lambda: ps.Site(xyz=1), 'no keyword "xyz".$'),
        (lambda: ps.Figure().save("a.png", dip=300), 'Figure.save has no keyword "dip"'),
        (lambda: ps.Layer(color=print), "color takes text, a number, a bool or a list"),
        (lambda: ps.Layer("resi 25"), "'resi 25' needs a keyword"),
        (lambda: ps.Figure("1hpv.pdb", "1tii.pdb"), "'1tii.pdb' needs a keyword or a tag"),
        (lambda: ps.Figure(ps.Figure()), "holds tags such as Layer"),
        (lambda: ps.Figure("1hpv.pdb", ps.Site), "holds tags such as Layer"),
        (lambda: ps.Layer(ps.Sequence()), "goes directly in a Figure"),
        (lambda: ps.Figure("1hpv.pdb", pdb_id="1hpv"), "takes one source, but was given source and pdb_id"),
    ],
)
def test_a_wrong_call_is_a_type_error_that_names_the_cause(call, message):
    with pytest.raises(TypeError, match=message):
        call()


def test_a_misspelt_attribute_is_refused():
    with pytest.raises(AttributeError, match='Did you mean "shading"'):
        ps.Figure().shadng = "ink"


def test_a_tag_cannot_be_inside_itself():
    inner = ps.Layer()
    outer = ps.Structure(inner)
    with pytest.raises(ValueError, match="inside itself"):
        inner.add(outer)


def test_a_figure_that_was_never_shown_is_freed():
    site = ps.Site()
    figure = weakref.ref(ps.Figure("1hpv.pdb", site))
    gc.collect()
    assert figure() is None


def test_a_repr_is_short_whatever_the_source():
    assert repr(ps.Figure(WATER, ps.Site(within=5))) == "Figure(Site(within=5), src=<str>)"
