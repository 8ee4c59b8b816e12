# Restyle this as you like, then run: gnuplot figure3.gp
set encoding utf8
data = 'figure3.csv'
do for [format in 'svg pdf'] {
reset
set datafile separator comma
if (format eq 'svg') {
  font(points) = sprintf('sans-serif,%.4g', points * 96.0 / 72)
  set terminal svg size 773,344 font font(10) noenhanced linewidth 1.2 background 'white'
} else {
  font(points) = sprintf('DejaVu Sans,%.4g', points * 1.0)
  set terminal pdfcairo size 8.0557in,3.5835in font font(10) fontscale 0.75 noenhanced linewidth 1.8 dashlength 1.5 pointscale 1.1
}
set output 'figure3.'.format
set multiplot
set key Left reverse samplen 3
set label 'The mean over 100 networks, with its 95% confidence interval.' at screen 0.0052,0.0310 font font(8) textcolor rgb '#444444'
set border 3 linewidth 0.7
set errorbars 0.5
set grid ytics linewidth 0.5 linecolor rgb '#E2E2E2' dashtype solid
set style line 1 linecolor rgb '#0072B2' linewidth 1.25 dashtype solid pointtype 6 pointsize 0.769
set style line 2 linecolor rgb '#E69F00' linewidth 1.25 dashtype (10,3,2,3) pointtype 12 pointsize 0.769
set style line 3 linecolor rgb '#009E73' linewidth 1.25 dashtype (16,4) pointtype 2 pointsize 0.769
set style line 4 linecolor rgb '#CC79A7' linewidth 1.25 dashtype (8,5) pointtype 4 pointsize 0.769
set style line 5 linecolor rgb '#333333' linewidth 1.25 dashtype (2,3) pointtype 8 pointsize 0.769
set label 'Number of layers k' at screen 0.5320,0.1579 center
set label 'F-measure' at screen 0.0159,0.5707 center rotate by 90
set lmargin at screen 0.0691; set rmargin at screen 0.5242; set bmargin at screen 0.2519; set tmargin at screen 0.9283
set label '(a) Clique in all layers' at screen 0.2967,0.9583 center
set xrange [0.76:5.24]
set yrange [0:1.04]
set xtics nomirror out scale 0.5 norotate center offset 0,0.45
set xtics ('1' 1, '2' 2, '3' 3, '4' 4, '5' 5)
set ytics nomirror out scale 0.5 offset 0.4,0
set ytics ('0' 0, '0.2' 0.2, '0.4' 0.4, '0.6' 0.6, '0.8' 0.8, '1' 1)
plot NaN notitle, \
     data skip 1 every ::0::4 using ($1):($2) with lines linestyle 1 notitle, \
     data skip 1 every ::0::4 using ($1):($2):($3):($4) with yerrorbars linestyle 1 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::0::4 using ($1):($2) with points linestyle 1 pointsize 0.769 notitle, \
     data skip 1 every ::5::9 using ($1):($2) with lines linestyle 2 notitle, \
     data skip 1 every ::5::9 using ($1):($2):($3):($4) with yerrorbars linestyle 2 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::5::9 using ($1):($2) with points linestyle 2 pointsize 0.769 notitle, \
     data skip 1 every ::10::14 using ($1):($2) with lines linestyle 3 notitle, \
     data skip 1 every ::10::14 using ($1):($2):($3):($4) with yerrorbars linestyle 3 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::10::14 using ($1):($2) with points linestyle 3 pointsize 0.769 notitle, \
     data skip 1 every ::15::19 using ($1):($2) with lines linestyle 4 notitle, \
     data skip 1 every ::15::19 using ($1):($2):($3):($4) with yerrorbars linestyle 4 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::15::19 using ($1):($2) with points linestyle 4 pointsize 0.769 notitle, \
     data skip 1 every ::20::24 using ($1):($2) with lines linestyle 5 notitle, \
     data skip 1 every ::20::24 using ($1):($2):($3):($4) with yerrorbars linestyle 5 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::20::24 using ($1):($2) with points linestyle 5 pointsize 0.769 notitle, \
     keyentry with linespoints linestyle 1 title 'Density' at screen 0.1724,0.0862, \
     keyentry with linespoints linestyle 2 title 'Robust ratio' at screen 0.3116,0.0862, \
     keyentry with linespoints linestyle 3 title 'Regret' at screen 0.4926,0.0862, \
     keyentry with linespoints linestyle 4 title 'DCS-LP' at screen 0.6221,0.0862, \
     keyentry with linespoints linestyle 5 title 'DCS-Greedy' at screen 0.7645,0.0862
unset label
unset arrow
unset colorbox
set lmargin at screen 0.5397; set rmargin at screen 0.9948; set bmargin at screen 0.2519; set tmargin at screen 0.9283
set label '(b) Clique in only one layer' at screen 0.7673,0.9583 center
set xrange [0.76:5.24]
set yrange [0:1.04]
set xtics nomirror out scale 0.5 norotate center offset 0,0.45
set xtics ('1' 1, '2' 2, '3' 3, '4' 4, '5' 5)
set ytics nomirror out scale 0.5 offset 0.4,0
set ytics ('' 0, '' 0.2, '' 0.4, '' 0.6, '' 0.8, '' 1)
plot NaN notitle, \
     data skip 1 every ::25::29 using ($1):($2) with lines linestyle 1 notitle, \
     data skip 1 every ::25::29 using ($1):($2):($3):($4) with yerrorbars linestyle 1 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::25::29 using ($1):($2) with points linestyle 1 pointsize 0.769 notitle, \
     data skip 1 every ::30::34 using ($1):($2) with lines linestyle 2 notitle, \
     data skip 1 every ::30::34 using ($1):($2):($3):($4) with yerrorbars linestyle 2 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::30::34 using ($1):($2) with points linestyle 2 pointsize 0.769 notitle, \
     data skip 1 every ::35::39 using ($1):($2) with lines linestyle 3 notitle, \
     data skip 1 every ::35::39 using ($1):($2):($3):($4) with yerrorbars linestyle 3 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::35::39 using ($1):($2) with points linestyle 3 pointsize 0.769 notitle, \
     data skip 1 every ::40::44 using ($1):($2) with lines linestyle 4 notitle, \
     data skip 1 every ::40::44 using ($1):($2):($3):($4) with yerrorbars linestyle 4 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::40::44 using ($1):($2) with points linestyle 4 pointsize 0.769 notitle, \
     data skip 1 every ::45::49 using ($1):($2) with lines linestyle 5 notitle, \
     data skip 1 every ::45::49 using ($1):($2):($3):($4) with yerrorbars linestyle 5 dashtype solid pointsize 0 notitle, \
     data skip 1 every ::45::49 using ($1):($2) with points linestyle 5 pointsize 0.769 notitle
unset label
unset arrow
unset multiplot
unset output
}
