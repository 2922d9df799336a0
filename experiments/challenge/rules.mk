# MODELS is a copy of the MiniZinc benchmark suite. CHUFFED, CPSAT and ACE name the peers.
# ONLY='rcpsp* Tower' picks instances, and JOBS is how many run at once.
export MODELS CHUFFED CPSAT ACE ONLY JOBS

.PHONY: challenge challenge-resume

# The peers' results are kept, and ours are measured again.
challenge: | ready
	@rm -rf out/challenge/csp-solve
	@python3 challenge/compare.py

challenge-resume: | ready
	@python3 challenge/compare.py
