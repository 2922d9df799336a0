# MODELS is a copy of the MiniZinc benchmark suite. CHUFFED, CPSAT and ACE name the peers.
# ONLY='rcpsp* Tower' picks instances, and JOBS is how many run at once.
export MODELS CHUFFED CPSAT ACE ONLY JOBS

.PHONY: challenge challenge-resume challenge-threads challenge-techniques

# The peers' results are kept, and ours are measured again.
challenge: | ready
	@rm -rf out/challenge/csp-solve*
	@python3 challenge/compare.py

challenge-resume: | ready
	@python3 challenge/compare.py

# These two read the results and the FlatZinc that `make challenge` leaves.
challenge-threads challenge-techniques: challenge-%: | ready
	@python3 challenge/variants.py $*
