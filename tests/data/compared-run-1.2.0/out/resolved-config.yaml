repetitions: 2
networks:
  - name: train
    vertices: 8
    layers: 2
    generator: erdos-renyi
    clique: 0
    clique_layers: all
    clique_density: 1
    noise_layers: 0
    correlation: 0
    weights: unit
    min_weight: 0.1
    max_weight: 10
    null_model: none
    mean_degree: 4
  - name: test
    vertices: 8
    layers: 2
    generator: erdos-renyi
    clique: 0
    clique_layers: all
    clique_density: 1
    noise_layers: 0
    correlation: 0
    weights: unit
    min_weight: 0.1
    max_weight: 10
    null_model: none
    mean_degree: 4
algorithms:
  - method: [colgen, best-set]
    metric: [density, regret]
    select: distribution
  - name: mine
    command: [sh, -c, echo 1 2, "{bias}"]
    parameters:
      bias: {from: -0.3, to: 0.1, step: 0.1}
    time_limit: 5
    select: distribution
    metric: density
tables:
  - name: pooled
    rows: algorithm
    columns: [value]
    spread: sd
  - name: lucky
    rows: algorithm
    where: {status: optimal}
    columns: [seconds]
folder: /tmp/project
title: config
seed: 1
