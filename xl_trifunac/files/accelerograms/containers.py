"""What is not plain text: zip and gzip downloads, which are read in memory, and formats that we can only name."""

import gzip
import io
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from ...core.errors import TrifunacError

MOST_MEGABYTES, MOST_UNPACKED_MEGABYTES, MOST_MEMBERS = 100, 1000, 5000
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)
_SAC_VERSION_AT, _SAC_HEADER = 304, 632
_CONVERT = (
    'With ObsPy, remove the response and save it as text: stream.remove_response(inventory, output="ACC")'
    '.write("record.txt", format="SLIST"); then give --units m/s2'
)


def refuse_foreign(data: bytes) -> None:
    versions = struct.pack("<i", 6), struct.pack(">i", 6), struct.pack("<i", 7), struct.pack(">i", 7)
    is_sac = len(data) >= _SAC_HEADER and data[_SAC_VERSION_AT : _SAC_VERSION_AT + 4] in versions
    if is_sac or data[:2000].count(b"-12345") > 20:
        raise TrifunacError(f"this is a SAC file. {_CONVERT}")
    if re.match(rb"[\d ]{6}[DRQMV][ \0][\w ]{5}|MS\x03", data) and b"\0" in data[:64]:
        raise TrifunacError(f"this is a miniSEED file. {_CONVERT}")
    if data.startswith(b"KMI") or re.match(rb"TIMESERIES [^\n]*TSPAIR", data):
        raise TrifunacError(f"this is a {'Kinemetrics EVT' if data[0:1] == b'K' else 'TSPAIR'} file. {_CONVERT}")


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def is_workbook(data: bytes) -> bool:
    """A zip's directory, at its end, names the parts."""
    return data.startswith(b"\xd0\xcf\x11\xe0") or (is_zip(data) and b"[Content_Types].xml" in data)


def _within_limit(file: IO[bytes] | gzip.GzipFile) -> bytes:
    data = file.read(MOST_MEGABYTES * 10**6 + 1)
    if len(data) > MOST_MEGABYTES * 10**6:
        raise TrifunacError(f"unpacked, the file is larger than the limit of {MOST_MEGABYTES} MB")
    return data


def gunzipped(data: bytes) -> bytes:
    try:
        return _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data))) if data.startswith(b"\x1f\x8b") else data
    except TrifunacError:
        raise
    except _DAMAGE as error:
        raise TrifunacError("the gzip file is damaged") from error


def members(data: bytes) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file in a zip, one at a time."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = [each for each in archive.infolist() if not (each.is_dir() or "__MACOSX" in each.filename)]
            if len(entries) > MOST_MEMBERS or sum(each.file_size for each in entries) > MOST_UNPACKED_MEGABYTES * 1e6:
                raise TrifunacError(f"a zip may hold {MOST_MEMBERS:,} files, of {MOST_UNPACKED_MEGABYTES:,} MB in all")
            if any(each.file_size > MOST_MEGABYTES * 1e6 for each in entries):
                raise TrifunacError(f"a file in the zip is larger than the limit of {MOST_MEGABYTES} MB")
            if any(each.flag_bits & 1 for each in entries):
                raise TrifunacError("the zip has a password; unpack it first")
            for entry in entries:
                with archive.open(entry) as file:
                    yield entry.filename, _within_limit(file)
    except TrifunacError:
        raise
    except _DAMAGE as error:
        raise TrifunacError("the zip file is damaged") from error
