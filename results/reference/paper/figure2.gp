# Restyle this as you like, then run: gnuplot figure2.gp
set encoding utf8
set datafile separator comma
data = 'figure2.csv'
do for [format in 'svg pdf'] {
if (format eq 'svg') {
  set terminal svg size 854,420 dynamic font 'sans-serif,13' noenhanced background 'white'
} else {
  set terminal pdfcairo size 8.90in,4.37in font 'sans,14' noenhanced linewidth 1.2 dashlength 2 pointscale 1
}
set output 'figure2.'.format
set multiplot layout 1,2 margins 0.1180,0.9719,0.2906,0.9085 spacing 0.0899,0.2632
set key at screen 0.5,0.1190 center top vertical maxrows 1 Left reverse samplen 3.5
set border 3
set tics nomirror out scale 0.6,0.3
set label 'Means of 100 runs, with 95% confidence intervals.' at screen 0.0169,0.0297 font ',10' textcolor rgb '#555555'
set grid ytics linecolor rgb '#DDDDDD' dashtype solid
set errorbars 0.8
set xlabel 'Number of layers k'
set xrange [0.8:5.2]
set xtics (1, 2, 3, 4, 5)
set yrange [0:1.04]
set style line 1 linecolor rgb '#0072B2' linewidth 1.6 dashtype solid pointtype 6 pointsize 0.9
set style line 2 linecolor rgb '#E69F00' linewidth 1.6 dashtype (8,5) pointtype 4 pointsize 0.9
set style line 3 linecolor rgb '#009E73' linewidth 1.6 dashtype (2,4) pointtype 8 pointsize 0.9
set title '(a) Clique in all layers' offset 0,-0.4
set ylabel 'F-measure'
plot NaN notitle, \
     keyentry with linespoints linestyle 1 title 'Density', \
     keyentry with linespoints linestyle 2 title 'Robust ratio', \
     keyentry with linespoints linestyle 3 title 'Regret', \
     data skip 1 every ::0::4 using 1:2 with lines linestyle 1 notitle, \
     data skip 1 every ::0::4 using 1:2:3:4 with yerrorbars linestyle 1 dashtype solid notitle, \
     data skip 1 every ::5::9 using 1:2 with lines linestyle 2 notitle, \
     data skip 1 every ::5::9 using 1:2:3:4 with yerrorbars linestyle 2 dashtype solid notitle, \
     data skip 1 every ::10::14 using 1:2 with lines linestyle 3 notitle, \
     data skip 1 every ::10::14 using 1:2:3:4 with yerrorbars linestyle 3 dashtype solid notitle
unset label
set title '(b) Clique in only one layer' offset 0,-0.4
set ylabel ''
plot NaN notitle, \
     data skip 1 every ::15::19 using 1:2 with lines linestyle 1 notitle, \
     data skip 1 every ::15::19 using 1:2:3:4 with yerrorbars linestyle 1 dashtype solid notitle, \
     data skip 1 every ::20::24 using 1:2 with lines linestyle 2 notitle, \
     data skip 1 every ::20::24 using 1:2:3:4 with yerrorbars linestyle 2 dashtype solid notitle, \
     data skip 1 every ::25::29 using 1:2 with lines linestyle 3 notitle, \
     data skip 1 every ::25::29 using 1:2:3:4 with yerrorbars linestyle 3 dashtype solid notitle
unset multiplot
unset output
}
