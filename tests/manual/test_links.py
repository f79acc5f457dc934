"""Every link within the project leads to a file, and to a heading if it names one."""

import re

import pytest
from pages import ROOT, all_pages, prose


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)$", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    for link in re.findall(r"\]\(([^)\s]+)", text):
        if re.match(r"[a-z]+:", link):
            continue
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or anchor and anchor not in anchors(target):
            yield link


@pytest.mark.parametrize("page", sorted(all_pages()), ids=lambda page: str(page.relative_to(ROOT)))
def test_no_link_is_broken(page):
    assert list(broken_links(page)) == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `b`, c\n[`1`](#a-b-c) [2](#d) [3](page.md#a-b-c) ![4](gone.svg)\n")
    assert list(broken_links(page)) == ["#d", "gone.svg"]


def test_every_page_of_the_manual_is_linked_from_another():
    links = "".join(prose(page) for page in all_pages())
    unlinked = [
        page.name
        for page in (ROOT / "docs").glob("*.md")
        if not re.search(rf"[(/]{re.escape(page.name)}[)#]", links)
    ]
    assert unlinked == []
