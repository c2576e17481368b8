"""HTML to PDF/A-3. It needs no Django, so that other processes can run it."""

import base64
import gc
import multiprocessing
import os
import re
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.ttLib import TTFont

from aacweb.reports import subscripts

FONTS = ("fonts/DejaVuSans.ttf", "fonts/DejaVuSans-Bold.ttf")
STYLESHEET = "report.css"
_PNG = "data:image/png;base64,"
_ONE_AT_A_TIME = threading.Lock()  # Pango's font handling is not safe between threads


class Source(NamedTuple):
    html: str
    assets: Path
    attachments: tuple[tuple[str, bytes], ...] = ()


@cache
def _printable(assets: Path) -> frozenset[str]:
    in_every_font = set.intersection(*(set(TTFont(assets / font).getBestCmap()) for font in FONTS))
    return frozenset(map(chr, in_every_font)) | frozenset("\t\n\r")


def missing_characters(source: Source) -> str:
    """Says which characters would print as empty boxes, and where the first stands."""
    printable = _printable(source.assets)
    if printable.issuperset(source.html):
        return ""
    texts = [unescape(text).strip() for text in re.split(r"<[^>]*>", source.html)]
    missing = list(dict.fromkeys(character for text in texts for character in text if character not in printable))
    if not missing:
        return ""
    names = ", ".join(f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip() for character in missing[:5])
    where = min((text for text in texts if missing[0] in text), key=len)
    return f"The report's font cannot print {names}, in “{where[:80]}”. Write it with other characters."


def render(source: Source) -> bytes:
    # WeasyPrint takes half a second to import, and needs system libraries that nothing else does.
    from weasyprint import CSS, HTML, Attachment
    from weasyprint.text.fonts import FontConfiguration

    with _ONE_AT_A_TIME, _without_collecting():
        fetcher, fonts = own_assets(source.assets), FontConfiguration()
        stylesheet = CSS(string=(source.assets / STYLESHEET).read_text("utf-8"), url_fetcher=fetcher, font_config=fonts)
        attachments = [
            Attachment(string=content, name=name, description=name, relationship="Source", url_fetcher=fetcher)
            for name, content in source.attachments
        ]
        document = HTML(string=subscripts.as_glyphs(source.html), url_fetcher=fetcher)
        pdf = document.write_pdf(
            stylesheets=[stylesheet],
            font_config=fonts,
            pdf_variant="pdf/a-3b",
            attachments=attachments,
            finisher=subscripts.map_back_to_letters,
        )
    return bytes(pdf)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A layout makes a million objects that all stay in use, and the collector would visit them again and again."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def own_assets(assets: Path) -> Any:
    """A fetcher that serves our fonts and inline PNG images, and stops at anything else."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OwnAssets(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith(_PNG):
                return URLFetcherResponse(url, base64.b64decode(url.removeprefix(_PNG)), {"Content-Type": "image/png"})
            if url in (f"asset:{font}" for font in FONTS):
                return URLFetcherResponse(url, (assets / url.removeprefix("asset:")).read_bytes())
            if url == "asset:subscripts":
                return URLFetcherResponse(url, subscripts.font_from(assets / FONTS[0]))
            raise ValueError("not one of the report's own assets")

    return OwnAssets(fail_on_errors=True)


def end_with_parent() -> None:
    """For a rendering process: it yields to the editor, and does not outlive a killed worker."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    os.nice(10)
    threading.Thread(target=wait, daemon=True).start()
