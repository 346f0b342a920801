"""A file's bytes as text."""

from __future__ import annotations

import codecs
import re
from itertools import islice

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import listing
from ...study.run import Run
from .settings import FileSettings
from .spreadsheet import SPREADSHEETS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_FOREIGN = re.compile("[^\x00-\x7f]")


def decoded(run: Run, settings: FileSettings, title: str, data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not marked and data[:400].count(0) > len(data[:400]) / 3:
        marked = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    chosen = marked or settings.encoding.value
    try:
        text = data.decode(chosen or "utf-8")
    except (LookupError, ValueError):
        if marked not in ("", "utf-8-sig"):
            raise PlanError(
                tr("{} is damaged: it begins as {}, but does not go on so.", title, marked)
            ) from None
        if chosen and not marked:
            raise PlanError(
                tr("{} cannot be read as {}. Correct {}.", title, chosen, settings.encoding.label)
            ) from None
        text = _not_quite_utf8(run, settings, title, data.removeprefix(codecs.BOM_UTF8))
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise PlanError(
            tr("{} is not text. Give a CSV file, or one of {}.", title, ", ".join(SPREADSHEETS))
        )
    return text


def _not_quite_utf8(run: Run, settings: FileSettings, title: str, data: bytes) -> str:
    if settings.code_page:
        return data.decode(settings.code_page, errors="replace")
    text = data.decode("utf-8", errors="replace")
    if len(_FOREIGN.findall(text)) > 2 * text.count("\ufffd"):
        lines = (str(n) for n, line in enumerate(text.splitlines(), 1) if "\ufffd" in line)
        run.warn(
            tr("{} is UTF-8 but for stray bytes, shown as �, on line {}.", title, listing(lines))
        )
        return text
    # cp1252 has no letter for five bytes. They stay distinct, or two names could become one.
    gaps = {0xDC00 + byte: byte for byte in range(128, 160)}
    text = data.decode("cp1252", errors="surrogateescape").translate(gaps)
    words = (word for word in re.finditer(r"(?:\w|[^\x00-\x7f])+", text) if not word[0].isascii())
    run.warn(
        tr(
            "{} is not UTF-8, and is read as Western European (cp1252). If words such as {} look "
            "wrong, set {}.",
            title,
            ", ".join(list(dict.fromkeys(word[0][:40] for word in islice(words, 100)))[:3]),
            settings.encoding.label or tr("the encoding in the layer's properties"),
        )
    )
    return text
