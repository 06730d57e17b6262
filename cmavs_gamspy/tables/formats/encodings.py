"""A file's bytes as text, in whatever encoding it was saved."""

import codecs
import os
import re
from pathlib import Path

from ...domain.errors import Place, input_error
from ..parse_context import ParseContext, quoted
from ..schema import MOST_BYTES, over_limit
from ..writing.held_files import patiently
from .foreign_plans import foreign_plan_error

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
WINDOWS_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gb18030", "cp949")
OLD_OFFICE = b"\xd0\xcf\x11\xe0"
RESAVE = "Save it again as UTF-8 (in Excel: CSV UTF-8)."


def read_bytes(path: Path, name: str) -> bytes:
    """Refuses the file of a scheduling program, which is neither a table nor text."""
    if error := foreign_plan_error(path, name, data := read_any_bytes(path, name)):
        raise error
    return data


def read_any_bytes(path: Path, name: str) -> bytes:
    def read() -> bytes:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)

    try:
        data = patiently(read) if os.access(path, os.R_OK) and path.is_file() else read()
    except FileNotFoundError:
        raise input_error(name, "there is no such file. Check the path.") from None
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        close = "Close any program that has it open, or name" if path.is_file() else "Name"
        told = f"cannot be read ({cause}). {close} a file that you may open."
        raise input_error(name, told) from None
    if len(data) > MOST_BYTES:
        raise over_limit(name, f"is over the limit of {MOST_BYTES >> 20} MB. Split it, or trim it.")
    return data


def is_workbook(data: bytes) -> bool:
    """By its content, whatever it has been named."""
    return data.startswith((b"PK\x03\x04", OLD_OFFICE))


def read_text(path: Path, name: str, context: ParseContext) -> str:
    return decoded(read_bytes(path, name), name, context)


def encoding_of(data: bytes, name: str, context: ParseContext) -> str:
    return _marked_encoding(data) or _unmarked_encoding(data, name, context)


def decoded(data: bytes, name: str, context: ParseContext) -> str:
    encoding = encoding_of(data, name, context)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise input_error(Place(name, line), f"is not valid {encoding} text. {RESAVE}") from None
    except (LookupError, ValueError):
        raise input_error(
            name, f"{quoted(encoding)} is not an encoding. Name one such as cp1252 or utf-8."
        ) from None
    if "\0" in text:
        raise input_error(name, f"is not a text file. {RESAVE}")
    # DOS tools end a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _unmarked_encoding(data: bytes, name: str, context: ParseContext) -> str:
    head = data[:400]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if b"\0" in data or _decodes(data, "utf-8"):
        return "utf-8"
    if context.encoding:
        return context.encoding
    lossy = data[:200_000].decode("utf-8", errors="replace")
    if len(re.findall("[\xc0-\u024f]", lossy)) > 2 * lossy.count("\ufffd"):
        # UTF-8 with a stray byte, whose line the caller's error names.
        return "utf-8"
    guess = _guess_code_page(data)
    lines = data.decode(guess, errors="replace").splitlines()
    line, sample = next(((n, s) for n, s in enumerate(lines, 1) if not s.isascii()), (1, ""))
    told = (
        f"is not UTF-8, so it was read as {guess}: {quoted(sample)}. If that looks wrong, save "
        "it as UTF-8."
    )
    context.note(Place(name, line), context.or_setting(told, "encoding", "NAME"))
    return guess


def _guess_code_page(data: bytes) -> str:
    """Detectors are poor on a few accents, so Western Windows stands unless whole words differ."""
    sample = data[:200_000]
    if _decodes(data, "cp1252") and not re.search(rb"[\x80-\xff]{4}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(WINDOWS_CODE_PAGES)).best()
    return best.encoding if best else "latin-1"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
