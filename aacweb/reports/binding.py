"""The project report: each element is rendered by itself and kept, and the parts are bound behind a cover."""

import io
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

import design
from aacweb.downloads import file_name
from aacweb.reports import pdf
from aacweb.reports.documents import DEPTHS, Depth, Heading, attachments_of, element_context
from aacweb.reports.rendering import render_all, source_of


class Part(NamedTuple):
    result: design.Result
    heading: Heading
    remark: str = ""


def bind(
    parts: Sequence[Part],
    heading: Heading,
    depth: Depth,
    progress: Callable[[int, int], None] = lambda done, total: None,
    cached: bool = True,
    **cover: Any,
) -> bytes:
    """`cover` may give `revisions` and `left_out`."""
    sources = [source_of("reports/pdf/element.html", element_context(p.result, p.heading, depth)) for p in parts]
    readers = [
        PdfReader(io.BytesIO(part))
        for part in render_all(sources, lambda done, total: progress(done, total + 1), cached)
    ]
    lengths = [len(reader.pages) for reader in readers]
    context = {
        **cover,
        "heading": heading,
        "subject": "Project report",
        "depth": DEPTHS[depth],
        "assumptions": _assumptions(parts),
    }

    context["failing"] = sum(part.result.verdict != "pass" for part in parts)

    front_length = 2 + len(parts) // 40
    for _ in range(5):  # the contents give page numbers, which depend on the length of the contents
        context["parts"] = list(zip(parts, accumulate(lengths, initial=front_length + 1), strict=False))
        front = PdfReader(io.BytesIO(pdf.render(source_of("reports/pdf/project.html", context, _attachments(parts)))))
        if len(front.pages) == front_length:
            break
        front_length = len(front.pages)
    else:
        raise RuntimeError("the page numbers of the contents do not settle")

    writer = PdfWriter(clone_from=front)
    for reader in readers:
        writer.append(reader)
    _number_pages(writer, heading)
    writer.write(output := io.BytesIO())
    return output.getvalue()


def _assumptions(parts: Sequence[Part]) -> list[tuple[str, list[str]]]:
    """Each once, under the elements that it holds for."""
    holders: dict[str, list[int]] = {}
    for index, part in enumerate(parts):
        for assumption in part.result.sheet.assumptions:
            holders.setdefault(assumption, []).append(index)
    groups: dict[tuple[int, ...], list[str]] = {}
    for assumption, indices in holders.items():
        groups.setdefault(tuple(indices), []).append(assumption)

    def words(indices: tuple[int, ...]) -> str:
        titles = dict.fromkeys(parts[index].result.title for index in indices)
        if sum(part.result.title in titles for part in parts) == len(indices):
            return f"Every {', '.join(titles).lower()}"
        return ", ".join(parts[index].result.name for index in indices)

    return [(words(indices), texts) for indices, texts in sorted(groups.items(), key=lambda group: -len(group[0]))]


def _attachments(parts: Sequence[Part]) -> list[tuple[str, bytes]]:
    stems: dict[str, design.Result] = {}
    for number, part in enumerate(parts, 1):
        stem = file_name(part.result.name, "")[:140].rstrip(".")
        stems[f"{stem}-{number}" if stem in stems else stem] = part.result
    return [attachment for stem, result in stems.items() for attachment in attachments_of(result, stem)]


def _number_pages(writer: PdfWriter, heading: Heading) -> None:
    context = {"heading": heading, "pages": range(1, len(writer.pages) + 1), "last": len(writer.pages)}
    numbers = PdfReader(io.BytesIO(pdf.render(source_of("reports/pdf/page_numbers.html", context))))
    for page, overlay in zip(writer.pages, numbers.pages, strict=True):
        _lay_over(writer, page, overlay)


def _lay_over(writer: PdfWriter, page: PageObject, overlay: Any) -> None:
    """As a form object: pypdf's `merge_page` parses every page's content, which takes far longer."""

    def stream(data: bytes, **entries: Any) -> Any:
        made = DecodedStreamObject()
        made.set_data(data)
        made.update({NameObject(f"/{key}"): value for key, value in entries.items()})
        return writer._add_object(made)

    form = stream(
        overlay["/Contents"].get_data(),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=overlay.mediabox,
        Resources=overlay["/Resources"].clone(writer).indirect_reference,
    )
    resources: Any = DictionaryObject(page["/Resources"])  # type: ignore[call-overload]
    objects = resources["/XObject"] if "/XObject" in resources else {}  # noqa: SIM401 (indexing follows a reference)
    resources[NameObject("/XObject")] = DictionaryObject({**objects, NameObject("/PageNumber"): form})
    page[NameObject("/Resources")] = resources
    page[NameObject("/Contents")] = ArrayObject(
        [stream(b"q\n"), page.raw_get("/Contents"), stream(b"\nQ /PageNumber Do\n")]
    )
