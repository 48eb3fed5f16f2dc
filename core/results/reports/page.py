"""A report as one HTML file, with nothing to load from elsewhere."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

_STYLE = """
body { font: 14px sans-serif; margin: 2em auto; max-width: 70em; padding: 0 1em; color: #222 }
table { border-collapse: collapse; margin-bottom: 1em }
td, th { border-bottom: 1px solid #ccc; padding: 3px 10px; text-align: right }
td:first-child, th:first-child { text-align: left }
figure { display: inline-block; margin: 8px; vertical-align: top; break-inside: avoid }
h2 { break-after: avoid }
"""


def table_html(titles: Sequence[str], cells: Iterable[Sequence[str]]) -> str:
    lines = ["".join(f"<th>{escape(title)}</th>" for title in titles)] if titles else []
    lines += ["".join(f"<td>{escape(cell)}</td>" for cell in row) for row in cells]
    return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>"


def figure_html(svg: str, caption: str) -> str:
    return f"<figure>{svg}<figcaption>{escape(caption)}</figcaption></figure>"


def section_html(title: str, *parts: str, text: str = "") -> str:
    """Makes one section of a page. The `parts` are HTML already."""
    return f"<h2>{escape(title)}</h2>{f'<p>{escape(text)}</p>' if text else ''}{''.join(parts)}\n"


def page_html(title: str, sections: Iterable[str], credit: str | None, style: str = "") -> str:
    return (
        f'<!doctype html>\n<meta charset="utf-8"><title>{escape(title)}</title>\n'
        f"<style>{_STYLE}{style}</style>\n<h1>{escape(title)}</h1>\n{''.join(sections)}"
        f"<p>{escape(credit or '')}</p>\n"
    )
