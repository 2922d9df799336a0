.PHONY: expansion

expansion: | ready
	python3 expansion/compare.py
