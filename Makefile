PYTHON ?= python3
BIN = .venv/bin

.PHONY: run test lint bench sessions showpiece

run: .venv/.run
	@$(BIN)/tty33 $(ARGS)

test: .venv/.test
	$(BIN)/pytest -q -n auto $(ARGS)

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.test
	$(BIN)/python -m benchmarks $(ARGS)

sessions: .venv/.test
	$(BIN)/python -m tests.record_sessions $(ARGS)

showpiece: .venv/.test
	$(BIN)/python -m tests.record_showpiece

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@$(BIN)/python -m compileall -q engine tty33
	@touch $@

.venv/.test .venv/.lint: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	@$(BIN)/python -m compileall -q engine tty33
	@touch $@ .venv/.run
