"""Break a copy of the SQL in one way at a time: a published cell must show it.

The claims are the full-size ones of a few small plans, so the counts are the published ones.
"""

import shutil
from contextlib import ExitStack, contextmanager

import pytest

from pipeline.paths import SQL_ROOT
from pipeline.programs import load_program
from pipeline.reproduction import Request, Status, compare_cells
from pipeline.reproduction.command import baseline_options
from pipeline.runs.from_claims import open_run
from pipeline.warehouse import project
from pipeline.warehouse.database import WAREHOUSE, read_rates
from pipeline.warehouse.dbt_process import command
from tests.reproduction.mutations import MUTATIONS

each_mutation = pytest.mark.parametrize(
    ("program", "mutation"),
    [
        pytest.param(program, mutation, id=name)
        for program, mutations in MUTATIONS.items()
        for name, mutation in mutations.items()
    ],
)


def build(run, *selection):
    """Without dbt's data tests, so that only the comparison can notice a fault."""
    with run.take_dbt() as process:
        arguments = ["run", *run.engine.dbt_arguments(), "--log-level-file=none", *selection]
        command(process, run.project, arguments, run.engine.dbt_environment())
        printed = process.stdout.read().decode()
        assert process.wait() == 0, printed[-4000:]


def differing(run, plans):
    program = run.options.program
    with run.connect() as database:
        cells = compare_cells(program, read_rates(database, program))
    keys = (cell.published.key for cell in cells if cell.status == Status.DIFFERENT)
    return [key for key in keys if key.organization in plans]


@pytest.fixture(scope="module")
def sound_run(full_size, tmp_path_factory):
    """An open run of the unbroken SQL, in which no cell of the small plans differs."""
    from pipeline.orchestration.dbt import finish_building

    runs = {}
    with ExitStack() as stack:

        def of(program):
            if program not in runs:
                reproduced, out = full_size(program), tmp_path_factory.mktemp("mutations")
                request = Request(data=reproduced.small_plans_data)
                options = baseline_options(load_program(program), out, request)
                run = stack.enter_context(open_run(options, lambda step: None))
                finish_building(run)
                assert differing(run, reproduced.small_plans) == []
                runs[program] = run
            return runs[program]

        yield of


@contextmanager
def put_back(*files):
    for file in files:
        shutil.copyfile(file, f"{file}.sound")
    try:
        yield
    finally:
        for file in files:
            shutil.move(f"{file}.sound", file)


@each_mutation
def test_the_fragment_to_break_is_still_in_the_sql(program, mutation):
    assert (SQL_ROOT / mutation.file).read_text().count(mutation.right) == 1


@pytest.mark.slow
@pytest.mark.xdist_group("full-size")
@each_mutation
def test_a_published_cell_shows_the_fault(program, mutation, sound_run, full_size):
    run = sound_run(program)
    source = run.project.parent / mutation.file
    unneeded = project.buildable().keys() - project.needed_models([mutation.model])
    with put_back(source, run.project / WAREHOUSE, run.project / project.PARSE):
        sql = source.read_text()
        assert mutation.right in sql
        source.write_text(sql.replace(mutation.right, mutation.wrong))
        changed = ("--select", "state:modified+", "--state", str(project.parsed()))
        build(run, *changed, "--exclude", "care_gaps", *unneeded)
        assert differing(run, full_size(program).small_plans)
