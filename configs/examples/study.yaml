# A whole study: tune a heuristic on some networks, and compare it with the built-in methods on others.
title: Simulated annealing against the field
limits: {seconds: 10}
networks:
  - &networks {name: train, vertices: 100, layers: [2, 4], clique: 6, repetitions: 3}
  - {<<: *networks, name: test, repetitions: 8}
algorithms:
  - name: anneal
    function: anneal:solve
    parameters: {cooling: [0.9, 0.999, 0.9997, 0.99999]}
    seed: [1, 2, 3]
    tune: {where: {network: train}, by: primal_gap}
  - method: [best-set, local-search, bff, dcs-greedy]

tables:
  - name: gaps
    label: tab:gaps
    caption: The gap to the best set.
    rows: layers
    pivot: algorithm
    total: true
    columns: [{value: primal_gap, digits: 3}]

figures:
  - name: solved
    <<: &column {width: 8.5cm, colours: {anneal: "#D55E00"}}
    kind: bars
    label: fig:solved
    caption: The share of problems on which each method finds a best set.
    x: layers
    y: solved
    statistic: mean
  - name: anytime
    <<: *column
    kind: anytime
    label: fig:anytime
    caption: Quality over time.
    x_range: [0.0001, 0.1]
    spread: none
