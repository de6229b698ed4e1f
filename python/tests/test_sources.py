import io
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import WATER, Parsed, attributes_of, content_of

import protein_shader as ps


@pytest.mark.parametrize(
    "source",
    [WATER, WATER.encode(), bytearray(WATER.encode()), io.StringIO(WATER), io.BytesIO(WATER.encode())],
    ids=type,
)
def test_text_bytes_and_streams_are_held_in_the_tag(source):
    assert content_of(ps.Figure(source)) == WATER.encode()


def test_an_open_file_keeps_its_name():
    with Path("1hpv.pdb").open("rb") as file:
        assert attributes_of(ps.Structure(file))["src"].endswith("#1hpv.pdb")


def test_data_is_text_even_on_one_line():
    assert content_of(ps.Data(data="[1, 2]")) == b"[1, 2]"


@pytest.mark.parametrize(
    ("source", "attribute"),
    [
        ("1cbs", "pdb-id"),
        ("pdb_00001cbs", "pdb-id"),
        ("P69905", "alphafold-id"),
        ("AF-P69905-F1", "alphafold-id"),
        ("https://example.org/a%20b.cif?x=1&y=2", "src"),
        ("data:text/plain,ATOM", "src"),
    ],
)
def test_an_id_or_a_url_is_left_to_the_viewer(source, attribute):
    assert attributes_of(ps.Figure(source)) == {attribute: source}


def test_a_file_comes_before_an_id_of_its_name():
    Path("1cbs").write_text(WATER)
    assert attributes_of(ps.Figure("1cbs")) == {"src": "1cbs"}


def test_a_path_is_written_as_a_url():
    Path("50% & #1.pdb").write_text(WATER)
    assert attributes_of(ps.Figure(Path("50% & #1.pdb"))) == {"src": "50%25%20%26%20%231.pdb"}


@pytest.mark.parametrize("keyword", ["src", "trajectory", "confidence", "halftone"])
def test_a_missing_file_fails_at_once(keyword):
    with pytest.raises(FileNotFoundError, match=r"lost\.file"):
        ps.Figure(**{keyword: "lost.file"})


@pytest.mark.parametrize(
    ("value", "error"), [("lost.pdb", FileNotFoundError), ("1hpv.pdb/inside.pdb", OSError), (42, TypeError)]
)
def test_a_source_that_fails_leaves_the_last_one(value, error):
    figure = ps.Figure("1hpv.pdb")
    with pytest.raises(error):
        figure.src = value
    assert (figure.src, attributes_of(figure)) == ("1hpv.pdb", {"src": "1hpv.pdb"})


def test_a_new_source_takes_the_place_of_any_other():
    figure = ps.Figure("1hpv.pdb")
    figure.pdb_id = "1cbs"
    assert (figure.src, attributes_of(figure)) == (None, {"pdb-id": "1cbs"})
    figure.src = "1tii.pdb"
    assert (figure.pdb_id, attributes_of(figure)) == (None, {"src": "1tii.pdb"})


def test_a_file_is_read_when_it_is_given_and_again_when_it_is_given_again():
    Path("water.pdb").write_text(WATER)
    figure = ps.Figure("water.pdb")
    first = figure.page
    Path("water.pdb").write_text(WATER.replace("0.757", "0.800"))
    assert figure.page == first
    figure.src = "water.pdb"
    assert figure.page != first


@pytest.mark.parametrize("confidence", ["a.json b.json", ["a.json", Path("b.json")]])
def test_a_confidence_can_be_several_files(confidence):
    for name in ("a.json", "b.json"):
        Path(name).write_text("{}")
    assert attributes_of(ps.Figure(confidence=confidence)) == {"confidence": "a.json b.json"}


ERRORS = [[0.25, 6.07], [9.04, 0.5]]


@pytest.mark.parametrize("convert", [list, np.float32, pd.DataFrame, lambda rows: list(np.array(rows))])
def test_a_confidence_can_be_an_array(convert):
    assert json.loads(content_of(ps.Figure(confidence=convert(ERRORS)), "confidence")) == {"pae": ERRORS}


def test_a_confidence_can_be_a_dict_whose_other_matrices_stay_behind():
    result = {
        "predicted_aligned_error": np.float32(ERRORS),
        "iptm": np.array(0.625),
        "distogram": {"logits": np.zeros((2, 2, 64))},
        "aligned_confidence_probs": np.zeros((2, 2, 64)),
    }
    sent = json.loads(content_of(ps.Figure(confidence=result), "confidence"))
    assert sent == {"predicted_aligned_error": ERRORS, "iptm": 0.625, "distogram": {}}


def test_a_confidence_can_be_an_array_and_a_dict():
    assert len(attributes_of(ps.Figure(confidence=[np.array(ERRORS), {"ptm": 0.5}]))["confidence"].split()) == 2


def test_a_page_holds_an_image_as_an_image():
    Path("dots.svg").write_text("<svg/>")
    attributes = dict(Parsed(ps.Figure(halftone="dots.svg", decoration="stripes").page).tags)["protein-shader"]
    assert attributes == {"halftone": "data:image/svg+xml;base64,PHN2Zy8+#dots.svg", "decoration": "stripes"}
