VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export VENV

.PHONY: test pytest test-3.44 lint demo zip samples pictures setup setup-tests

test: lint pytest

pytest: setup-tests
	QT_QPA_PLATFORM=offscreen $(BIN)/python -m pytest $(ARGS)

# mypy sees the root as a package only through a link with the package's name.
lint: setup-tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd $(VENV)/link && $(BIN)/mypy --config-file "$(CURDIR)/pyproject.toml" -p datum_workbench \
		$(patsubst scripts/%.py,-m %,$(wildcard scripts/*.py))

demo: setup
	rm -rf build/demo
	QT_QPA_PLATFORM=offscreen $(BIN)/python scripts/demo.py build/demo
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then scripts/open_demo.sh build/demo/demo.qgz; fi

zip:
	python3 scripts/build_zip.py dist

samples: setup
	$(BIN)/python scripts/make_samples.py

pictures: setup
	$(BIN)/python scripts/make_pictures.py docs/images

setup:
	scripts/setup.sh

setup-tests:
	scripts/setup.sh --tests

# Needs root. The checkout is mounted inside a Debian 13 root that has QGIS 3.44.
ROOT_344 ?= /var/tmp/datum-workbench-qgis-3.44
test-3.44:
	scripts/make_qgis_344_root.sh $(ROOT_344)
	scripts/in_root.sh $(ROOT_344) make pytest VENV=/venv ARGS='$(ARGS)'
