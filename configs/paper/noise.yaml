# The paper says this in words, and has no experiment on it. Two layers agree on a clique, and the others are random.
title: "Noisy layers: which metric still finds a planted clique"
reproduces: Kawase, Miyauchi and Sumita (WSDM 2023)
seed: 2023
repetitions: 100
networks:
  - {generator: chung-lu, vertices: 1000, layers: 2, exponent: 3.0, clique: 20, noise_layers: [0, 1, 2, 4]}
algorithms:
  - method: colgen
    metric: [density, ratio, regret]
figures:
  - name: noise
    caption: The expected F-measure of an optimal distribution, for a clique that is in two layers.
    x: noise_layers
    y: f_measure
    y_range: [0, 1.04]
    series: metric
    labels: {noise_layers: Number of noisy layers, density: Density, ratio: Robust ratio, regret: Regret}

# The thresholds are our reading of the paper's words.
claims:
  - text: With noisy layers, regret finds the clique of the other layers, and does so best.
    checks:
      - {value: f_measure, where: &noisy {metric: regret, noise_layers: [1, 2, 4]}, each: noise_layers, at_least: 0.8}
      - {value: f_measure, where: *noisy, each: noise_layers, better_than: {where: {metric: ratio}}}
      - {value: f_measure, where: *noisy, each: noise_layers, better_than: {where: {metric: density}}}
  - text: The density metric suffers from noisy layers.
    checks:
      - {value: f_measure, where: {metric: density}, falls_with: noise_layers}
