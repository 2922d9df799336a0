# Each folder is one experiment; its rules.mk defines the target of the same name.
# Results go to out/. Remove out/NAME to measure again. README.md gives the methods.

DATA ?= ../../shared/data
WORDS ?= /usr/share/dict/words
BIN ?= ../build/bin

export PATH := $(abspath $(BIN)):$(PATH)
export PYTHONPATH := $(CURDIR)
export PYTHONDONTWRITEBYTECODE := 1
export DATA WORDS

SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.DELETE_ON_ERROR:

PEER_PACKAGES = python3 time flatzinc minizinc cadical gringo coinor-cbc picosat wamerican gnuplot-nox

.PHONY: help ready clean

help:
	@echo "Experiments: $(patsubst %/rules.mk,%,$(wildcard */rules.mk))"

# An order-only prerequisite of every experiment.
ready:
	@../.ci/install-packages $(PEER_PACKAGES)
	@test -x $(BIN)/csp-solve || $(MAKE) -C ..

clean:
	rm -rf out

include $(wildcard */rules.mk)
