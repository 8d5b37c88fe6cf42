"""Data Docs: every check and its result, on one page that needs no network."""

from collections.abc import Iterable
from pathlib import Path

from jinja2 import Template

from pipeline.quality.check import Verdict

DATA_DOCS = "data_docs/index.html"
TEMPLATE = Path(__file__).with_name("data_docs.html")


def write_data_docs(
    folder: Path, title: str, verdicts: Iterable[Verdict], pages: dict[str, str]
) -> None:
    template = Template(TEMPLATE.read_text("utf-8"), autoescape=True, trim_blocks=True)
    page = template.render(title=title, verdicts=list(verdicts), pages=pages)
    (folder / DATA_DOCS).parent.mkdir()
    (folder / DATA_DOCS).write_text(page, "utf-8", errors="replace")
