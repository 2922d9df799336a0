# gnuplot -c cactus.gp DATA OUTPUT TITLE BLOCKS; a block is a solver's name and its sorted times.
set terminal svg size 720,440 background "white"
set output ARG2
set title ARG3
set xlabel "instances finished"
set ylabel "seconds for each"
set logscale y
set xrange [0:*]
set key top left
set grid
plot for [block = 0:ARG4 - 1] ARG1 index block using ($0 + 1):1 with linespoints title columnhead(1)
