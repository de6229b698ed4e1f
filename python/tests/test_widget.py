import json
from pathlib import Path

import comm
import pytest
from comm.base_comm import BaseComm
from support import WATER, attributes_of

import protein_shader as ps

VIEW = "v1 10 16 9 0 0 0 1 60 45"
OTHER_VIEW = "v1 0 0 0 0 0 0 1 30 20"


@pytest.fixture
def sent(monkeypatch):
    """The data and the buffers of each message to the browser."""
    messages = []

    class Recorder(BaseComm):
        kernel = True

        def publish_msg(self, msg_type, data=None, metadata=None, buffers=None, **keys):
            messages.append((data, [bytes(buffer) for buffer in buffers or []]))

    monkeypatch.setattr(comm, "create_comm", Recorder)
    return messages


def shown(*parts, **keywords):
    figure = ps.Figure(*parts, **keywords)
    figure._repr_mimebundle_()
    return figure


def report_of(figure, name, value, is_chosen=True):
    """What a browser would send that is up with the figure now."""
    tree = figure.get_state("_tree")["_tree"]
    report = {"value": value, "overruled": tree["overruled"].get(name, 0), "isChosen": is_chosen}
    return {"_reports": {tree["key"]: {name: report}}}


def buffers_in(messages):
    return [buffer for _, buffers in messages for buffer in buffers]


def test_nothing_is_sent_until_a_figure_is_shown_and_then_its_file_is_a_buffer(sent):
    figure = ps.Figure("1hpv.pdb")
    figure.shading = "ink"
    assert sent == []
    figure._repr_mimebundle_()
    assert buffers_in(sent).count(Path("1hpv.pdb").read_bytes()) == 1
    assert len(json.dumps([data for data, _ in sent])) < 20_000


def test_a_change_sends_only_a_file_that_is_new(sent):
    layer = ps.Layer()
    figure = shown("1hpv.pdb", layer)
    sent.clear()
    layer.color = "red"
    assert len(sent) == 1
    figure.src = "1hpv.pdb"
    figure.add(ps.Structure("1hpv.pdb"), ps.Structure(WATER))
    assert buffers_in(sent) == [WATER.encode()]


def test_a_tag_tells_each_figure_that_it_is_in_and_no_other(sent):
    layer = ps.Layer()
    figures = [shown(layer) for _ in range(3)]
    figures[0].remove(layer)
    sent.clear()
    layer.color = "red"
    assert len(sent) == 2


def test_a_figure_lets_go_of_files_that_it_no_longer_shows():
    figure = shown()
    for number in range(50):
        figure.src = f"REMARK {number}\n{WATER}"
    held = [value for name, value in figure.get_state().items() if name.startswith("_file")]
    assert held == [figure.src.encode()]


def test_an_automatic_view_is_read_but_not_saved():
    figure = shown("1hpv.pdb")
    figure.set_state(report_of(figure, "camera", VIEW, is_chosen=False))
    assert (figure.camera, attributes_of(figure).get("camera")) == (VIEW, None)


@pytest.mark.parametrize(
    ("name", "value", "saved"),
    [
        ("shading", "ink", VIEW),
        ("src", "1hpv.pdb", VIEW),
        ("src", "1tii.pdb", None),
        ("focus_on", "ligand", None),
        ("camera", None, None),
        ("camera", OTHER_VIEW, OTHER_VIEW),
    ],
)
def test_a_readers_view_is_saved_until_python_asks_for_another(name, value, saved):
    figure = shown("1hpv.pdb")
    figure.set_state(report_of(figure, "camera", VIEW))
    setattr(figure, name, value)
    assert attributes_of(figure).get("camera") == saved


def test_a_report_that_crosses_an_assignment_is_passed_over():
    figure = shown("1lcd.pdb.gz")
    late = report_of(figure, "model", 3)
    figure.model = 2
    figure.set_state(late)
    assert (figure.model, attributes_of(figure)["model"]) == (2, "2")


def test_a_new_structure_does_not_take_the_readers_model():
    figure = shown("1lcd.pdb.gz")
    figure.set_state(report_of(figure, "model", 3))
    assert (figure.model, attributes_of(figure)["model"]) == (3, "3")
    figure.src = "1hpv.pdb"
    assert (figure.model, attributes_of(figure)) == (1, {"src": "1hpv.pdb"})


def test_a_browser_cannot_report_a_source():
    figure = shown("1hpv.pdb")
    figure.set_state(report_of(figure, "src", "1tii.pdb"))
    assert (figure.src, attributes_of(figure)) == ("1hpv.pdb", {"src": "1hpv.pdb"})


def test_without_a_kernel_a_figure_brings_the_script_itself():
    assert shown().get_state()["_script"].startswith(b"\x1f\x8b")
