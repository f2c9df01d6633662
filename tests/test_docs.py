"""The manual says what the product does."""

import doctest
import re
import runpy
import textwrap

import pytest
import validation
from messages import ROOT, source_messages

import palier.core
from palier import resources
from palier.catalog import find
from palier.gui.dialogs.manual import PAGES


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def test_the_page_of_keys_is_current():
    assert page("keys") == runpy.run_path(ROOT / "packaging" / "keys_page.py")["page"](), "run packaging/keys_page.py"


def test_the_validation_table_is_current():
    assert validation.table() in page("validation"), "paste what benchmarks/validation.py prints"


def test_the_api_page_runs_and_names_all_that_is_public():
    run = doctest.testfile(str(ROOT / "docs" / "api.md"), False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert run.attempted and not run.failed
    assert [name for name in palier.core.__all__ if f"`{name}" not in page("api")] == []


def test_the_sample_file_calculates():
    text = textwrap.dedent(re.search(r"    format = 1.*?0\]\n", page("file-format"), re.DOTALL)[0])
    assert palier.core.analyse(palier.core.loads(text, find)).supports["A"].Fr_N == pytest.approx(1600 * 150 / 200)


def test_every_page_is_in_the_manual_and_every_link_leads_somewhere():
    pages = list((ROOT / "docs").glob("*.md"))
    assert {path.stem for path in pages} == set(PAGES)
    for path in [*pages, ROOT / "README.md"]:
        for target in re.findall(r"\]\(([^)]+)\)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), (path.name, target)


@pytest.mark.parametrize(("name", "language"), [("first-design", "en"), ("premiers-pas", "fr")])
def test_the_first_steps_name_what_the_window_shows(name, language):

    shown = {resources.translations(language).gettext(text).replace("&", "") for text in source_messages()} | {"O"}
    named = {part.rstrip(".") for bold in re.findall(r"\*\*(.+?)\*\*", page(name)) for part in bold.split(" → ")}
    assert named - shown == set()
