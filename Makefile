# A thin front for CMake. `make demo` and `make test` also install missing Debian packages.

BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
PREFIX ?= /usr/local
SANITIZERS ?= address,undefined
PROBLEMS ?= 100000
FUZZ_SECONDS ?= 600
TAKE_TURNS ?= yes

BUILD_PACKAGES = g++ cmake ninja-build pkg-config libboost-dev libboost-program-options-dev \
	libcadical-dev coinor-libclp-dev libpugixml-dev nlohmann-json3-dev libfmt-dev zlib1g-dev \
	liblzma-dev libutf8proc-dev libuchardet-dev libxxhash-dev libedit-dev libgtest-dev \
	librapidcheck-dev
TEST_PACKAGES = xz-utils cadical coinor-cbc flatzinc gringo minizinc parallel

.PHONY: all configure demo test test-minizinc test-threads sanitize campaign fuzz install package clean

all: configure
	cmake --build $(BUILD) -j $(JOBS) --target tools/all

# Most of a file's compile time goes to library headers, so each target is one unit.
configure:
	@.ci/install-packages $(BUILD_PACKAGES)
	cmake -S . -B $(BUILD) -G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 $(CMAKE_FLAGS)

demo: all
	$(BUILD)/bin/csp-encode --to hidden formats/examples/australia.csp | $(BUILD)/bin/csp-solve

test: configure
	@.ci/install-packages $(TEST_PACKAGES)
	cmake --build $(BUILD) -j $(JOBS)
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure $(CTEST_FLAGS)

# The MiniZinc cases under 2.8, 2.9 and 2.10. With `TAKE_TURNS=`, each of those gets every model.
test-minizinc: all
	@.ci/install-packages flatzinc minizinc $(if $(shell command -v npm),,nodejs npm)
	node --check tests/tools/minizinc_compile.cjs
	NOGOOD_BIN=$(abspath $(BUILD))/bin JOBS=$(JOBS) TAKE_TURNS=$(TAKE_TURNS) \
		tests/tools/minizinc_versions.sh $(BUILD)/minizinc

# A program built without the sanitizers cannot link a library built with them, and the comparison
# through MiniZinc spends nearly all its time in MiniZinc.
sanitize:
	$(MAKE) test BUILD=$(BUILD)/sanitize CTEST_FLAGS="-E 'install|minizinc' $(CTEST_FLAGS)" \
		CMAKE_FLAGS="-DNOGOOD_SANITIZE=$(SANITIZERS) $(CMAKE_FLAGS)"

# The tests of the code that starts threads, under ThreadSanitizer.
test-threads:
	$(MAKE) configure BUILD=$(BUILD)/threads CMAKE_FLAGS="-DNOGOOD_SANITIZE=thread $(CMAKE_FLAGS)"
	cmake --build $(BUILD)/threads -j $(JOBS) --target test_support test_portfolio test_abduce
	ctest --test-dir $(BUILD)/threads -j $(JOBS) --output-on-failure -R 'lib/(support|portfolio|abduce)'

campaign: configure
	cmake --build $(BUILD) -j $(JOBS) --target campaign
	$(BUILD)/tests/campaign $(PROBLEMS)
	$(BUILD)/tests/campaign $(PROBLEMS) 0 engines

fuzz: configure
	@.ci/install-packages clang-16 libclang-rt-16-dev
	tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS)

install: all
	cmake --install $(BUILD) --prefix $(PREFIX)

package: all
	@.ci/install-packages dpkg-dev file
	cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD)
