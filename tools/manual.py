"""The manual as web pages, which need no network. The ZIP holds them beside their sources."""

from __future__ import annotations

import re
from collections import Counter
from html import escape
from pathlib import Path

from markdown_it import MarkdownIt

from ..algorithms.manual import BY_ALGORITHM, FOLDER

_GUIDE = "choosing"
# These lead the list of pages. The others follow by title, and those for developers come last.
_FIRST = ("tutorial", "desk", "scenarios", "install", _GUIDE, "plan", "input", "output")
_LAST = ("reference", "fields", "benchmarks", "architecture", "contributing")
_MARKDOWN = MarkdownIt("commonmark").enable("table")
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title} · Waste Planner</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="../resources/manual.css"></head>
<body><nav><a class="home" href="index.html">Waste Planner</a>{contents}</nav>
<main>{body}</main></body></html>
"""
_ONWARD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>Waste Planner</title>
<meta http-equiv="refresh" content="0; url=../{0}"></head>
<body><a href="../{0}">Open the manual</a></body></html>
"""


def pages() -> dict[str, str]:
    """By their paths in the manual's folder."""
    texts = {path.stem: path.read_text(encoding="utf-8") for path in FOLDER.glob("*.md")}
    titles = {name: text.partition("\n")[0].lstrip("# ") for name, text in texts.items()}
    middle = sorted(set(texts) - {*_FIRST, *_LAST}, key=titles.__getitem__)
    order = {name: titles[name] for name in (*_FIRST, *middle, *_LAST) if name in texts}
    made = {f"{name}.html": _page(name, texts[name], order) for name in order}
    made["index.html"] = made[f"{_FIRST[0]}.html"]
    for algorithm, target in _sections(texts[_GUIDE]).items():
        made[f"{BY_ALGORITHM}/{algorithm}.html"] = _ONWARD.format(escape(_as_page(target)))
    return made


def _page(own: str, text: str, titles: dict[str, str]) -> str:
    contents = "".join(
        f'<a href="{name}.html"{" aria-current=page" * (name == own)}>'
        f"{_MARKDOWN.renderInline(title.partition(':')[0])}</a>"
        for name, title in titles.items()
    )
    return _PAGE.format(title=escape(titles[own]), contents=contents, body=_body(text))


def _body(text: str) -> str:
    tokens, used = _MARKDOWN.parse(text), Counter[str]()
    for token, following in zip(tokens, tokens[1:]):
        if token.type == "heading_open":  # named as a code host names it, so that links hold
            name = re.sub(r"[^\w\- ]", "", following.content.lower()).replace(" ", "-")
            token.attrSet("id", f"{name}-{used[name]}" if used[name] else name)
            used[name] += 1
        for child in token.children or ():
            if child.type == "link_open":
                child.attrSet("href", _as_page(str(child.attrGet("href"))))
    return _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})


def _as_page(target: str) -> str:
    path, mark, section = target.partition("#")
    if not re.fullmatch(r"[\w-]+\.md", path):
        return target
    return f"{Path(path).stem}.html{mark}{section}"


def _sections(guide: str) -> dict[str, str]:
    """The guide's tables name every algorithm. The first link of its row leads to its section."""
    found: dict[str, str] = {}
    for row in re.findall(r"(?m)^\|.*", guide):
        link = re.search(r"\]\(([^)]+)\)", row)
        for own, target in re.findall(r"\[`([a-z]+)`\]\(([^)]+)\)", row):
            found.setdefault(own, target)
        for name in re.findall(r"`([a-z]+)`", row):
            found.setdefault(name, link[1] if link else f"{_GUIDE}.md")
    return found
