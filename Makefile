PYTHON := .venv/bin/python
HEADLESS := QT_QPA_PLATFORM=offscreen

.PHONY: demo test pytest test-debian test-conda lint bench zip setup

demo: setup
	$(HEADLESS) $(PYTHON) scripts/demo.py build/demo
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then sh scripts/open_qgis.sh build/demo/demo.qgz; fi

test: lint pytest

# Each worker is a QGIS of its own. WORKERS=0 runs the tests in one process.
WORKERS := 2
pytest: setup
	$(HEADLESS) $(PYTHON) -m pytest -n $(WORKERS) $(TESTS)

# mypy needs the package under its own name, whatever the checkout is called.
lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(HEADLESS) $(PYTHON) scripts/lint_qt6.py
	$(PYTHON) scripts/scan_zip.py
	links=$$(mktemp -d) && ln -s "$(CURDIR)" $$links/fiberplan && \
	  MYPYPATH=$$links:scripts $(PYTHON) -m mypy -p fiberplan; \
	  status=$$?; rm -r $$links; exit $$status

# make bench SET=full, or SET="full towns" for some sections.
SET := quick
bench: setup
	$(HEADLESS) PYTHONPATH=scripts $(PYTHON) -m bench $(SET)

# The suite in a chroot: bookworm has QGIS 3.22, trixie 3.40 and forky 3.44.
RELEASE := forky
test-debian:
	sh scripts/test_on_debian.sh $(RELEASE)

# The suite on conda-forge's QGIS 3.34 with Python 3.12. CONDA_DIR says where that is installed.
test-conda:
	sh scripts/test_on_conda.sh -n $(WORKERS) $(TESTS)

zip:
	python3 scripts/build_zip.py dist/fiberplan.zip

setup:
	@sh scripts/setup.sh
