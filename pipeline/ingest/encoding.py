"""Open a text file whatever its compression, encoding and line ends."""

import codecs
import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from pipeline.errors import InputError
from pipeline.ingest.limits import MAX_LINE_LENGTH

GZIP = b"\x1f\x8b"
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Byte by byte, since a file that was joined from several may hold both encodings.
codecs.register_error("as_cp1252", _as_cp1252)


@contextmanager
def open_text(path: Path, name: str) -> Iterator[IO[str]]:
    """Every line end reads as a line feed."""
    try:
        with _open_bytes(path) as stream:
            encoding = _encoding(stream.read(4096))
            stream.seek(0)
            errors = "as_cp1252" if encoding == "utf-8-sig" else "strict"
            yield io.TextIOWrapper(stream, encoding, errors)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{name} is a cut-off or damaged gzip file. Get it again.") from error
    except UnicodeError:
        raise InputError(f"{name} is cut-off or damaged UTF-16 text. Get it again.") from None


def _open_bytes(path: Path) -> Any:
    with path.open("rb") as file:
        packed = file.read(2) == GZIP
    return gzip.open(path) if packed else path.open("rb")


def _encoding(start: bytes) -> str:
    for mark, encoding in MARKS.items():
        if start.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows as a zero in every second byte.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"


def count_plain_lines(path: Path) -> int | None:
    """The lines up to the last that is not empty, or None unless the file is plain UTF-8."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    line_ends = trailing = 0
    with path.open("rb") as file:
        while chunk := file.read(MAX_LINE_LENGTH):
            if b"\0" in chunk or (len(chunk) == MAX_LINE_LENGTH and b"\n" not in chunk):
                return None
            try:
                if not chunk.isascii() or decoder.getstate()[0]:
                    decoder.decode(chunk, final=len(chunk) < MAX_LINE_LENGTH)
            except UnicodeDecodeError:
                return None
            line_ends += chunk.count(b"\n")
            end = len(chunk.rstrip(b"\r\n"))
            trailing = chunk.count(b"\n", end) + (0 if end else trailing)
    return line_ends - trailing + 1


def write_plain(path: Path, name: str, target: Path) -> int:
    """Copy a text file as plain UTF-8, and count its lines as `count_plain_lines` does."""
    line_ends = trailing = 0
    with open_text(path, name) as text, target.open("wb") as plain:
        while chunk := text.read(MAX_LINE_LENGTH):
            check_text(chunk, name, line_ends + 1)
            plain.write(chunk.encode())
            line_ends += chunk.count("\n")
            end = len(chunk.rstrip("\n"))
            trailing = len(chunk) - end + (0 if end else trailing)
    return line_ends - trailing + 1


def check_text(text: str, name: str, line: int) -> None:
    """Refuse a piece of a file, beginning in `line`, that no table would hold."""
    if "\0" in text:
        line += text.count("\n", 0, text.index("\0"))
        raise InputError(
            f"{name}, row {line} holds zero bytes: the file is damaged, or is not text. "
            "Get it again, as CSV, Parquet, xlsx or SAS."
        )
    if len(text) >= MAX_LINE_LENGTH and "\n" not in text:
        raise InputError(
            f"{name}, row {line} is over the limit of {MAX_LINE_LENGTH:,} characters in a line. "
            "Check that the file is a table, with a line for each row."
        )
