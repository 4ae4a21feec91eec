import math
import re
from functools import cache

import pypdfium2
import pytest

from rcdraw.export.report import report_data, report_document
from rcdraw.model.calculation import Quantity
from rcdraw.model.text import render
from tests.support import CASES, ELEMENT_TEMPLATES, TEMPLATES, loaded, project_of, template, wall

FILES = [*ELEMENT_TEMPLATES, *sorted(CASES.glob("*.toml"))]
CALCULATOR = {
    "min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "ln": math.log, "exp": math.exp, "π": math.pi,
    "sin": lambda x: math.sin(math.radians(x)), "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)), "atan": lambda x: math.degrees(math.atan(x)),
}  # fmt: skip
# From what a formula gives to what its result is shown in.
SHOWN = {"kN": 1e-3, "kNm": 1e-6, "kNm/m": 1e-3, "mm²/m": 1e3, "kPa": 1e3, "m²": 1e-6, "m³": 1e-9, "kN/m³": 1e6}


def keyed_in(runs):
    """The values of a printed line, read strictly from left to right: each side of its equals signs."""
    text = "".join(f"**({own})" if level == "super" else own for own, level in runs).split("\xa0")[0]
    for printed, key in (("×", "*"), ("−", "-"), ("√", "sqrt"), (";", ","), ("°", "")):
        text = text.replace(printed, key)
    return [eval(part, {"__builtins__": {}}, CALCULATOR) for part in text.split("=")[1:]]


def steps(project):
    return [
        row
        for element in project.elements
        for block in report_data(project, element)["chapter"]["blocks"]
        for row in block.get("rows", ())
        if row.get("numbers")
    ]


@cache
def pages(file, language):
    project = loaded(file, language).project
    documents = [pypdfium2.PdfDocument(report_document(project, own).typeset()) for own in project.elements]
    return [page.get_textpage().get_text_range() for document in documents for page in document]


@pytest.mark.parametrize("file", FILES, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_printed_substitutions_evaluate_to_the_printed_results(file):
    rows = steps(loaded(file).project)
    entries = [own for element in loaded(file).project.elements for own in element.calculation]
    recorded = {render(own.label, "en") for own in entries if isinstance(own, Quantity) and own.formula}
    assert recorded and recorded <= {row["label"] for row in rows}
    for row in rows:
        printed, _, unit = row["result"].replace("−", "-").replace("°", "").replace("×10⁶", "e6").partition("\xa0")
        for value in keyed_in(row["numbers"]):
            assert value * SHOWN.get(unit, 1) == pytest.approx(float(printed), rel=0.001, abs=1e-8), row


def test_the_pdf_prints_those_very_lines():
    file = TEMPLATES / "deep-beam-aci.toml"
    text = re.sub(r"\s", "", "".join(pages(file, "en")))
    lines = [
        re.sub(r"\s", "", "".join(own for own, _ in row["numbers"]) + row["result"])
        for row in steps(loaded(file).project)
    ]
    assert [line for line in lines if line not in text] == []


@pytest.mark.parametrize("file", FILES, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_the_summary_is_one_page_and_every_check_is_printed(file):
    found = pages(file, "vi")
    assert "Mục bất lợi nhất" in found[0] and "Người tính" in found[0]
    text = re.sub(r"\s", "", "".join(found[1:]))
    labels = [check.label.render("vi") for element in loaded(file).project.elements for check in element.checks]
    parts = {
        re.sub(r"\s", "", part).lower() for label in labels for part in label.split(": ")
    }  # a heading has the first
    assert [part for part in parts if part not in text.lower()] == []


def test_the_report_has_its_parts_and_marks_what_was_not_given():
    text = " ".join(" ".join(pages(TEMPLATES / "deep-beam.toml", "en")).split())
    for words in (
        "thickness 330 mm sized", "cover 30 mm default", "Load patterns", "Static model", "Envelope of the moments",
        "Principal stresses", "Tie forces side by side", "Steel required against steel placed", "Assumptions",
        "Not checked",
    ):  # fmt: skip
        assert words in text
    assert "NOT FOR CONSTRUCTION" not in text


def test_a_failing_report_is_stamped_on_every_page_and_leads_with_the_worst_check():
    found = pages(CASES / "deep-beam-w1.toml", "en")
    assert all("NOT FOR CONSTRUCTION" in page for page in found)
    assert "Governing: Node B, bearing" in found[0] and "would pass with" in found[0]


def test_a_name_is_never_markup():
    name = "#panic() *a* $x$ <b> // \\"
    project = project_of(wall(name=name), name=name)
    document = pypdfium2.PdfDocument(report_document(project, *project.elements).typeset())
    assert document[0].get_textpage().get_text_range().count(name) == 3


def test_a_choice_is_listed_in_the_language_of_the_report():
    (exposure,) = [own for own in template("torsion-beam").inputs if own.key == "exposure"]
    assert [render(exposure.value, own) for own in ("en", "vi")] == ["outdoors", "ngoài trời"]
