"""Draws mean gaps against time as SVG."""

import math
from html import escape

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 380, 60, 700, 20, 330
LEAST_GAP, MOST_GAP = -2, 5
FIRST_SECOND = 0.01
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")


def draw_gap_plot(curves: dict[str, list[tuple[float, float]]]) -> str:
    decades = math.ceil(math.log10(max(curve[-1][0] for curve in curves.values()) / FIRST_SECOND))

    def x_of(seconds: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * math.log10(seconds / FIRST_SECOND) / decades, 1)

    def y_of(gap: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (gap - LEAST_GAP) / (MOST_GAP - LEAST_GAP), 1)

    def text(x: float, y: float, words: str, anchor: str, colour: str = "#333") -> str:
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for gap in range(LEAST_GAP, MOST_GAP + 1):
        parts.append(f'<path d="M{LEFT} {y_of(gap)}H{RIGHT}" stroke="{"#ddd" if gap else "#333"}"/>')
        parts.append(text(LEFT - 8, y_of(gap) + 4, f"{gap:+d}%" if gap else "0", "end"))
    for seconds in (FIRST_SECOND * 10**decade for decade in range(decades + 1)):
        parts.append(f'<path d="M{x_of(seconds)} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        parts.append(text(x_of(seconds), BOTTOM + 18, f"{seconds:g} s", "middle"))
    parts.append(text(WIDTH / 2, HEIGHT - 8, "mean gap to the published values, against time", "middle"))
    for index, (name, curve) in enumerate(curves.items()):
        colour = COLOURS[index % len(COLOURS)]
        shown = (f"{x_of(at)},{y_of(gap)}" for at, gap in curve if at >= FIRST_SECOND and gap <= MOST_GAP)
        parts.append(f'<polyline points="{" ".join(shown)}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(text(RIGHT - 10, TOP + 20 + 18 * index, name, "end", colour))
    frame = f'xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif"'
    return f'<svg {frame} font-size="13">\n' + "\n".join(parts) + "\n</svg>\n"
