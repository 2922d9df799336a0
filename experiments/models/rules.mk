.PHONY: models
models: | ready
	@python3 models/compare.py
