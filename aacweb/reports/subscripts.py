"""Subscripts as glyphs of their own. Each `<sub>` is three boxes to lay out, and they took a quarter of the time.

While a report is set, a subscript's letters are private-use characters, drawn by a font that is made from the
report's own. The PDF then maps those glyphs back to the letters, so that they can be searched and copied.
"""

import io
import re
from functools import cache
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

_LETTERS = [*range(0x20, 0x7F), *range(0x3B1, 0x3CA)]  # ASCII and small Greek
_PRIVATE = 0xE000
_AS_PRIVATE = {letter: _PRIVATE + letter for letter in _LETTERS}
_SCALE, _DROP_EM = 0.75, 0.19


def as_glyphs(html: str) -> str:
    """A subscript with any other character stays a `<sub>`."""
    return re.sub(r"<sub>([^<&]+)</sub>", lambda sub: _as_private(sub[1]) or sub[0], html)


def _as_private(letters: str) -> str:
    return letters.translate(_AS_PRIVATE) if all(ord(letter) in _AS_PRIVATE for letter in letters) else ""


@cache
def font_from(path: Path) -> bytes:
    original = TTFont(path)
    outlines, names, em = original.getGlyphSet(), original.getBestCmap(), original["head"].unitsPerEm
    glyphs, metrics = {}, {}
    for name in [".notdef", *(names[letter] for letter in _LETTERS)]:
        outlines[name].draw(outline := DecomposingRecordingPen(outlines))
        outline.replay(TransformPen(pen := TTGlyphPen(None), (_SCALE, 0, 0, _SCALE, 0, -_DROP_EM * em)))
        glyphs[name] = pen.glyph()
        metrics[name] = tuple(round(_SCALE * length) for length in original["hmtx"][name])
    # Pango can leave the space after a subscript in this font.
    glyphs["full_space"], metrics["full_space"] = TTGlyphPen(None).glyph(), original["hmtx"][names[0x20]]
    font, ascent, descent = FontBuilder(em), original["hhea"].ascent, original["hhea"].descent
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({private: names[letter] for letter, private in _AS_PRIVATE.items()} | {0x20: "full_space"})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(metrics)
    font.setupHorizontalHeader(ascent=ascent, descent=descent)
    font.setupNameTable({"familyName": "AAC Subscripts", "styleName": "Regular"})
    font.setupOS2(fsType=0)
    font.setupPost()
    font.save(content := io.BytesIO())
    return content.getvalue()


def map_back_to_letters(document: Any, pdf: Any) -> None:
    """A WeasyPrint finisher, which rewrites lines such as `<0026> <e045>` in the fonts' ToUnicode maps."""
    for made in pdf.objects:
        if b"begincmap" in (lines := getattr(made, "stream", ())):
            made.stream = [re.sub(rb"(?<=> <)e(?=0[0-7].>|3[bc].>)", b"0", line) for line in lines]
