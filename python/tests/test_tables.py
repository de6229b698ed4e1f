import json
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from support import content_of

import protein_shader as ps

COLUMNS = {"chain": ["A", "A", "A"], "resi": [3, 4, 9], "score": [0.5, None, 2.0]}
FRAME = pd.DataFrame(COLUMNS)
SCORES = {3: 0.5, 4: float("nan"), 9: 2.0}
IN_ORDER = [SCORES.get(number, float("nan")) for number in range(1, 77)]

TABLES = {
    "DataFrame": FRAME,
    "DataFrame with an index": FRAME.set_index(["chain", "resi"]),
    "DataFrame that repeats its index": FRAME.set_index("resi", drop=False),
    "DataFrame after a filter": FRAME.set_axis([40, 41, 50]),
    "DataFrame with nullable types": FRAME.convert_dtypes(),
    "Polars": pl.DataFrame(COLUMNS),
    "Series": pd.Series(SCORES),
    "Series in order": pd.Series(IN_ORDER),
    "grouped Series": FRAME.groupby("resi")["score"].mean(),
    "columns": {name: np.array(cells) for name, cells in COLUMNS.items()},
    "rows": FRAME.to_dict("records"),
    "dict of a DataFrame": FRAME.to_dict(),
    "dict of rows": {number: {"score": score} for number, score in SCORES.items()},
    "records": FRAME.to_records(index=False),
    "dict": {np.int64(number): np.float32(score) for number, score in SCORES.items()},
    "dict of text": {f"A:{number}": score for number, score in SCORES.items()},
    "dict of pairs": {("A", number): score for number, score in SCORES.items()},
    "dict of repeats": {3: [0.0, 1.0], 9: [2.0]},
    "list": IN_ORDER,
    "array": np.array(IN_ORDER, dtype=np.float32),
    "array of pairs": np.array(list(SCORES.items())),
}


def picture_of(table):
    ps.Figure("1ubi.pdb.gz", ps.Data(table)).save("figure.png", size=(80, 60))
    return Path("figure.png").read_bytes()


@cache
def picture_of_csv(first_residue):
    return picture_of(f"chain,resi,score\nA,{first_residue},0.5\nA,9,2\n")


def test_the_picture_tells_which_residue_has_a_value():
    assert picture_of_csv(3) != picture_of_csv(4)


@pytest.mark.parametrize("name", TABLES)
def test_a_table_colours_the_residues_as_its_csv_does(name):
    assert picture_of(TABLES[name]) == picture_of_csv(3)


def test_text_in_a_table_is_kept_as_it_is():
    columns = {"resi": [1, 2], 'Å, "x"': ["1,234", "a;b\nc"]}
    assert json.loads(content_of(ps.Data(pd.DataFrame(columns)))) == columns


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: ps.Data({"resi": [1, 2], "score": [1]}), ValueError, "resi has 2, score has 1"),
        (lambda: ps.Data({"resi": [1, 2], "chain": "A"}), TypeError, 'column "chain" must be a list'),
        (lambda: ps.Data(np.zeros((5, 5))), ValueError, "one value in each row"),
        (lambda: ps.Data(1.5), TypeError, "holds a table, not float"),
        (lambda: ps.Figure(FRAME), TypeError, "holds a structure, not DataFrame"),
    ],
)
def test_what_is_no_table_is_refused_with_the_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()
