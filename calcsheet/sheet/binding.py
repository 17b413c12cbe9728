"""Lays finished sheets into the numbered pages that a pack's front matter keeps free for them.

The front matter is the PDF/A file: its metadata and colour profile stay. A sheet brings its own drawing
instructions and fonts, copied as they are, so nothing on it is typeset again.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    Fit,
    NameObject,
    NumberObject,
    StreamObject,
    TextStringObject,
)

_LETTER_WIDTH = 612
_UNDATED = "D:19800101000000Z"


@dataclass(frozen=True)
class Attachment:
    name: str
    description: str
    data: bytes


def papers_of(pdf: bytes) -> tuple[str, ...]:
    """For each page, a4 or letter."""
    return tuple(
        "letter" if round(page.mediabox.width) == _LETTER_WIDTH else "a4" for page in _opened(pdf).pages
    )


def bound(
    front: bytes, sheets: Iterable[tuple[str, bytes]], pages: int, files: Sequence[Attachment]
) -> tuple[bytes, int]:
    """The last `pages` of `front` take the sheets, each given with its bookmark. Gives the PDF and its length in pages."""
    pack: Any = PdfWriter(clone_from=_opened(front), keep_initial_header=True)
    free = list(pack.pages)[-pages:]
    brackets = [_stream(pack, text) for text in (b"q\n", b"\nQ /PackMark Do\n")]
    pictures: dict[bytes, Any] = {}
    for label, pdf in sheets:
        sheet = _opened(pdf)
        places = {page.indirect_reference.idnum: free.pop(0) for page in sheet.pages}
        targets = {
            name: (places[target.page.idnum], target) for name, target in sheet.named_destinations.items()
        }
        for page, place in zip(sheet.pages, places.values(), strict=True):
            _lay(pack, page, place, brackets, pictures)
            _link(pack, page, place, targets)
        parent = pack.add_outline_item(label, next(iter(places.values())), is_open=False)
        # A sheet's own outline is its title, and under that its parts, each followed by a list of their own.
        for part in (part for parts in sheet.outline if isinstance(parts, list) for part in parts):
            if not isinstance(part, list):
                pack.add_outline_item(
                    part.title, places[part.page.idnum], parent, fit=Fit.xyz(part.left, part.top)
                )
        pack.reset_translation(sheet)  # Or the writer would hold every sheet in memory.
    assert not free
    _attach(pack, files)
    pack.root_object[NameObject("/PageMode")] = NameObject("/UseOutlines")
    written = BytesIO()
    pack.write(written)
    return written.getvalue(), len(pack.pages)


def _opened(pdf: bytes) -> Any:
    return PdfReader(BytesIO(pdf))


def _lay(pack: Any, page: Any, place: Any, brackets: list[Any], pictures: dict[bytes, Any]) -> None:
    """What the free page shows, its number, becomes a form that is drawn over the sheet."""
    mark = place["/Contents"]
    mark.update(
        _dictionary(
            Type="/XObject", Subtype="/Form", BBox=place.mediabox, Resources=place.raw_get("/Resources")
        )
    )
    own = page["/Resources"]
    drawn = own.get("/XObject", DictionaryObject()).get_object()
    # Pictures first: a form may name the same one, and then finds it copied already.
    objects = {
        name: _picture(pack, drawn[name], pictures) for name in drawn if drawn[name]["/Subtype"] == "/Image"
    }
    objects |= {name: entry.clone(pack) for name, entry in drawn.items() if name not in objects}
    resources = DictionaryObject(
        {name: entry.clone(pack) for name, entry in own.items() if name != "/XObject"}
    )
    resources.update(
        _dictionary(XObject=DictionaryObject(objects | _dictionary(PackMark=mark.indirect_reference)))
    )
    contents = page["/Contents"]
    streams = contents if isinstance(contents, list) else [contents.indirect_reference]
    laid = ArrayObject([brackets[0], *(stream.clone(pack) for stream in streams), brackets[1]])
    place.update(_dictionary(Resources=resources, Contents=laid))
    if "/Group" in page:
        place[NameObject("/Group")] = page.raw_get("/Group").clone(pack)


def _picture(pack: Any, image: Any, pictures: dict[bytes, Any]) -> Any:
    """Every sheet has the firm's logo, and the pack needs it once."""
    layers = [image, *([image["/SMask"]] if "/SMask" in image else [])]
    told = [(layer["/Width"], layer["/Height"], layer.get("/BitsPerComponent")) for layer in layers]
    key = sha256(b"".join([repr(told).encode(), *(layer._data for layer in layers)])).digest()
    if key not in pictures:
        pictures[key] = image.indirect_reference.clone(pack)
    return pictures[key]


def _link(pack: Any, page: Any, place: Any, targets: dict[str, tuple[Any, Any]]) -> None:
    """Every sheet has an "equation 1", so its links are tied to pages in place of names."""
    links = ArrayObject()
    for note in (each.get_object() for each in page.get("/Annots", ArrayObject()).get_object()):
        if note.get("/Dest") in targets:
            landing, target = targets[note["/Dest"]]
            link = DictionaryObject({key: entry.clone(pack) for key, entry in note.items() if key != "/P"})
            link.update(_dictionary(Dest=ArrayObject([landing.indirect_reference, *target.dest_array[1:]])))
            links.append(pack._add_object(link))
    if links:
        place[NameObject("/Annots")] = links


def _attach(pack: Any, files: Sequence[Attachment]) -> None:
    """As associated files (ISO 19005-3, annex E). Those that are alike share one stream."""
    streams: dict[bytes, Any] = {}
    names, associated = ArrayObject(), ArrayObject()
    for file in sorted(files, key=lambda file: file.name):
        if file.data not in streams:
            kind = "/text/plain" if file.name.endswith(".toml") else "/application/octet-stream"
            facts = _dictionary(Size=NumberObject(len(file.data)), ModDate=TextStringObject(_UNDATED))
            streams[file.data] = _stream(pack, file.data, Type="/EmbeddedFile", Subtype=kind, Params=facts)
        name, stream = TextStringObject(file.name), streams[file.data]
        entry = _dictionary(Type="/Filespec", F=name, UF=name, EF=_dictionary(F=stream, UF=stream))
        entry.update(_dictionary(Desc=TextStringObject(file.description), AFRelationship="/Source"))
        associated.append(pack._add_object(entry))
        names += [name, associated[-1]]
    root = pack.root_object
    root.setdefault(NameObject("/Names"), DictionaryObject())
    root["/Names"].update(_dictionary(EmbeddedFiles=_dictionary(Names=names)))
    root.update(_dictionary(AF=associated))


def _stream(pack: Any, data: bytes, **entries: Any) -> Any:
    stream = StreamObject()
    stream.set_data(data)
    stream.update(_dictionary(**entries))
    return pack._add_object(stream)


def _dictionary(**entries: Any) -> DictionaryObject:
    """A plain string is a name."""
    return DictionaryObject(
        {
            NameObject(f"/{key}"): NameObject(entry) if type(entry) is str else entry
            for key, entry in entries.items()
        }
    )
