"""The manual, as the ZIP holds it."""

import re
from pathlib import Path

import pytest

from waste_planner.algorithms import manual
from waste_planner.algorithms.provider import ALGORITHMS


@pytest.fixture
def docs(home, monkeypatch):
    folder = home / "profiles/default/python/plugins/waste_planner/docs"
    monkeypatch.setattr(manual, "FOLDER", folder)
    return folder


def test_every_link_and_picture_is_in_the_zip(docs):
    pages, broken = list(docs.rglob("*.html")), []
    for page in pages:
        text = page.read_text(encoding="utf-8")
        assert not re.search(r'(src|<link[^>]*href)="\w+:', text), page.name
        for file, section in re.findall(r'(?:href|src)="(?!\w+:)([^"#]*)#?([^"]*)"', text):
            target = page.parent / file if file else page
            if not target.exists() or (
                section and f'id="{section}"' not in target.read_text("utf-8")
            ):
                broken.append((page.name, file, section))
    assert len(pages) > len(list(docs.glob("*.md"))) and not broken


def test_each_dialog_leads_to_a_page_of_its_own(docs):
    for algorithm in (kind() for kind in ALGORITHMS):
        assert algorithm.helpUrl() == Path(docs, "help", f"{algorithm.name()}.html").as_uri()
