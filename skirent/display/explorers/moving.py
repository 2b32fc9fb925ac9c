"""A moving figure as a notebook holds it: a still, and beside it the data for the page's script."""

import json
from abc import ABC, abstractmethod
from typing import Any

from skirent.display.chart import Chart
from skirent.display.svg import in_notebook

# Jupyter passes over a type that it does not know and shows the picture. nbval compares it, and
# skirent.publish.theme.explorers hands it to the page's script.
MIME_TYPE = "application/vnd.skirent.explorer"


class MovingFigure(ABC):
    """A figure whose every position is computed beforehand."""

    title: str

    @abstractmethod
    def data(self) -> dict[str, Any]:
        """Return what the page's script draws."""

    @abstractmethod
    def still(self) -> Chart:
        """Draw the opening position, for readers whose page runs no scripts."""

    @abstractmethod
    def in_words(self) -> str:
        """Describe the still."""

    def to_json(self) -> str:
        """Return the data as the notebook stores it."""
        return json.dumps(self.data(), separators=(",", ":"), ensure_ascii=False, allow_nan=False)

    def __repr__(self) -> str:
        return f"<Explorer: {self.title}>"

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        alt = f"{self.title}. {self.in_words()}".replace("**", "")
        return (
            in_notebook(self.still().svg(), alt) | {MIME_TYPE: self.to_json()},
            {"image/svg+xml": {"alt": alt}},
        )
