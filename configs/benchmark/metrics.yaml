# Every method on generated and real networks. Absent real networks are left out, and the outputs say so.
# docs/study.md shows how to add a solver of your own.
title: Single sets for the three metrics
repetitions: 8
networks:
  - {name: planted, vertices: 500, layers: 5, clique: 25, clique_density: 0.3}
  - {name: correlated, vertices: 500, layers: 5, correlation: 0.5, weights: log-uniform}
  - {name: uniform, generator: erdos-renyi, vertices: 60, layers: 4, mean_degree: 4}
  - {dataset: [wildbirds, oregon1, moscow, as-733, homo, sacchcere, dblp], repetitions: 1}
algorithms:
  - method: [best-set, local-search, firmcore, bff, dcs-lp, dcs-greedy, colgen, lp, lower-bound]
    metric: [density, ratio, regret]
    time_limit: 2
limits: {seconds: 60, grace: 1}

tables:
  - name: overview
    label: tab:overview
    caption: Over all networks and metrics, the methods for single sets and those for distributions.
    rows: [answer, algorithm]
    bold: true
    sort_by: gap
    columns:
      - {value: primal_gap, name: gap, title: Gap to best known, digits: 4}
      - {value: primal_gap, name: rank, title: Mean rank, statistic: mean-rank, digits: 2}
      - solved
      - proven
      - {value: method_seconds, spread: interval, digits: 4}
    labels: &labels
      answer: Answer
      metric: Metric
      network: Network
      algorithm: Method
      subset_value: Score
      method_seconds: Seconds
      solved: Best reached
      proven: Proven
  - name: values
    label: tab:values
    caption: The score of each method's set; for colgen, lp and lower-bound, of the best set in their distribution.
    rows: [network, metric]
    pivot: algorithm
    columns: [{value: subset_value, name: score, title: Score}]
    labels: *labels
  - name: against-best-set
    kind: paired
    label: tab:paired
    caption: Each method's set against that of best-set.
    value: subset_value
    rows: metric
    baseline: best-set
    labels: *labels

figures:
  - {name: quality, kind: profile, value: subset_value, panels: metric, x_scale: log, labels: *labels}
  - {name: anytime, kind: anytime, panels: answer, labels: *labels}
  - {name: time, kind: profile, value: seconds_to_target, panels: answer, labels: *labels}
  - {name: cactus, kind: cactus, value: seconds_to_target, panels: answer, labels: *labels}
