.PHONY: counting counting-probes

# SHARPSAT= names that peer's program.
counting: | ready
	SHARPSAT=$(SHARPSAT) python3 counting/features.py

counting-probes: | ready
	python3 counting/probes.py
