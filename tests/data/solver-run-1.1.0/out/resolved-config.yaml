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
  - {input: n.csv, duplicates: max}
algorithms:
  - name: mine
    command: [sh, find.sh, "{network}"]
    select: distribution
    metric: density
  - name: told
    command: [sh, -c, "seq {size}; sleep 0.3", "{time_limit}"]
    parameters: {size: 02}
    depends: n.csv
    time_limit: 0.1
    select: distribution
    metric: density
  - method: best-set
    max_size: 2
    select: distribution
    metric: density
limits: {seconds: 600}
folder: /tmp/run-9w3
title: config
seed: 1
repetitions: 1
