"""The first sheet of a project: a key plan, the list of drawings, and what the members take."""

from collections.abc import Iterator, Mapping, Sequence

import shapely

from rcdraw.drawing.composition import Composition
from rcdraw.drawing.diagram import DiagramComposer
from rcdraw.drawing.primitives import Figure
from rcdraw.drawing.sheets import PAPERS, Sheet, Stationery
from rcdraw.drawing.tables import listing_tables
from rcdraw.drawing.title_block import CAPTIONS, TitleBlock
from rcdraw.model.concrete import Mesh, united
from rcdraw.model.diagrams import polyline
from rcdraw.model.element import Project
from rcdraw.model.geometry import array, transformed
from rcdraw.model.listings import Listing
from rcdraw.model.schedule import HEADINGS, SUMMARY_TITLE, subtotals, total_mass
from rcdraw.model.text import Text
from rcdraw.model.views import Diagram, Stroke, Trace

_TITLE = Text("INDEX OF DRAWINGS", "DANH MỤC BẢN VẼ")
_ONE_OF = Text("{name} (1 of {count})", "{name} (1 trong {count})")
_MOST_NAMED = 30  # in the key plan
# By element, the number and the title of each of its sheets.
Contents = Mapping[str, Sequence[tuple[str, str]]]


def _listings(project: Project, contents: Contents) -> Iterator[Listing]:
    columns = (
        (CAPTIONS["SHEET"], 25),
        (CAPTIONS["TITLE"], 105),
        (Text("Storey", "Tầng"), 35),
        (Text("Checks", "Kiểm tra"), 25),
    )
    verdicts = {True: Text("pass", "đạt"), False: Text("FAIL", "KHÔNG ĐẠT")}
    rows = tuple((*sheet, own.storey, verdicts[own.passed]) for own in project.elements for sheet in contents[own.name])
    yield Listing(_TITLE, _TITLE, columns, rows)
    title, schedule = Text("QUANTITIES BY MEMBER", "KHỐI LƯỢNG THEO CẤU KIỆN"), project.schedule
    headings = (
        HEADINGS["element"],
        HEADINGS["members"],
        Text("Concrete", "Bê tông"),
        Text("All its concrete (m³)", "Tổng bê tông (m³)"),
        Text("All its bars (kg)", "Tổng cốt thép (kg)"),
    )
    members = tuple(
        (own.name, own.count, own.concrete, own.volume * own.count / 1e9, float(total_mass(schedule.rows_of(own.name))))
        for own in project.elements
    )
    yield Listing(title, title, tuple((own, 1) for own in headings), members, has_total=True)
    sizes = tuple(
        (own.grade, own.diameter, float(own.total_length), float(own.mass)) for own in subtotals(schedule.rows)
    )
    keys = ("grade", "diameter", "total_length", "mass")
    yield Listing(SUMMARY_TITLE, SUMMARY_TITLE, tuple((HEADINGS[own], 1) for own in keys), sizes, has_total=True)


def _key_plan(project: Project) -> Diagram:
    traces = []
    for element in project.elements:
        corners = Mesh.of(united(own for own in element.parts if not own.is_context).hull()).vertices
        outline = shapely.multipoints(transformed(element.placement, corners)[:, :2].round()).convex_hull
        left, _, right, top = outline.bounds
        traces.append(Trace(Stroke.AREA, polyline(shapely.get_coordinates(outline))))
        if len(project.elements) <= _MOST_NAMED:
            name = _ONE_OF(name=element.name, count=element.count) if element.count > 1 else element.name
            traces.append(Trace(Stroke.LABEL, ((left, top), (right, top)), name))
    points = array([own for trace in traces for own in trace.points])
    size = points.max(axis=0) - points.min(axis=0)
    return Diagram(Text("Key plan", "Sơ đồ vị trí"), tuple(traces), int(max(size[0] / 220, size[1] / 130, 20)))


def index_sheets(project: Project, contents: Contents, title_block: TitleBlock, paper: str | None) -> list[Sheet]:
    """On the paper given, or else the smallest that holds it."""
    stationery, listings, plan = (
        Stationery(project, title_block),
        list(_listings(project, contents)),
        _key_plan(project),
    )

    def tables(tallest: float) -> list[Figure]:
        return [table for own in listings for table in listing_tables(own, project.language, tallest)]

    # Elements that lie hundreds of metres apart have no key plan.
    composers = [DiagramComposer(plan, project.language)] * (plan.scale <= 1000)
    for size in [paper] if paper else PAPERS:
        if len(pages := Composition(composers).sheets(stationery.paper(size, tables)) or ()) == 1:
            break
    return stationery.sheets(_TITLE, size, pages or None)
