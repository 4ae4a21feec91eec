import math
from collections import Counter

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest
from manifold3d import Manifold

from rcdraw.export.ifc import write_ifc
from rcdraw.export.ifc_file import IfcFile
from rcdraw.model.concrete import Part
from tests.support import project_of, wall

NAME = "Vách 'A' \\X\\ #1"


@pytest.fixture(scope="module")
def project():
    return project_of(wall(name=NAME, spans=["3 m"], height="1.5 m", position=["10 m", "20 m", "3 m"], rotation=90))


def opened(project, **options):
    return ifcopenshell.file.from_string(write_ifc(project, **options).decode())


def geometry(product):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    return ifcopenshell.geom.create_shape(settings, product)


def test_the_file_is_valid_ifc4(project):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(opened(project), logger, express_rules=True)
    assert logger.statements == []


def test_there_is_a_bar_for_each_scheduled_one(project):
    expected = {row.mark: row.count for row in project.schedule.rows}
    assert Counter(bar.Tag for bar in opened(project).by_type("IfcReinforcingBar")) == expected
    by_set, counts = opened(project, by_set=True), Counter()
    for bars in by_set.by_type("IfcReinforcingBar"):
        counts[bars.Tag] += len(bars.Representation.Representations[0].Items)
    assert counts == expected


def test_the_wall_stands_where_it_was_put_and_keeps_its_name(project):
    file = opened(project)
    shape = geometry(file.by_type("IfcWall")[0])
    points = np.array(shape.geometry.verts).reshape(-1, 3)
    assert [*points.min(axis=0), *points.max(axis=0)] == pytest.approx([9.875, 19.8, 3, 10.125, 23.2, 4.5])
    assert file.by_type("IfcWall")[0].Name == NAME


def test_each_bar_has_the_volume_of_its_length_and_lies_in_the_wall(project):
    file = opened(project)
    bars = {bar.Tag: bar for bar in file.by_type("IfcReinforcingBar")}
    for row in project.schedule.rows:
        shape = geometry(bars[row.mark])
        volume = ifcopenshell.util.shape.get_volume(shape.geometry) * 1e9
        assert volume == pytest.approx(math.pi * row.diameter**2 / 4 * row.length, rel=0.03)
        assert np.abs(np.array(shape.geometry.verts)[::3] - 10).max() < 0.0951


def test_identifiers_are_unique_and_survive_a_change_of_load():
    files = [opened(project_of(wall(load=[{"permanent": load}]))) for load in (50, 150)]
    identifiers = [own.GlobalId for own in files[0].by_type("IfcRoot")]
    assert len(set(identifiers)) == len(identifiers)
    for kind in ("IfcWall", "IfcReinforcingBar"):
        assert files[0].by_type(kind)[0].GlobalId == files[1].by_type(kind)[0].GlobalId


def test_parts_that_meet_askew_keep_their_corners_to_a_nanometre():
    """So no crack opens between them."""
    part = Part("wall", "wall", "wall", Manifold.cube((1000, 200, 500)).rotate((0, 0, 60)))
    ifc = IfcFile("")
    (faces,) = ifc.solid(part).Representations[0].Items
    written = np.array(faces.Coordinates.CoordList)
    assert np.abs(written - (500, 500 * 3**0.5, 0)).max(axis=1).min() < 1e-6
