networks:
  - vertices: 8
    layers: [1, 2]
    clique: 3
    generator: chung-lu
    clique_layers: all
    clique_density: 1
    noise_layers: 0
    correlation: 0
    weights: unit
    min_weight: 0.1
    max_weight: 10
    exponent: 2.3
    min_degree: 1
  - {input: n.csv, loops: keep, duplicates: max}
algorithms:
  - name: mine
    command: [sh, find.sh, "{network}"]
    select: distribution
    metric: density
  - {metric: regret, method: colgen, select: distribution}
limits: {seconds: 600}
folder: /tmp/run-5lv
title: config
seed: 1
repetitions: 1
