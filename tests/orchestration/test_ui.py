"""`withhold ui` on its synthetic data, driven by a real browser."""

import json
import os
import re
import signal
import socket
import subprocess
import time
from contextlib import suppress

import pytest
from playwright.sync_api import expect

from tests.support import WITHHOLD, read_csv, withhold

PATIENCE_SECONDS = 600
GROUPS = ("inputs", "staging", "core", "cohorts", "measures", "results", "scoring", "reports")
ENDED = {"SUCCESS", "FAILURE", "CANCELED", "COMPLETED_SUCCESS", "COMPLETED_FAILED", "FAILED"}


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline, "Gave up waiting."
        time.sleep(1)
    return found


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where the server is started."""
    return tmp_path_factory.mktemp("ui")


@pytest.fixture(scope="module")
def address(browser, folder, tmp_path_factory):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    home = tmp_path_factory.mktemp("ui-home")
    log = home / "printed.txt"
    with log.open("w") as printed:
        server = subprocess.Popen(
            [WITHHOLD, "ui", "--port", str(port)],
            cwd=folder,
            env=os.environ | {"WITHHOLD_HOME": str(home)},
            stdout=printed,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )

    def serving():
        assert server.poll() is None, log.read_text()
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    try:
        wait_until(serving)
        yield f"http://127.0.0.1:{port}"
    finally:
        with suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()


@pytest.fixture
def page(browser, address):
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    page = browser.new_page(base_url=address, viewport={"width": 1600, "height": 1000})
    page.set_default_timeout(PATIENCE_SECONDS * 1000)
    page.route(lambda url: not url.startswith(f"{address}/"), refuse)
    yield page
    page.close()
    assert outside == []


def see(page, text):
    page.get_by_text(text).first.wait_for()


def launch(page, program, years, button):
    """Materialize everything from the lineage, and give the id of the run or backfill."""
    page.goto("/asset-groups")
    page.get_by_role("button", name="Materialize all").click()
    search = page.get_by_placeholder("Filter partitions")
    for names in ([program], years):
        page.get_by_text("Select a partition").first.click()
        for name in names:
            search.fill(name)
            page.get_by_role("menuitem", name=name).click()
        page.get_by_text("Launch runs to materialize").click()
        search.wait_for(state="detached")
    with page.expect_response(lambda r: re.search(r"op=LaunchP(ipeline|artition)", r.url)) as sent:
        page.get_by_role("button", name=button).click()
    [answer] = sent.value.json()["data"].values()
    return answer.get("backfillId") or answer["run"]["id"]


def ask(page, query):
    response = page.request.post("/graphql", data={"query": query}, timeout=PATIENCE_SECONDS * 1000)
    [answer] = response.json()["data"].values()
    return answer


def outcome(page, query):
    """Asked of the server with the page blank, since a live page takes a core from the run."""
    page.goto("about:blank")
    wait_until(lambda: ask(page, query)["status"] in ENDED)
    return ask(page, query)["status"]


def run_outcome(page, run):
    return outcome(page, f'{{runOrError(runId: "{run}") {{... on Run {{status}}}}}}')


@pytest.mark.slow
def test_the_lineage_leads_from_payouts_back_to_the_claims(page):
    page.goto("/asset-groups")
    for group in GROUPS:
        page.get_by_role("button", name=f"asset_group {group}").wait_for()
    page.goto("/assets/payouts")
    for parent in ("points", "rates", "rate_counts", "member_results", "adv"):
        page.locator(f'a[href^="/assets/{parent}"]').first.click()
        page.wait_for_url(f"**/assets/{parent}*")
    see(page, "Raw SQL")
    page.locator('a[href*="measures_sql/adv.sql"]').first.wait_for()
    page.goto("/assets/adv?view=lineage&lineageScope=upstream&lineageDepth=20")
    page.get_by_text("medical_claim", exact=True).first.wait_for(state="attached")


@pytest.mark.slow
def test_the_schedules_and_the_sensor_are_listed(page):
    page.goto("/automation")
    for name in ("monthly", "final", "new_files"):
        page.get_by_role("link", name=name).first.click()
        page.wait_for_url(re.compile(f"/(schedules|sensors)/{name}"))
        page.go_back()


@pytest.mark.slow
def test_a_launch_succeeds_and_shows_its_counts_previews_and_checks(page, folder):
    assert run_outcome(page, launch(page, "mn-2025", ["2025"], "Launch 1 run")) == "SUCCESS"
    for asset in ("rates", "points"):
        rows = read_csv(folder / "results" / "mn-2025" / "2025" / f"{asset}.csv")
        page.goto(f"/assets/{asset}")
        see(page, re.compile(rf"Row count\s*{len(rows):,}(?!\d)"))
        page.get_by_role("cell", name=rows[0]["organization"], exact=True).first.wait_for()
    page.goto("/assets/landed/medical_claim?view=checks")
    see(page, "Each row is loaded, dropped as a repeat, or rejected.")
    see(page, re.compile(r"Evaluation result\s*(Passed|Succeeded)"))


@pytest.mark.slow
def test_a_backfill_succeeds_with_a_folder_for_each_year(page, folder):
    years = ["2008", "2009"]
    backfill = launch(page, "mn-2009", years, "Launch backfill")
    query = (
        f'{{partitionBackfillOrError(backfillId: "{backfill}") '
        "{... on PartitionBackfill {status}}}"
    )
    assert outcome(page, query) == "COMPLETED_SUCCESS"
    for year in years:
        record = json.loads((folder / "results" / "mn-2009" / year / "run.json").read_text())
        assert record["options"]["year"] == int(year)
    assert [path.name for path in folder.iterdir()] == ["results"]


@pytest.mark.slow
def test_a_fault_in_the_input_is_shown_without_a_traceback(page):
    run = launch(page, "mn-2009", ["2003"], "Launch 1 run")
    assert run_outcome(page, run) == "FAILURE"
    page.goto(f"/runs/{run}")
    message = page.get_by_text(re.compile(r"^mn-2009 has no measure to compute"))
    message.wait_for()
    expect(message).not_to_contain_text("Stack Trace")


def test_a_busy_port_is_refused_plainly():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        printed = withhold("ui", "--port", port, status=2).stderr
    assert f"port {port}: address already in use" in printed
