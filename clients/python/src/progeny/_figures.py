"""The figures that the service draws."""

from __future__ import annotations

import base64
import dataclasses
import html
import os
import pathlib
from collections.abc import Iterable, Iterator


@dataclasses.dataclass(frozen=True)
class Figure:
    """One figure. It shows itself in a notebook."""

    name: str
    title: str
    svg: str = dataclasses.field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure to an SVG file."""
        target = pathlib.Path(path).expanduser()
        if target.suffix.lower() != ".svg":
            raise ValueError("Figures are SVG. Give a file name that ends in .svg.")
        target.write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        # An image can run no script, whatever a server puts in it.
        source = base64.b64encode(self.svg.encode()).decode()
        return f'<img alt="{html.escape(self.title)}" style="max-width:100%" src="data:image/svg+xml;base64,{source}">'


class Figures:
    """Several figures, found by position or by name. They show themselves in a notebook."""

    def __init__(self, figures: Iterable[Figure]) -> None:
        self._figures = list(figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __iter__(self) -> Iterator[Figure]:
        return iter(self._figures)

    def __getitem__(self, which: int | str) -> Figure:
        return self.named(which)[0] if isinstance(which, str) else self._figures[which]

    def named(self, name: str) -> Figures:
        """Return the figures of this name: one for each group, in a grouped result."""
        found = Figures(figure for figure in self if figure.name == name)
        if not found:
            names = ", ".join(dict.fromkeys(figure.name for figure in self)) or "none"
            raise KeyError(f"There is no figure {name!r}. The figures are: {names}.")
        return found

    def __repr__(self) -> str:
        return "\n".join(f"Figure {figure.name!r}: {figure.title}" for figure in self) or "No figures."

    def _repr_html_(self) -> str:
        return "".join(f"<div>{figure._repr_html_()}</div>" for figure in self) or "<p>No figures.</p>"
