"""Many elements in one set."""

import csv
import errno
import io
import multiprocessing
from pathlib import Path

import ezdxf
import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.placement
import pypdfium2
import pytest

import rcdraw
from rcdraw.project.bench import Bench
from rcdraw.project.crew import Crew
from rcdraw.project.parameters import read_parameters
from rcdraw.project.pipeline import read_source
from tests.support import SMALL_FILE, TEMPLATES, WALL, designed

PROJECT = """format = 1
project = { name = "Nhà ở" }
defaults = { concrete = "B30", cover = "35 mm" }
storey = [{ name = "Tầng 1", level = "0 m" }, { name = "Tầng 2", level = "3.6 m" }]
element = [
  { kind = "torsion-beam", name = "D1", storey = "Tầng 2", position = ["2 m", "5 m"], span = "4 m", forces.torque = 9 },
  { kind = "panel-lintel", name = "L1", position = [0, 0, "2.1 m"], opening = "3 m", depth = "600 mm", load = 30 },
  { kind = "torsion-beam", name = "D2", storey = "Tầng 2", count = 3, span = "4 m", forces.torque = 9 },
]
"""
BEAM = {"kind": "torsion-beam", "name": "D", "span": "4 m", "forces": {"torque": 9}}
LINTEL = {"kind": "panel-lintel", "name": "L", "opening": "3 m", "depth": "600 mm", "load": 30}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    file = tmp_path_factory.mktemp("project") / "nhà.toml"
    file.write_text(PROJECT, "utf-8")
    assert rcdraw.build(file, file.parent / "out").passed
    return file


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def pages(file):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(file)]


def test_one_numbered_set_with_an_index(source):
    names, found = ["KC-00", "KC-01", "KC-02", "KC-03"], pages(source.parent / "out/nhà-drawings.pdf")
    document = ezdxf.readfile(source.parent / "out/nhà.dxf")
    assert document.layouts.names_in_taborder()[1:] == names and not document.audit().has_errors
    assert all(name in page for name, page in zip(names, found, strict=True))
    assert all(words in found[0] for words in ("INDEX OF DRAWINGS", "PANEL LINTEL L1", "KC-03", "Tầng 2"))
    assert "D2 (1 of 3)" in found[0] and "D1 (1 of" not in found[0]


def test_elements_far_apart_have_an_index_without_a_key_plan(tmp_path):
    (tmp_path / "a.toml").write_text(PROJECT.replace('"5 m"', '"5000 m"'), "utf-8")
    index = pages(rcdraw.build(tmp_path / "a.toml", tmp_path, only=["pdf"]).files[0])[0]
    assert "KC-03" in index and "KEY PLAN" not in index


def test_one_report_with_a_chapter_for_each(source):
    found = pages(source.parent / "out/nhà-report.pdf")
    assert all(name in found[0] for name in ("D1", "L1", "D2", "Governing check", "Approved"))
    assert [sum(f"Chapter {number}, 1 /" in page for page in found) for number in (1, 2, 3)] == [1, 1, 1]


def test_like_bars_share_their_marks_across_elements(source):
    rows = list(csv.DictReader(io.StringIO((source.parent / "out/nhà-schedule.csv").read_text("utf-8"))))
    marks = {name: [own["mark"] for own in rows if own["element"] == name] for name in ("D1", "L1", "D2")}
    assert marks["D1"] == marks["D2"] and not set(marks["D1"]) & set(marks["L1"])


def test_the_ifc_has_storeys_and_positions(source):
    model = ifcopenshell.open(source.parent / "out/nhà.ifc")
    assert [(own.Name, own.Elevation) for own in model.by_type("IfcBuildingStorey")] == [
        ("Tầng 1", 0),
        ("Tầng 2", 3600),
    ]
    for name, storey, place in (("D1", "Tầng 2", [2000, 5000, 3600]), ("L1", "Tầng 1", [0, 0, 2100])):
        beam = next(own for own in model.by_type("IfcBeam") if own.Tag == name)
        assert ifcopenshell.util.element.get_container(beam).Name == storey
        assert ifcopenshell.util.placement.get_local_placement(beam.ObjectPlacement)[:3, 3].tolist() == place


def test_spawned_workers_give_the_same_bytes_and_report_progress(source, tmp_path):
    steps = []
    rcdraw.build(source, tmp_path, jobs=2, progress=lambda *own: steps.append(own))
    assert contents(tmp_path) == contents(source.parent / "out")
    assert steps == [(done, 7) for done in range(1, 8)]


@pytest.mark.parametrize("name", ["stair-helical-slab", "panel-wall"])
def test_a_lone_element_gives_the_same_bytes_from_two_processes(name, tmp_path):
    for jobs in (1, 2):
        rcdraw.build(TEMPLATES / f"{name}.toml", tmp_path / str(jobs), jobs=jobs)
    assert contents(tmp_path / "1") == contents(tmp_path / "2") and not multiprocessing.active_children()


def test_a_title_block_that_another_process_cannot_read_is_named(small_file):
    small_file.write_text(SMALL_FILE.replace("[project]", '[project]\ntitle_block = "lost.dxf"'), "utf-8")
    with pytest.raises(rcdraw.InputError, match=r'wall\.toml: project\.title_block = "lost\.dxf": cannot be read'):
        rcdraw.build(small_file, small_file.parent / "out", jobs=2)
    assert not (small_file.parent / "out").exists() and not multiprocessing.active_children()


def test_ctrl_c_ends_the_workers_and_leaves_the_last_output(source):
    def interrupt(done, total):
        raise KeyboardInterrupt

    before = contents(source.parent / "out")
    with pytest.raises(KeyboardInterrupt):
        rcdraw.build(source, source.parent / "out", language="vi", jobs=2, progress=interrupt)
    assert contents(source.parent / "out") == before and not multiprocessing.active_children()


def test_a_full_disk_is_named_and_leaves_the_last_output(source, monkeypatch):
    def full(file, data):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(source.parent / "out")
    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(rcdraw.InputError, match="disk is full"):
        rcdraw.build(source, source.parent / "out", only=["json"])
    assert contents(source.parent / "out") == before


def test_a_worker_that_dies_is_reported():
    with Crew(Bench, 2) as crew, pytest.raises(rcdraw.InputError, match="--jobs 1"):
        for own in multiprocessing.active_children():
            own.kill()
        crew.call("design", {0: (None, True)})


def parameters(*tables, **rest):
    return read_parameters({"format": 1, "element": list(tables), **rest}).elements


def test_the_element_comes_before_its_kind_and_the_kind_before_the_project():
    defaults = {"cover": 40, "count": 2, "stock_length": "9 m", "torsion_beam": {"cover": 45, "count": 3}}
    (beam,) = parameters(BEAM | {"count": 4}, defaults=defaults)
    assert (beam.stock_length, beam.cover, beam.count) == (9000, 45, 4)


def test_grades_are_inherited_only_with_their_code():
    defaults = {"code": "TCVN 5574:2018", "concrete": "B35", "cover": 40}
    beam, old, lintel, wall = parameters(
        BEAM, BEAM | {"name": "E", "code": "TCVN 5574:1991"}, LINTEL, WALL, defaults=defaults
    )
    assert [own.concrete.name for own in (beam, old, lintel, wall)] == ["B35", "M250", "B15 (DIN)", "C30/37"]
    assert (lintel.cover, wall.cover) == (15, 40)


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ({"defaults": {"cover": "2 m"}}, r'defaults.cover = "2 m": must lie.*element\[D\]'),
        ({"defaults": {"covver": 30}}, 'defaults.covver = 30: .*"cover"'),
        ({"defaults": {"code": "TCVN 5547"}}, "defaults.code"),
        ({"defaults": {"storey": "Rooof"}, "storey": {"name": "Roof", "level": 0}}, 'did you mean "Roof"'),
        ({"storey": [{"name": "A", "level": 0}, {"name": "a", "level": 1}]}, "another storey"),
    ],
)
def test_faults_of_defaults_and_storeys_are_named(rest, words):
    with pytest.raises(rcdraw.InputError, match=words):
        parameters(BEAM, **rest)


def test_a_storey_that_is_only_named_lies_at_its_lowest_element():
    project = designed({"format": 1, "element": [LINTEL | {"storey": "B", "position": [0, 0, "3 m"]}]})
    assert [(own.name, own.level) for own in project.storeys] == [("B", 3000)]


def test_the_template_has_each_family_and_passes():
    found = read_source(TEMPLATES / "project.toml").parameters().elements
    assert len({type(own).__module__.split(".")[2] for own in found}) == len(found) == 8
    assert rcdraw.check(TEMPLATES / "project.toml").passed


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a.toml", b"#" * 20_000_001, "larger than 20 MB"),
        ("a.toml", b"format = 1\n" + b"[[element]]\n" * 2001, "1 to 2000 elements"),
        ("a.csv", b"kind,name\n" + b"silo,S\n" * 2001, "row 2002: give 1 to 2000 elements"),
    ],
    ids=["size", "tables", "rows"],
)
def test_too_much_is_refused(tmp_path, name, data, words):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(rcdraw.InputError, match=words):
        rcdraw.check(tmp_path / name)
