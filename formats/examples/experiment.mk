ALGORITHMS = fc ng-precl gen-precl
SEEDS = 1 2 3 4 5
WORK = 10000000
.DELETE_ON_ERROR:
.RECIPEPREFIX = >

report: $(ALGORITHMS:=.csv)
> @awk -F , 'FNR > 1 { sum[$$2] += $$7 } END { for (a in sum) print a, sum[a] }' $^ | sort

%.csp:
> csp-gen coloring --vars 40 --colors 4 --density 0.17 --seed $* > $@

%.csv: $(SEEDS:=.csp)
> rm -f $@
> for problem in $^; do \
>     csp-solve --algorithm $* --work-limit $(WORK) --summary $@ $$problem > /dev/null || exit; \
> done
