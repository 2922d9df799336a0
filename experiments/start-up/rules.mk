.PHONY: start-up
start-up: | ready
	@python3 start-up/times.py
