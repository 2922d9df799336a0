.PHONY: tms tms-cores tms-configurator

tms: | ready
	python3 tms/answers.py
	python3 tms/peers.py
	python3 tms/scaling.py
	python3 tms/engines.py

# It reads the results and the FlatZinc that `make challenge` leaves. SAMPLE=20 leaves out at most
# that many members of each core, to check that it is minimal.
tms-cores: | ready
	SAMPLE=$(SAMPLE) python3 tms/cores.py

# A product's options, in the text format.
CATALOGUE ?= $(DATA)/../faults/computer.csp

tms-configurator: | ready
	CATALOGUE=$(CATALOGUE) python3 tms/configurator.py
