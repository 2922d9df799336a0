.PHONY: ace

# ACE= names that solver's jar, which holds the official XCSP3 checker too.
ACE_PROBLEMS ?= 500
ACE_WIDE_PROBLEMS ?= 200

ace: | ready
	@test -f "$(ACE)" || { echo "name ACE's jar, as in: make ace ACE=ACE.jar" >&2; exit 2; }
	cmake --build $(BIN)/.. --target campaign
	$(BIN)/../tests/campaign $(ACE_PROBLEMS) 0 write | python3 ace/compare.py $(ACE)
	python3 ace/wide.py $(ACE_WIDE_PROBLEMS) | python3 ace/compare.py $(ACE)
