# The front door. CMake and Ninja do the building; docs/testing.md describes the targets for developers.
BUILD ?= build
PREFIX ?= /usr/local
CMAKE_FLAGS ?=
# What `make run` passes to `vict run`, such as ARGS='--tags divisor'. ARGS= runs the default suite.
ARGS ?= --tags smoke

SDK := $(abspath $(BUILD))/sdk
CHECKED := $(BUILD)/checked
SANITIZED := $(BUILD)/sanitized
export VICT_DRIVERS ?= $(abspath $(BUILD))/drivers

# $(call build,FOLDER,CMAKE OPTIONS)
build = cmake -G Ninja -S . -B $(1) --log-level=WARNING -DVICT_SDK=$(SDK) $(2) $(CMAKE_FLAGS) && cmake --build $(1)

# $(call quoted,TEXT) is one word for the shell.
quoted = '$(subst ','\'',$(1))'

.PHONY: all run test lint format formats registry smoke-list rules-table test-drivers test-drivers-smoke test-hardware test-hardware-smoke test-ports test-tools compile-ports mutants rule-mutants fuzz-mutants \
        unexecuted fuzz bench install package clean checked sanitized drivers

all:
	@scripts/setup.sh $(SDK) build
	@$(call build,$(BUILD),-DCMAKE_INSTALL_PREFIX=$(PREFIX))

run: all
	@scripts/setup.sh $(SDK) loader
	@$(BUILD)/vict devices >/dev/null 2>&1 || scripts/setup.sh $(SDK) lavapipe
	@echo "$(BUILD)/vict run --baseline auto --output $(BUILD)/results --overwrite" $(call quoted,$(ARGS))
	@$(BUILD)/vict run --baseline auto --output $(BUILD)/results --overwrite $(ARGS); code=$$?; \
	    $(if $(filter file,$(origin ARGS)),echo "That was the smoke tier. To run the whole default suite: make run ARGS=";) exit $$code

checked:
	@scripts/setup.sh $(SDK) build loader lavapipe test
	@$(call build,$(CHECKED),-DVICT_TESTS=ON -DVICT_WERROR=ON)

# It takes its tables from the checked build, since working them out under a sanitizer takes minutes.
sanitized: checked
	@$(call build,$(SANITIZED),-DVICT_TESTS=ON -DVICT_SANITIZE=address$(comma)undefined -DVICT_TABLES=$(abspath $(CHECKED)) \
	    -DCMAKE_BUILD_TYPE=Debug) --target vict unit_tests
comma := ,

drivers:
	@scripts/setup.sh $(SDK) drivers
	@scripts/drivers.sh $(VICT_DRIVERS)

test: checked
	$(CHECKED)/format_table_tool check "$$(cat $(CHECKED)/registry-path)" common/model/format_table.c
	$(CHECKED)/tests/api_sweep "$$(cat $(CHECKED)/registry-path)" docs/api.md
	scripts/rules-table.sh $(CHECKED)/vict | diff docs/rules.md - || { echo "run make rules-table" >&2; exit 1; }
	$(CHECKED)/tests/unit/unit_tests & unit=$$!; tests/end_to_end/run.sh $(CHECKED); code=$$?; wait $$unit && exit $$code

lint: checked
	@scripts/setup.sh $(SDK) lint cross
	scripts/lint.sh $(CHECKED)

format:
	@scripts/setup.sh $(SDK) lint
	scripts/lint.sh --format

# Renews all that is committed from the newest registry. The build's own headers must be old ones, such as Debian 13's.
registry formats:
	@test -n "$(VK_XML)" || { echo "usage: make $@ VK_XML=path/to/vk.xml" >&2; exit 2; }
	@scripts/setup.sh $(SDK) build test lint
	@$(call build,$(CHECKED),-DVICT_TESTS=ON -DVICT_WERROR=ON) --target format_table_tool newer_tool
	$(CHECKED)/newer_tool runner/gpu/newer.h runner/gpu/newer.xml "$(VK_XML)" "$$(cat $(CHECKED)/headers-path)" \
	    $$(find runner/gpu tests/layer -name '*.[ch]' ! -name newer.h)
	clang-format -i runner/gpu/newer.h
	$(CHECKED)/format_table_tool ids "$(VK_XML)" >$(CHECKED)/format_ids.h
	$(CHECKED)/format_table_tool table "$(VK_XML)" >$(CHECKED)/format_table.c
	cp $(CHECKED)/format_ids.h $(CHECKED)/format_table.c common/model/

smoke-list:
	@scripts/setup.sh $(SDK) build test
	@$(call build,$(CHECKED),-DVICT_TESTS=ON -DVICT_WERROR=ON) --target index_tool
	$(CHECKED)/index_tool smoke suite/catalog/smoke.txt

rules-table: checked
	scripts/rules-table.sh $(CHECKED)/vict >$(CHECKED)/rules.md
	cp $(CHECKED)/rules.md docs/rules.md

test-drivers: checked sanitized drivers
	tests/drivers.sh $(CHECKED) $(SANITIZED) $(PARTS)

test-tools: checked
	@scripts/setup.sh $(SDK) drivers tools
	@scripts/drivers.sh $(VICT_DRIVERS) lavapipe-22
	tests/tools.sh $(CHECKED) $(PARTS)

rule-mutants: checked drivers
	tests/rules.sh $(CHECKED)

test-hardware: checked drivers
	tests/hardware.sh $(CHECKED) $(PARTS)

test-drivers-smoke: checked sanitized
	@scripts/setup.sh $(SDK) drivers
	@scripts/drivers.sh $(VICT_DRIVERS) lavapipe-25 lavapipe-26
	tests/drivers.sh $(CHECKED) $(SANITIZED) quick_validation quick_sanitizers

# Needs only Debian 12's backports.
test-hardware-smoke: checked
	@scripts/setup.sh $(SDK) drivers
	@scripts/drivers.sh $(VICT_DRIVERS) lavapipe-25 shims-25
	tests/hardware.sh $(CHECKED) smoke

compile-ports:
	@scripts/setup.sh $(SDK) build cross
	scripts/build-port.sh $(BUILD) windows
	scripts/build-port.sh $(BUILD) i386

test-ports: checked
	@scripts/setup.sh $(SDK) drivers cross ports
	@scripts/drivers.sh $(VICT_DRIVERS) lavapipe-25 root-i386 root-aarch64 libraries-aarch64
	xvfb-run -a tests/ports/run.sh $(CHECKED) $(PARTS)

mutants: checked drivers
	tests/mutants.sh $(CHECKED) suite $(FAULTS)

fuzz-mutants: checked drivers
	tests/mutants.sh $(CHECKED) fuzzer $(FAULTS)

unexecuted: checked drivers
	tests/unexecuted.sh $(CHECKED)

fuzz: checked
	@scripts/setup.sh $(SDK) fuzz
	@$(call build,$(BUILD)/fuzz,-DCMAKE_C_COMPILER=clang -DVICT_TESTS=ON -DVICT_FUZZERS=ON -DVICT_TABLES=$(abspath $(CHECKED)) \
	    -DVICT_SANITIZE=fuzzer-no-link$(comma)address$(comma)undefined) --target fuzzers
	tests/fuzz/run.sh $(BUILD)/fuzz $(SECONDS)

bench: checked drivers
	@scripts/setup.sh $(SDK) tools
	tests/bench/run.sh $(CHECKED) $(PARTS)

install: all
	DESTDIR="$(DESTDIR)" cmake --install $(BUILD) --prefix "$(PREFIX)"

package: all
	cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD)
