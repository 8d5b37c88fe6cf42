"""The schedules and the sensor, evaluated as the daemon would."""

import shutil
from datetime import UTC, datetime

import dagster as dg
import pytest

from pipeline.orchestration import schedules
from pipeline.programs import load_program
from tests.support import CASES


@pytest.fixture(scope="module")
def repository():
    from pipeline.definitions import defs

    return defs.get_repository_def()


def deployed(program="mn-2025", **config):
    return schedules.Deployment(load_program(program), config)


def asked_for(tick):
    return [
        (request.partition_key, request.run_config["resources"]["run"]["config"].get("as_of"))
        for request in tick.run_requests
    ]


def tick_on(day, schedule, repository):
    moment = datetime.fromisoformat(day).replace(hour=6, tzinfo=UTC)
    with dg.build_schedule_context(
        scheduled_execution_time=moment, repository_def=repository
    ) as context:
        return schedule.evaluate_tick(context)


@pytest.mark.parametrize(
    ("program", "day", "years"),
    [
        ("mn-2025", "2026-05-05", [2025, 2026]),
        ("mn-2025", "2026-06-05", [2026]),
        ("mo-2020", "2026-06-05", [2025, 2026]),
    ],
)
def test_each_month_the_open_years_are_run(repository, program, day, years):
    tick = tick_on(day, schedules.monthly_schedule(deployed(program, data="in")), repository)
    assert asked_for(tick) == [(f"{program}|{year}", day) for year in years]


@pytest.mark.parametrize(
    ("program", "cron", "day"),
    [("mn-2025", "0 6 1 6 *", "2026-06-01"), ("mo-2020", "0 6 1 7 *", "2026-07-01")],
)
def test_the_final_run_follows_the_cut_off(repository, program, cron, day):
    final = schedules.final_schedule(deployed(program, data="in"))
    assert final.cron_schedule == cron
    assert asked_for(tick_on(day, final, repository)) == [(f"{program}|2025", None)]


@pytest.mark.parametrize("schedule", [schedules.monthly_schedule, schedules.final_schedule])
def test_nothing_is_scheduled_without_a_data_folder(repository, schedule):
    assert tick_on("2026-06-01", schedule(deployed()), repository).skip_message == schedules.NO_DATA


def test_the_sensor_starts_one_run_when_files_have_finished_arriving(
    repository, tmp_path, monkeypatch
):
    sensor, cursor = schedules.new_files_sensor(deployed(data=str(tmp_path))), None

    def runs():
        nonlocal cursor
        with dg.build_sensor_context(cursor=cursor, repository_def=repository) as context:
            tick = sensor.evaluate_tick(context)
        cursor = tick.cursor
        return len(tick.run_requests)

    assert runs() == 0
    shutil.copytree(CASES / "mn-2009-members" / "data", tmp_path, dirs_exist_ok=True)
    assert [runs(), runs()] == [0, 0]
    monkeypatch.setattr(schedules, "QUIET_SECONDS", 0)
    assert [runs(), runs()] == [1, 0]

    (tmp_path / "notes.txt").write_text("Not an input table.")
    assert [runs(), runs()] == [0, 0]
    lines = (tmp_path / "medical_claim.csv").read_text().splitlines(keepends=True)
    for arrived in (2, 3, 4):
        (tmp_path / "medical_claim_new.csv").write_text("".join(lines[:arrived]))
        assert runs() == 0
    assert [runs(), runs()] == [1, 0]
