PYTHON ?= python3
BIN := .venv/bin
BIOME := npx --yes @biomejs/biome@2.6.9
TSC := npx --yes --package typescript@5.9.3 tsc

.PHONY: run test quick large lint format screenshots bench accuracy classroom compare

run: .venv/for-running
	$(BIN)/pcc app

test: .venv/for-developing
	$(BIN)/pytest -n 2 --dist worksteal -m "not large"

quick: .venv/for-developing
	$(BIN)/pytest -n 2 --dist worksteal -m "not slow and not large" --ignore tests/browser

large: .venv/for-developing
	$(BIN)/pytest -m large

lint: .venv/for-developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIOME) ci --error-on-warnings
	$(TSC) --project .tsconfig.json

format: .venv/for-developing
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(BIOME) check --write

bench: .venv/for-developing
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.interfaces

accuracy: .venv/for-developing
	$(BIN)/python -m benchmarks.accuracy

classroom: .venv/for-developing
	$(BIN)/python -m benchmarks.classroom

compare: .venv/for-developing
	$(BIN)/python -m benchmarks.compare "$(FOLDER)" "$(COMMIT)"

screenshots: .venv/for-developing
	$(BIN)/python -m tests.browser.screenshots

.venv/for-running: pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt -e .
	touch $@

.venv/for-developing: .venv/for-running
	$(BIN)/pip install --quiet -r requirements.txt -e '.[dev]'
	-npm install --silent --no-save --prefix .venv axe-core@4.14.1 pyodide@314.0.8
	touch $@
