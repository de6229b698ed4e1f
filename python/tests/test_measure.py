import io
import sys
from pathlib import Path

import gemmi
import pandas as pd
import pytest
from support import WATER, write_job

import protein_shader as ps


def test_a_figure_reports_what_its_tags_measure():
    report = ps.Figure("1hpv.pdb", ps.Interface(), ps.Distance(from_="0 0 0", to="0 3 4", id="gap")).report()
    assert list(report) == ["summary", "structures", "contacts", "interfaces", "measurements"]
    assert (report["summary"]["name"], report["summary"]["gap"]) == ("1hpv", 5)
    assert report["summary"]["buried_area"] == report["interfaces"][0]["buried_area"] > 3000
    with pytest.raises(RuntimeError, match=r"Nothing was measured: .*format"):
        ps.Figure(b"no structure").report()


def test_a_figure_takes_a_folder_as_a_job():
    write_job("my job", [0.2, 0.8])
    figure = ps.Figure("my job")
    best = figure.report()["summary"]
    figure.model = 2
    assert (best["name"], best["iptm"], figure.report()["summary"]["iptm"]) == ("my job", 0.8, 0.2)
    Path("my job").rename("7xyz")
    assert ps.Figure("7xyz").report()["summary"]["iptm"] == 0.8
    Path("empty").mkdir()
    with pytest.raises(ValueError, match="has no structure file"):
        ps.Figure(Path("empty"))


def test_measure_gives_the_rows_of_the_table_as_pandas_reads_it():
    write_job("runs/=a", [0.2, 0.8])
    write_job("runs/Å", [0.5])
    with pytest.warns(UserWarning, match=r"-missing\.pdb: could not be read"):
        rows = ps.measure(["runs/*/", "-missing.pdb"], ps.Interface(), align_to="1hpv.pdb", each_model=True)
    assert [(row["name"], row["model"], row["iptm"]) for row in rows] == [
        ("=a", 1, 0.8),
        ("=a", 2, 0.2),
        ("Å", 1, 0.5),
        ("-missing", None, None),
    ]
    assert rows[0]["ipsae"] > rows[1]["ipsae"]
    assert (rows[0]["rmsd_all"], rows[0]["paired"], rows[0]["error"]) == (0, 198, None)
    assert pd.DataFrame(rows)["buried_area"].dtype == float

    ps.Figure("runs/Å", ps.Interface()).save("one.csv")
    assert pd.read_csv("one.csv").to_dict("records")[0].items() <= rows[2].items()


def test_measure_takes_one_source_or_many_of_any_kind():
    assert len(ps.measure(Path("1hpv.pdb"))) == len(ps.measure(gemmi.read_structure("1ubi.pdb.gz"))) == 1
    sources = (source for source in [WATER, io.StringIO(WATER), "1ubi.pdb.gz"])
    assert [row["atoms"] for row in ps.measure(sources, model=1)][:2] == [3, 3]
    with pytest.raises(TypeError, match='Did you mean "assembly"'):
        ps.measure("1hpv.pdb", asembly="1")
    with pytest.raises(ValueError, match="no sources"):
        ps.measure([])
    with pytest.raises(ValueError, match=r"missing\.pdb could not be read"):
        ps.measure("1hpv.pdb", align_to="missing.pdb")


def test_a_terminal_gets_a_progress_bar_and_a_log_none(capsys, monkeypatch):
    ps.measure(["1hpv.pdb", "1tii.pdb"])
    assert not capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    ps.measure(["1hpv.pdb", "1tii.pdb"])
    assert "2 / 2" in capsys.readouterr().err


def test_a_sheet_has_a_caption_for_each_source():
    ps.save_sheet(["trypsin.pdb.gz", "urokinase.pdb.gz"], "a.svg", align_to="trypsin.pdb.gz", caption="{name} {rmsd}")
    assert "trypsin 0.00" in Path("a.svg").read_text()
    with pytest.raises(ValueError, match="sheet is a picture"):
        ps.save_sheet("1hpv.pdb", "a.csv")


@pytest.mark.parametrize("extension", ["cif", "pdb"])
def test_gemmi_reads_saved_coordinates_as_it_does_the_file(extension):
    def atoms_of(path):
        return [
            (
                site.chain.name,
                site.residue.name,
                str(site.residue.seqid),
                site.atom.name,
                site.atom.b_iso,
                *site.atom.pos.tolist(),
            )
            for site in gemmi.read_structure(path)[0].all()
        ]

    ps.Figure("3mht.pdb.gz", hide="none").save(f"saved.{extension}")
    assert atoms_of(f"saved.{extension}") == atoms_of("3mht.pdb.gz")
