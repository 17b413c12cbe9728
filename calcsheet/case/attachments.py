"""The files attached to a PDF, read within limits. Their names are only ever keys, never paths."""

from __future__ import annotations

import logging
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from calcsheet.case.source import MEGABYTE, Unavailable

MOST_ATTACHED_BYTES = 50 * MEGABYTE
"""For all that is read from one PDF, once it is unpacked."""
_DAMAGED = "is damaged, or is not a PDF. Use another copy of it, or the case file."


class Attachments:
    """Unavailable if the PDF cannot be read."""

    def __init__(self, data: bytes) -> None:
        from pypdf import PdfReader
        from pypdf.errors import DependencyError

        self._room = MOST_ATTACHED_BYTES
        encrypted = Unavailable("is encrypted, which calcsheet's PDFs never are. Use the original PDF.")
        with _reading():
            try:
                reader = PdfReader(BytesIO(data))
            except DependencyError:  # It tries the empty password, and lacks the cipher.
                raise encrypted from None
            if reader.is_encrypted:
                raise encrypted
            self.names: dict[str, list[Any]] = {}
            for each in reader.attachment_list:
                self.names.setdefault(each.alternative_name or each.name, []).append(each.pdf_object)

    def read(self, name: str) -> bytes:
        """Unpacked here, since a few kilobytes can stand for more than the machine's memory."""
        with _reading():
            if self.names[name][1:]:
                raise Unavailable(f"is damaged: it has two attachments named {name:.80}.")
            stream = self.names[name][0]["/EF"]["/F"]
            data: bytes = stream._data
            if "/Filter" in stream:
                if stream["/Filter"] not in ("/FlateDecode", ["/FlateDecode"]):
                    raise Unavailable(_DAMAGED)
                data = zlib.decompressobj().decompress(data, self._room + 1)
        if len(data) > self._room:
            raise Unavailable(f"has attachments beyond the limit of {MOST_ATTACHED_BYTES // MEGABYTE} MB.")
        self._room -= len(data)
        return data


@contextmanager
def _reading() -> Iterator[None]:
    """pypdf meets damage with lines in its log, and with exceptions of any type."""
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    except Unavailable:
        raise
    except Exception:
        raise Unavailable(_DAMAGED) from None
    finally:
        logger.setLevel(level)
