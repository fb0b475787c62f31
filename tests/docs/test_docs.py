"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import re
import shlex

import pytest

from tests.support.command import nenkin
from tools.refresh import PAGES, ROOT

DOCS = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
every_page = pytest.mark.parametrize("page", DOCS, ids=lambda page: page.relative_to(ROOT).as_posix())


def examples(page):
    """Python blocks, and the `nenkin` commands of shell blocks, in order."""
    for language, block in re.findall(r"^```(python|sh)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M):
        if language == "python":
            yield block
        else:
            commands = (shlex.split(line, comments=True) for line in block.replace("\\\n", " ").splitlines())
            yield from (command[1:] for command in commands if command[:1] == ["nenkin"])


@pytest.mark.parametrize("page", [page for page in DOCS if any(examples(page))], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in examples(page):
        if isinstance(example, str):
            exec(compile(example, str(page), "exec"), names)
        else:
            ran = nenkin(*example)
            assert ran.status == 0, f"nenkin {shlex.join(example)}: {ran.err}"


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


@pytest.mark.parametrize("name", PAGES)
def test_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8") == PAGES[name](), "run python -m tools.refresh"
