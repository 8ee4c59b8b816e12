# The networks of metrics.yaml, with every method that can choose layers.
extends: metrics.yaml
title: Single sets with a layer reward
algorithms:
  - {method: [best-set, local-search, firmcore, bff, dcs-lp, dcs-greedy], layer_reward: [1, 2], time_limit: 2}

tables:
  - name: overview
    label: tab:reward-overview
    caption: Over all networks and both rewards.
    rows: algorithm
    bold: true
    sort_by: gap
    columns:
      - {value: primal_gap, name: gap, title: Gap to best known, digits: 4}
      - {value: primal_gap, name: rank, title: Mean rank, statistic: mean-rank, digits: 2}
      - {value: solved, name: solved, title: Best reached}
      - {value: method_seconds, name: seconds, title: Seconds, spread: interval, digits: 4}
    labels: {algorithm: Method}
  - name: values
    label: tab:reward-values
    caption: The score of each method's set, on the layers that suit it best.
    rows: [network, layer_reward]
    pivot: algorithm
    columns: [{value: value, name: score, title: Score}]
    labels: &labels {layer_reward: B, network: Network, value: Score, method_seconds: Seconds}
    latex_labels: {layer_reward: $B$}
  - name: against-best-set
    kind: paired
    label: tab:reward-paired
    caption: Each method's set against that of best-set.
    value: value
    rows: layer_reward
    baseline: best-set
    labels: *labels

figures:
  - {name: quality, kind: profile, value: value, panels: layer_reward, x_scale: log, labels: *labels}
  - {name: cactus, kind: cactus, value: seconds_to_target, labels: *labels}
