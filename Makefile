# Everything uses the release profile, so that HiGHS is compiled once.
CARGO   ?= cargo
PROFILE := --release --locked
TARGET  := $(or $(CARGO_TARGET_DIR),target)
SPANLAB := $(TARGET)/release/spanlab
VENV    := $(TARGET)/venv
WHEEL   := dist/spanlab-*.whl

# Experiments write here. Only `make publish` and `make figures` touch the committed results/.
OUT ?= out
# A folder of instance files, for ahmed-small, ahmed-steps and the solver benchmarks.
INSTANCES ?=
# A folder of public graphs, for real-networks and the benchmarks that docs/benchmarks.md names.
GRAPHS ?=
# A folder of files of points, for `make bench-points`.
POINTS ?=
# More flags for `spanlab run`, such as --jobs 4.
FLAGS ?=
# Words that pick parts of a benchmark, or algorithms of `make peers`, by name.
ONLY ?=

EXPERIMENTS := $(basename $(notdir $(wildcard experiments/*.toml)))
AHMED := $(filter ahmed-%,$(EXPERIMENTS)) improvements-small improvements-large frameworks solvers
# These take the authors' files, with INSTANCES=folder.
ON_FILES := ahmed-small ahmed-steps

.DEFAULT_GOAL := quick
.PHONY: help setup build test test-rust test-overflow test-python wheel lint python-tools test-interop paper test-paper test-certificates test-slurm compatibility mutants \
	ahmed real-networks failures topohub reproduce figures publish bench bench-optima bench-exact bench-scaling bench-gaps bench-steiner \
	bench-certificates bench-greedy bench-failures bench-planning bench-search bench-awkward bench-points bench-python peers dist portable test-installs clean $(EXPERIMENTS)
# Experiments and benchmarks measure time, and each uses every core.
.NOTPARALLEL:

help: ## List the targets
	@echo "make                Build, run the quick experiment and draw its figures"
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' Makefile | awk -F'|' '{ printf "make %-14s %s\n", $$1, $$2 }'
	@echo "make NAME           Run one experiment into $(OUT)/NAME:"
	@echo "$(EXPERIMENTS)" | fold -s -w 76 | sed 's/^/                    /'

setup: ## Install cmake, a C++ compiler and libclang, if they are missing; without root, into .tools/
	@scripts/install-packages.sh build

build: setup ## Build target/release/spanlab; the first time takes some minutes
	$(CARGO) build $(PROFILE) -p spanlab -p spanlab-check

wheel: setup python-tools ## Build the Python package, with the command in it, into dist/
	scripts/third-party-licences.sh spanlab-python >LICENSE-THIRD-PARTY
	rm -f $(WHEEL)
	$(VENV)/bin/maturin build --release --out dist

test: test-rust test-python ## Run the tests

# The Python crate has no Rust tests, and its macros would have the other crates compiled again.
test-rust: setup ## Run only those of the crates
	$(CARGO) test $(PROFILE) --workspace --exclude spanlab-python

# The dependencies keep the release profile, so none is compiled again.
CHECKED := $(foreach check,overflow-checks debug-assertions,\
	--config 'profile.release.$(check)=true' --config 'profile.release.package."*".$(check)=false')
test-overflow: setup ## Run those of the solver with overflow checks
	$(CARGO) test $(PROFILE) $(CHECKED) --tests -p spanlab-presolve -p spanlab-search -p spanlab-ilp

test-python: wheel ## Run only those of the wheel, in a fresh environment
	scripts/test-wheel.sh $(WHEEL)

lint: setup python-tools ## Run rustfmt, clippy, ruff and mypy, and look for circles of modules
	$(CARGO) fmt --all --check
	$(CARGO) clippy $(PROFILE) --workspace --all-targets -- -D warnings
	$(CARGO) clippy $(PROFILE) -p spanlab --lib --no-default-features -- -D warnings
	$(CARGO) fmt --manifest-path fuzz/Cargo.toml --check
	$(CARGO) clippy --locked --manifest-path fuzz/Cargo.toml --target-dir $(TARGET)/fuzz -- -D warnings
	python3 scripts/check_modules.py
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

python-tools:
	@scripts/install-packages.sh python
	@test -x $(VENV)/bin/pip || python3 -m venv $(VENV)
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check -r scripts/requirements.txt

test-interop: build python-tools ## Open spanners in NetworkX, igraph, OSMnx and GeoPandas
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check -r scripts/interop/requirements.txt
	SPANLAB=$(SPANLAB) $(VENV)/bin/python -B -m pytest -q -p no:cacheprovider scripts/interop

paper: wheel ## Build the worked example, from a heuristic in Python to out/paper/paper.pdf
	@scripts/install-packages.sh latex
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check --force-reinstall $(WHEEL)
	$(VENV)/bin/python -B examples/paper/build.py "$(OUT)/paper"

test-paper: paper ## Check that paper, and compile awkward tables and figures with LaTeX
	pdfinfo "$(OUT)/paper/paper.pdf" | grep -qx 'Pages: *2'
	! pdffonts "$(OUT)/paper/paper.pdf" | grep -E 'Type 3| no +(yes|no) +(yes|no) '
	! grep -E 'Overfull|undefined' "$(OUT)/paper/paper.log"
	$(CARGO) test $(PROFILE) --workspace --exclude spanlab-python --test latex -- --ignored

test-certificates: quick ## Check that the quick experiment's optima are all certified, with the checker alone
	python3 scripts/check_certificates.py $(SPANLAB)-check "$(OUT)/quick"

test-slurm: build ## Submit to a one-node Slurm on this machine (as root)
	@scripts/install-packages.sh slurm
	scripts/test-slurm.sh $(SPANLAB)

compatibility: setup ## Check that programs written against either release still compile
	scripts/check-compatibility.sh $(TARGET)

mutants: setup ## Find changes to the code that no test notices; takes hours, so ONLY picks crates
	scripts/mutants.sh $(TARGET)/mutants $(ONLY)

$(filter-out $(ON_FILES),$(EXPERIMENTS)): build
	$(SPANLAB) run experiments/$@.toml -o "$(OUT)/$@" $(FLAGS)

$(ON_FILES): build
ifeq ($(INSTANCES),)
	$(SPANLAB) run experiments/$@.toml -o "$(OUT)/$@" $(FLAGS)
else
	$(SPANLAB) run experiments/$@.toml -o "$(OUT)/$@-authors" --instances "$(INSTANCES)" $(FLAGS)
endif

ahmed: $(AHMED) ## Reproduce Ahmed et al.; with INSTANCES=folder, on their own files

# The experiments of experiments/real/ read their graphs from data/.
topohub: python-tools
	@test -d data/topohub || $(VENV)/bin/pip install --quiet --disable-pip-version-check --no-deps --target data topohub==1.5.1

real-networks: build topohub ## Run the constructions on telecom networks; GRAPHS=folder adds roads, social networks and the internet
	$(SPANLAB) run experiments/real/telecom-networks.toml -o "$(OUT)/telecom-networks" $(FLAGS)
ifneq ($(GRAPHS),)
	ln -sfn "$$(cd "$(GRAPHS)" && pwd)" data/graphs
	$(SPANLAB) run experiments/real/public-networks.toml -o "$(OUT)/public-networks" $(FLAGS)
endif

failures: build topohub ## Find the price of surviving failures, on telecom networks and random graphs
	$(SPANLAB) run experiments/real/failures.toml -o "$(OUT)/failures" $(FLAGS)

reproduce: $(EXPERIMENTS) real-networks failures ## Run every experiment

figures: build ## Redraw every report in results/ and out/ from its trials.csv
	@set -e; for csv in results/*/trials.csv* "$(OUT)"/*/trials.csv; do \
		[ -f "$$csv" ] || continue; \
		case $$csv in results/*) only=--svg-only ;; *) only= ;; esac; \
		$(SPANLAB) report $$only "$${csv%/*}" >/dev/null; \
		echo "$${csv%/*}/report.html"; \
	done

publish: build ## Copy the finished experiments of out/ to results/
	scripts/publish-results.sh $(SPANLAB) "$(OUT)"

bench: setup ## Time the kernels, the readers and each algorithm
	$(CARGO) run $(PROFILE) -p spanlab-bench -- speed $(ONLY)

bench-optima: setup ## Measure the solver on large graphs; GRAPHS=folder adds public ones
	$(CARGO) run $(PROFILE) -p spanlab-bench -- optima $(if $(GRAPHS),--graphs "$(GRAPHS)") $(ONLY)

bench-exact: ## Measure the solvers and local search on small INSTANCES=folder
bench-gaps: ## Measure the bounds and local search on large INSTANCES=folder
bench-steiner: ## Measure both on the Steiner tree INSTANCES=folder of PACE 2018
bench-exact bench-gaps bench-steiner: setup
	@test -n "$(INSTANCES)" || { echo "Name the instances: make $@ INSTANCES=folder" >&2; exit 2; }
	$(CARGO) run $(PROFILE) -p spanlab-bench -- $(@:bench-%=%) "$(INSTANCES)" $(ONLY)

bench-certificates: build topohub ## Measure solves with certificates; INSTANCES=folder and GRAPHS=folder add theirs
	$(CARGO) run $(PROFILE) -p spanlab-bench -- certificates $(if $(INSTANCES),--folder "$(INSTANCES)") $(if $(GRAPHS),--graphs "$(GRAPHS)")
	python3 scripts/measure_certificates.py $(SPANLAB) $(TARGET)/certified \
		$(addprefix experiments/,roundtrip-optimum.toml group-optimum.toml directed-costs.toml real/failures.toml)

bench-failures: ## Measure spanners that survive failures, on the networks of INSTANCES=folder; GRAPHS=folder adds Rome
bench-planning: ## Measure curves and budgets, likewise
bench-failures bench-planning: setup
	@test -n "$(INSTANCES)" || { echo "Name the networks: make $@ INSTANCES=folder" >&2; exit 2; }
	$(CARGO) run $(PROFILE) -p spanlab-bench -- $(@:bench-%=%) "$(INSTANCES)" $(if $(GRAPHS),--graphs "$(GRAPHS)") $(ONLY)

bench-search: setup ## Measure local search and pruning on large networks; GRAPHS=folder adds a public one
	$(CARGO) run $(PROFILE) -p spanlab-bench -- search $(if $(GRAPHS),--graphs "$(GRAPHS)") $(ONLY)

bench-awkward: build ## Time whole commands on awkward shapes; GRAPHS=folder adds `build` on each of its files
	$(CARGO) run $(PROFILE) -p spanlab-bench -- awkward $(SPANLAB) $(if $(GRAPHS),--graphs "$(GRAPHS)") $(ONLY)

bench-points: build ## Time greedy and the verifier on up to a million points; POINTS=folder adds its files
	$(CARGO) run $(PROFILE) -p spanlab-bench -- points $(SPANLAB) $(if $(POINTS),--files "$(POINTS)") $(ONLY)

bench-greedy: build python-tools ## Time greedy, verifying and pruning on a million edges, beside the last release
	scripts/build-release.sh $(TARGET) 6b3b9f5
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check numpy
	$(VENV)/bin/python scripts/measure_greedy.py $(SPANLAB) $(TARGET)/spanlab-6b3b9f5 $(TARGET)/greedy $(ONLY)

bench-scaling: setup ## Measure the solver on larger generated graphs
	$(CARGO) run $(PROFILE) -p spanlab-bench -- scaling $(ONLY)

bench-python: wheel ## Time the Python package beside NetworkX, and its conversions
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --force-reinstall $(WHEEL)
	$(VENV)/bin/python scripts/measure_python.py $(ONLY)

peers: build python-tools ## Install OGDF, igraph, NetworkX and distanceclosure, and run them beside spanlab
	@scripts/install-packages.sh peers
	$(VENV)/bin/pip install --quiet --disable-pip-version-check ogdf-wheel==2025.10 distanceclosure==0.5
	$(VENV)/bin/python scripts/peers/compare.py $(SPANLAB) $(TARGET)/peers $(ONLY)

dist: build ## Pack the program, with its docs, into dist/
	scripts/dist.sh $(SPANLAB)

portable: setup python-tools ## Build that archive and the wheel for glibc 2.28, as on RHEL 8, and check both
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check -r scripts/portable/requirements.txt
	scripts/portable/build.sh $(VENV) $(TARGET)

test-installs: ## Run the quick experiment in empty folders: from the archive and wheel in dist/, and an install from git
	scripts/test-installs.sh

clean: ## Remove what was built, but no results
	$(CARGO) clean
	rm -rf dist LICENSE-THIRD-PARTY
