"""The page in a real browser, opened from its file."""

import pytest

from tests.scoring.builders import invented
from tests.support import SHIPPED

pytestmark = pytest.mark.slow
WIDER_BY = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
BROKEN_LINKS = "[...document.links].filter(a => !document.querySelector(a.hash)).length"


@pytest.mark.parametrize("name", SHIPPED)
def test_the_page_stands_alone_fits_a_phone_and_prints(name, browser, written):
    path, _ = written(invented(name, 1, sizes=(12, 60, 300, 900, 900, 900, 4000, 4000)))
    page = browser.new_page(offline=True)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(path.as_uri())
    assert page.evaluate(BROKEN_LINKS) == 0

    folded = page.locator("details.measure:not([open])").first.element_handle()
    arithmetic = folded.query_selector(".working")
    assert not arithmetic.is_visible()
    page.emulate_media(media="print")
    assert arithmetic.evaluate("element => element.checkVisibility()")
    assert page.pdf().startswith(b"%PDF")
    page.emulate_media(media="screen")
    folded.query_selector(".name").click()
    assert arithmetic.is_visible()

    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    for width in (380, 900, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(WIDER_BY) == 0, width
    assert (requests, errors) == ([path.as_uri()], [])
    page.close()
