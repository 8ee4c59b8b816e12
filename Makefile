# Every target installs the Debian packages that it lacks. docs/architecture.md describes the checks.
BUILD ?= build
CMAKE_OPTIONS ?=
FUZZ_SECONDS ?= 60
PYTHON ?= /usr/bin/python3

install_packages := packaging/install-packages.sh
paper := $(addprefix configs/paper/,figure1.yaml figure2.yaml figure3.yaml noise.yaml table1.yaml)
test_environment = MLDENSE_PROGRAM="$(abspath $(1))/mldense" PYTHONDONTWRITEBYTECODE=1
pytest = $(PYTHON) -m pytest --numprocesses $$(nproc)

# $(call build,folder,options,targets). A unity build is several times as fast.
define build
	cmake -S . -B $(1) -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON $(2) $(CMAKE_OPTIONS)
	cmake --build $(1) --parallel $$(nproc) --target $(3)
endef

# $(call run_tests,folder)
define run_tests
	$(call test_environment,$(1)) $(pytest) -m "not system"
endef

.PHONY: all reproduce data python test test-sanitized test-system lint bench fuzz package clean

all:
	@$(install_packages) build
	$(call build,$(BUILD),,mldense_program mldense_man_page)

# In `make data reproduce`, the data comes first, and a failed download costs only its own rows.
reproduce: all $(filter data,$(MAKECMDGOALS))
	$(BUILD)/mldense run $(paper) --out results/paper

data: all
	$(BUILD)/mldense fetch --all $(if $(filter reproduce,$(MAKECMDGOALS)),|| echo "Going on without the datasets that failed." >&2)

# For PYTHONPATH=build/python. Users install it with pip.
python:
	@$(install_packages) build python
	$(call build,$(BUILD),-DMLDENSE_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON),mldense_python)
	cmake --install $(BUILD) --component python --prefix $(BUILD)/python/mldense >/dev/null

test: python
	@$(install_packages) test
	$(call build,$(BUILD),-DMLDENSE_TESTS=ON,library_tests)
	$(call run_tests,$(BUILD))

test-sanitized: export MLDENSE_SANITIZED = 1
# Their usual status, 1, would pass the tests that expect a failure.
test-sanitized: export ASAN_OPTIONS = exitcode=99
test-sanitized: export UBSAN_OPTIONS = exitcode=99
test-sanitized:
	@$(install_packages) build test
	$(call build,$(BUILD)/sanitized,-DMLDENSE_TESTS=ON -DMLDENSE_SANITIZE=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -g1",mldense_program library_tests)
	$(call run_tests,$(BUILD)/sanitized)

test-system: package
	@$(install_packages) test python system-test
	$(call test_environment,$(BUILD)) $(pytest) --dist loadfile -m system

lint:
	@$(install_packages) build test python bench lint
	.ci/lint $(BUILD)/lint

bench: python
	@$(install_packages) bench
	$(call build,$(BUILD),-DMLDENSE_BENCHMARKS=ON,mldense_program stage_benchmarks)
	PYTHONPATH=$(BUILD)/python $(PYTHON) -B experiments/benchmarks/compare.py $(BUILD)/mldense --pages $(BUILD)/docs

fuzz:
	@$(install_packages) build fuzz
	$(call build,$(BUILD)/fuzz,-DMLDENSE_FUZZ=ON -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -g1",fuzz_parsers)
	mkdir -p $(BUILD)/fuzz/corpus
	$(BUILD)/fuzz/tests/fuzz_parsers -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
	  -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus tests/fuzz/seeds

package: all
	@$(install_packages) package
	cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD)
