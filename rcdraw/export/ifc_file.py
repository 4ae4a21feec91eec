"""An IFC4 file under construction: identifiers, geometry, properties. Entities are created directly, for speed."""

import math
import uuid
from collections.abc import Mapping, Sequence
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from rcdraw.model.concrete import Mesh, Part, Prism
from rcdraw.model.geometry import Array
from rcdraw.model.shape import BarShape, Bend

Entity = Any
_NAMESPACE = uuid.UUID("7d0c6c0e-5b1e-4f6a-9a57-2f1f0b8a3c11")
_DIGITS, _CONCRETE_DIGITS = 3, 6  # coarser rounding would open cracks between parts that meet askew
_QUANTITIES = {"Count": "IfcQuantityCount", "Weight": "IfcQuantityWeight", "NetVolume": "IfcQuantityVolume"}


def _rounded(values: Array, digits: int) -> Any:
    return (values.round(digits) + 0.0).tolist()


class IfcFile:
    def __init__(self, seed: str) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self._seed = seed
        self._directions: dict[tuple[float, ...], Entity] = {}
        self.origin = self.new("IfcAxis2Placement3D", self.new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-3, self.origin)
        self._body = self.new(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=self.context, TargetView="MODEL_VIEW"
        )
        self.identity = self.operator(np.eye(4))

    def new(self, kind: str, *attributes: object, **named: object) -> Entity:
        """As `create_entity`, at a third of its cost: that keeps an undo history, and sets empty attributes too."""
        entity = self.file.create(kind, -1)
        for index, value in (*enumerate(attributes), *((entity.get_argument_index(k), v) for k, v in named.items())):
            if value is not None:
                entity.set_attribute_value_py(index, value)
        return entity

    def rooted(self, kind: str, key: str, *attributes: object, **named: object) -> Entity:
        """An entity whose GlobalId follows from its key, and so survives a rebuild."""
        identifier = ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, f"{self._seed}\n{kind}\n{key}").hex)
        return self.new(kind, identifier, None, *attributes, **named)

    def _direction(self, vector: Sequence[float]) -> Entity:
        key = tuple(vector)
        if key not in self._directions:
            self._directions[key] = self.new("IfcDirection", key)
        return self._directions[key]

    def point(self, place: Array, digits: int = _DIGITS) -> Entity:
        return self.new("IfcCartesianPoint", _rounded(place, digits))

    def axes(self, placement: Array, digits: int = _DIGITS) -> Entity:
        x, _, z = _rounded(placement[:3, :3].T, 9)
        location = self.point(placement[:3, 3], digits)
        return self.new("IfcAxis2Placement3D", location, self._direction(z), self._direction(x))

    def placed(self, within: Entity, placement: Array | None = None) -> Entity:
        return self.new("IfcLocalPlacement", within, self.origin if placement is None else self.axes(placement))

    def operator(self, placement: Array) -> Entity:
        x, y, z = map(self._direction, _rounded(placement[:3, :3].T, 9))
        location = self.point(placement[:3, 3])
        return self.new("IfcCartesianTransformationOperator3D", x, y, location, None, z)

    def representation(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.new("IfcShapeRepresentation", self._body, "Body", kind, items)

    def product_shape(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.new("IfcProductDefinitionShape", None, None, [self.representation(kind, items)])

    def swept_disk(self, shape: BarShape) -> Entity:
        points, segments = [shape.points[0]], []
        for station, piece in zip(shape.stations, shape.pieces, strict=True):
            if isinstance(piece, Bend):
                arcs = math.ceil(piece.angle / (0.76 * math.pi))
                for arc in range(arcs):
                    segments.append(self.new("IfcArcIndex", [len(points), len(points) + 1, len(points) + 2]))
                    points += [station.after(piece, (arc + share) / arcs).point for share in (0.5, 1.0)]
            elif piece.length > 0.01:
                segments.append(self.new("IfcLineIndex", [len(points), len(points) + 1]))
                points.append(station.after(piece).point)
        coordinates = self.new("IfcCartesianPointList3D", [_rounded(point, 6) for point in points])
        return self.new(
            "IfcSweptDiskSolid", self.new("IfcIndexedPolyCurve", coordinates, segments, False), shape.diameter / 2
        )

    def _ring(self, ring: Any) -> Entity:
        points = [self.new("IfcCartesianPoint", (float(x), float(y))) for x, y in ring.coords[:-1]]
        return self.new("IfcPolyline", [*points, points[0]])

    def solid(self, part: Part) -> Entity:
        if not isinstance(part.body, Prism):
            mesh = part.body if isinstance(part.body, Mesh) else Mesh.of(part.solid)
            points = self.new("IfcCartesianPointList3D", _rounded(mesh.vertices, _CONCRETE_DIGITS))
            return self.product_shape(
                "Tessellation", [self.new("IfcTriangulatedFaceSet", points, None, True, (mesh.faces + 1).tolist())]
            )
        outer, holes = (
            self._ring(part.body.outline.exterior),
            [self._ring(ring) for ring in part.body.outline.interiors],
        )
        profile = (
            self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
            if holes
            else self.new("IfcArbitraryClosedProfileDef", "AREA", None, outer)
        )
        up, position = self._direction((0.0, 0.0, 1.0)), self.axes(part.body.placement, _CONCRETE_DIGITS)
        return self.product_shape(
            "SweptSolid",
            [self.new("IfcExtrudedAreaSolid", profile, position, up, float(part.body.depth))],
        )

    def property_set(self, key: str, name: str, values: Mapping[str, tuple[str, object]]) -> Entity:
        """`values` gives each property its IFC type and value."""
        properties = [
            self.new("IfcPropertySingleValue", own, None, self.new(kind, value))
            for own, (kind, value) in values.items()
        ]
        return self.rooted("IfcPropertySet", f"{key}\n{name}", name, None, properties)

    def quantity_set(self, key: str, name: str, values: Mapping[str, float]) -> Entity:
        quantities = [
            self.new(_QUANTITIES.get(own, "IfcQuantityLength"), own, None, None, value) for own, value in values.items()
        ]
        return self.rooted("IfcElementQuantity", f"{key}\n{name}", name, None, "BaseQuantities", quantities)

    def define(self, products: Sequence[Entity], definition: Entity) -> None:
        self.rooted("IfcRelDefinesByProperties", definition.GlobalId, None, None, products, definition)

    def to_bytes(self) -> bytes:
        name = self.file.header.file_name
        name.time_stamp, name.originating_system = "2000-01-01T00:00:00", "rcdraw"
        self.file.header.file_description.description = ("ViewDefinition [ReferenceView_V1.2]",)
        text: str = self.file.to_string()
        return text.encode("ascii")
