import pytest

from pipeline.ingest import find_inputs, land_table
from pipeline.ingest.connections import small_database


class Folder:
    """A data folder, and the store that it lands in."""

    def __init__(self, root):
        self.data, self.store = root / "data", root / "store"
        self.data.mkdir(parents=True)

    def write(self, name, content):
        path = self.data / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def inputs(self, table, mapping=None):
        if mapping:
            path = self.data.parent / "mapping.yaml"
            path.write_text(mapping)
            mapping = str(path)
        return find_inputs(self.data, mapping, [table])

    def land(self, table, mapping=None, **options):
        return land_table(self.inputs(table, mapping), table, self.store, **options)

    def rows(self, table, columns, mapping=None):
        return self.select(self.land(table, mapping), columns)

    @staticmethod
    def select(landed, columns):
        query = f"select {columns} from ({landed.select_sql()}) order by source_file, source_row"
        with small_database() as connection:
            return connection.execute(query).fetchall()

    @staticmethod
    def rejections(landed):
        """The column and first row of each kind of rejection."""
        return [(column, row) for f in landed.files for column, _, _, row in f.content.rejections]


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)


@pytest.fixture(scope="session")
def new_folder(tmp_path_factory):
    """Makes a folder with any name, as often as needed."""
    return lambda name="": Folder(tmp_path_factory.mktemp("ingest") / name)
