"""A script that loads Great Expectations, which takes seconds, and then judges what stdin sends.

A request and its reply are each one line of JSON. A blank line only starts the loading.
The script writes no file.
"""

import gc
import html
import importlib
import json
import logging
import sys
import warnings
from types import ModuleType
from typing import Any

# Great Expectations loads these if they are installed, but judges a data frame without them.
UNWANTED = ("pyspark", "sqlalchemy", "pyarrow", "IPython")
# It loads these always, for expectations that no suite has. They are half of its start.
DEFERRED = ("scipy.stats", "altair")
RESULT_FORMAT = {"result_format": "COMPLETE", "return_unexpected_index_query": False}
# Its own page frame fetches scripts, styles and a logo from the network, so only this is used.
SECTIONS = (
    "{% for section in sections %}{% set section_loop = loop %}"
    "{% include 'section.j2' %}{% endfor %}"
)


class Deferred(ModuleType):
    """Stands in for a module until something in it is used."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(importlib.import_module(self.__name__), name)


class Judge:
    def __init__(self) -> None:
        import great_expectations as gx
        from great_expectations.data_context.types import base
        from great_expectations.render.renderer import ValidationResultsPageRenderer
        from great_expectations.render.view import DefaultJinjaPageView

        config = base.DataContextConfig(
            store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
            progress_bars=base.ProgressBarsConfig(globally=False),
            analytics_enabled=False,
        )
        context = gx.get_context(mode="ephemeral", project_config=config)
        asset = context.data_sources.add_pandas("profiles").add_dataframe_asset("figures")
        self.batches = asset.add_batch_definition_whole_dataframe("run")
        self.renderer = ValidationResultsPageRenderer()
        self.view = DefaultJinjaPageView()

    def answer(self, request: dict[str, list[dict[str, Any]]]) -> dict[str, Any]:
        unexpected, pages = {}, {}
        for suite, expectations in request.items():
            validation = self.validate(suite, expectations)
            for each in validation.results:
                if "unexpected_count" not in each.result:
                    raise RuntimeError(f"a check in {suite} could not run: {each.exception_info}")
                subjects = each.result["unexpected_index_list"]
                column = each.expectation_config.kwargs["column"]
                unexpected[column] = [html.unescape(subject) for subject in subjects]
            pages[suite] = self.render(validation)
        return {"unexpected": unexpected, "pages": pages}

    def validate(self, suite: str, expectations: list[dict[str, Any]]) -> Any:
        """A row for each subject and a column for each check, blank where it does not apply."""
        import great_expectations as gx
        import pandas as pd
        from great_expectations.expectations.metadata_types import FailureSeverity

        # Data Docs print the index unescaped, and a subject may hold a user's text.
        columns = {
            each["arguments"]["column"]: {html.escape(s): v for s, v in each["values"].items()}
            for each in expectations
        }
        batch = self.batches.get_batch({"dataframe": pd.DataFrame(columns, dtype=float)})
        between = gx.expectations.ExpectColumnValuesToBeBetween
        checks = [
            between(**each["arguments"], severity=FailureSeverity.WARNING) for each in expectations
        ]
        return batch.validate(gx.ExpectationSuite(suite, checks), result_format=RESULT_FORMAT)

    def render(self, validation: Any) -> str:
        for each in validation.results:
            each.result["element_count"] -= each.result["missing_count"]
        document = self.renderer.render(validation)
        overview = document.sections[0]
        # The rest of the overview is time stamps, and links to pages of a stored project.
        _, statistics, *_ = overview.content_blocks
        overview.content_blocks = [statistics]
        return str(self.view.render(document, self.view.env.from_string(SECTIONS)))


def main() -> None:
    # Nobody reads stderr until something fails, so it must not fill.
    warnings.simplefilter("ignore")
    logging.disable()
    gc.disable()
    sys.modules.update(dict.fromkeys(UNWANTED))  # type: ignore[arg-type]
    sys.modules.update({name: Deferred(name) for name in DEFERRED})
    judge = None
    for line in sys.stdin:
        judge = judge or Judge()
        if line.strip():
            print(json.dumps(judge.answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
