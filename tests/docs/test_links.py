import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").rglob("*.md"))


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def relative_links(text):
    without_code = re.sub(r"`[^`]*`", "", text)
    links = re.findall(r'(?:\]\(|src=")([^)"]+)', without_code)
    return [link for link in links if "://" not in link]


def anchors(page):
    """The anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_links_resolve(page):
    assert [link for link in relative_links(prose(page)) if not resolves(page, link)] == []


def test_readme_lists_every_page():
    index = prose(README).partition("\n## Documentation\n")[2].partition("\n## ")[0]
    assert set(PAGES) - {ROOT / link for link in relative_links(index)} == set()
