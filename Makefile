# Each target first sets up .venv, so Python 3.11 and make are all that is needed.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint wheel-check check bench gallery

demo: .venv/.kingpost
	$(BIN)/kingpost demo

test: .venv/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-check: .venv/.dev
	.ci/installed $(BIN)/python

check: .venv/.kingpost
	$(BIN)/kingpost check --seeds 500 --jobs 4

bench: .venv/.bench
	$(BIN)/python -m benchmarks

gallery: .venv/.dev
	$(BIN)/python docs/make_gallery.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.kingpost: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e '.[$*]'
	touch $@ .venv/.kingpost
