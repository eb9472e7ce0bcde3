"""Small maps in the format of OpenStreetMap, drawn in kilometres near the equator."""

import math
from xml.sax.saxutils import quoteattr

DEGREES_PER_KILOMETRE = 180 / math.pi / 6371.0088


def degrees(kilometres):
    return f"{kilometres * DEGREES_PER_KILOMETRE:.7f}"


def tag_elements(tags):
    return "".join(f'<tag k="{key}" v={quoteattr(value)}/>' for key, value in tags.items())


def tags_in(text):
    """The tags of "highway=primary, oneway=yes"."""
    return dict(pair.strip().split("=", 1) for pair in text.split(",") if pair.strip())


class Map:
    """Nodes are known by their positions. A road without other tags takes a minute for each kilometre."""

    def __init__(self):
        self.nodes, self.node_tags, self.ways, self.relations = {}, {}, [], []

    def node(self, position):
        return self.nodes.setdefault(position, len(self.nodes) + 1)

    def way(self, *positions, tags="highway=secondary", **more):
        members = "".join(f'<nd ref="{self.node(position)}"/>' for position in positions)
        self.ways.append(members + tag_elements({**tags_in(tags), **more}))
        return len(self.ways)

    def restrict(self, tags, start, via, *ends):
        """`via` is a position, or a list of ways."""
        middle = (
            [("way", way, "via") for way in via]
            if isinstance(via, list)
            else [("node", self.node(via), "via")]
        )
        members = [("way", start, "from"), *middle, *(("way", end, "to") for end in ends)]
        listed = "".join('<member type="{}" ref="{}" role="{}"/>'.format(*member) for member in members)
        self.relations.append(listed + tag_elements({"type": "restriction", **tags_in(tags)}))

    def text(self):
        lines = [
            f'<node id="{number}" lat="{degrees(y)}" lon="{degrees(x)}">'
            f'{tag_elements(tags_in(self.node_tags.get((x, y), "")))}</node>'
            for (x, y), number in self.nodes.items()
        ]
        for kind, bodies in (("way", self.ways), ("relation", self.relations)):
            lines += [f'<{kind} id="{number}">{body}</{kind}>' for number, body in enumerate(bodies, 1)]
        return '<?xml version="1.0"?>\n<osm version="0.6">\n' + "\n".join(lines) + "\n</osm>\n"


def places_at(*positions):
    """A table of places, called p0, p1 and so on."""
    return "id,lat,lon\n" + "".join(
        f"p{index},{degrees(y)},{degrees(x)}\n" for index, (x, y) in enumerate(positions)
    )
