import subprocess
import sys

from problem_bank import index


def test_the_index_is_current():
    assert index.indexed() == index.loaded(), "Run: python -m problem_bank.index"


def test_a_template_that_the_index_lacks_is_listed_all_the_same(monkeypatch):
    whole = index.loaded()
    monkeypatch.setattr(index, "indexed", lambda: whole[1:])
    assert index.listed() == whole


def test_listing_and_help_load_no_template_nor_heavy_library():
    script = "import sys, kingpost.cli; kingpost.templates(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    heavy = {"mechanics", "problem_bank.bank", "jinja2", "numpy", "pandas", "pydantic", "rich"}
    assert heavy.isdisjoint(modules)
