"""The sketches that name the dimensions."""

from rcdraw.elements.registry import Portrait
from rcdraw.model.text import Text

PORTRAITS = {
    "stair-slab": Portrait(
        Text("Slab stair", "Cầu thang bản"),
        "M20 125v-10h20v-10h20v-10h20v-10h20v-10h20v-10H185v7H124L30 125Z M124 72 24 "
        "22v-7h16v10h20v10h20v10h20v10h20v10Z M230 35h70v32h-70Z M230 81h70v32h-70Z M300 35h32v78h-32Z",
        {
            "height": (10, 15, 10, 125), "waist": (104, 108), "going": (40, 90, 60, 90),
            "landing": (120, 48, 185, 48), "length": (20, 143, 185, 143), "width": (218, 35, 218, 67),
            "well": (270, 77),
        },
    ),
    "stair-stringer": Portrait(
        Text("Stair on stringers", "Cầu thang có limon"),
        "M20 125v-10h20v-10h20v-10h20v-10h20v-10h20v-10H185v7H124L30 125Z M124 72 24 "
        "22v-7h16v10h20v10h20v10h20v10h20v10Z M230 35h70v32h-70Z M230 81h70v32h-70Z M300 35h32v78h-32Z",
        {
            "height": (10, 15, 10, 125), "waist": (104, 108), "going": (40, 90, 60, 90),
            "landing": (120, 48, 185, 48), "length": (20, 143, 185, 143), "width": (218, 35, 218, 67),
            "well": (270, 77), "well_stringer": (265, 126), "wall_stringer": (265, 28),
        },
        "M230 35h70v4h-70Z M230 63h70v4h-70Z M230 81h70v4h-70Z M230 109h70v4h-70Z",
    ),
    "stair-spine": Portrait(
        Text("Spine stair", "Cầu thang xương cá"),
        "M20 120v-13h20v-13h20v-13h20v-13h20v-13h20v-13h20v-13h20v16L40 120Z M240 58h85v5l-34 4v30h-17V67l-34-4Z",
        {
            "height": (200, 29, 200, 120), "length": (20, 142, 160, 142), "going": (60, 70, 80, 70),
            "width": (240, 45, 325, 45), "beam.width": (274, 114, 291, 114), "tread": (308, 82),
        },
    ),
    "stair-sawtooth": Portrait(
        Text("Sawtooth stair", "Cầu thang răng cưa"),
        "M20 120v-13h20v-13h20v-13h20v-13h20v-13h20v-13h20v-13h20v6h-14v13h-20v13h-20v13h-20v13h-20v13h-20v13h-20v7Z "
        "M240 58h85v12h-85Z",
        {
            "height": (200, 29, 200, 120), "length": (20, 142, 160, 142), "going": (60, 70, 80, 70),
            "width": (240, 45, 325, 45), "thickness": (132, 88),
        },
    ),
    "stair-helical-beam": Portrait(
        Text("Helical stair on a beam", "Cầu thang xoắn có dầm"),
        "M95 110A58 58 0 1 1 185 110L166 94A33 33 0 1 0 114 94Z M230 130C300 115 300 85 260 75S220 35 290 20v7C232 "
        "40 232 62 262 69S306 120 230 137Z",
        {
            "radius": (140, 73, 185, 73), "width": (82, 73, 107, 73), "sweep": (140, 112),
            "height": (310, 20, 310, 130), "hand": (55, 25),
        },
    ),
    "stair-helical-slab": Portrait(
        Text("Helical slab stair", "Cầu thang xoắn dạng bản"),
        "M95 110A58 58 0 1 1 185 110L166 94A33 33 0 1 0 114 94Z M230 130C300 115 300 85 260 75S220 35 290 20v7C232 "
        "40 232 62 262 69S306 120 230 137Z",
        {
            "radius": (140, 73, 185, 73), "width": (82, 73, 107, 73), "sweep": (140, 112),
            "height": (310, 20, 310, 130), "hand": (55, 25), "waist": (248, 100),
        },
    ),
}  # fmt: skip
