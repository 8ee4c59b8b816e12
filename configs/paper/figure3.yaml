# The same networks as Figure 2.
reproduces: Kawase, Miyauchi and Sumita (WSDM 2023)
extends: figure2.yaml
title: "Figure 3: how well single subsets find a planted clique"
algorithms:
  - method: colgen
    metric: [density, ratio, regret]
    select: most-probable
  - method: [dcs-lp, dcs-greedy]
figures:
  - name: figure3
    caption: The F-measure of an optimal distribution's most probable set, and of the two baselines.
    x: layers
    y: f_measure
    y_range: [0, 1.04]
    series: [algorithm, metric]
    panels: clique_layers
    # The metrics have those of Figure 2.
    colours: {Density: "#0072B2", Robust ratio: "#E69F00", Regret: "#009E73", DCS-LP: "#CC79A7", DCS-Greedy: "#333333"}
    labels:
      layers: Number of layers k
      f_measure: F-measure
      all: (a) Clique in all layers
      one: (b) Clique in only one layer
      colgen density: Density
      colgen ratio: Robust ratio
      colgen regret: Regret
      dcs-lp density: DCS-LP
      dcs-greedy density: DCS-Greedy

# The paper makes these claims in words. The thresholds are our reading of them.
claims:
  - text: With the clique in all of several layers, every metric's subset almost finds it.
    checks:
      - value: f_measure
        where: {algorithm: colgen, clique_layers: all, layers: &several [2, 3, 4, 5]}
        each: [metric, layers]
        at_least: 0.9
  - text: With the clique in one of several layers, only regret succeeds.
    checks:
      - value: f_measure
        where: {algorithm: colgen, metric: regret, clique_layers: one, layers: *several}
        each: layers
        at_least: 0.9
      - value: f_measure
        where: {algorithm: colgen, metric: [density, ratio], clique_layers: one, layers: *several}
        each: [metric, layers]
        at_most: 0.75
  - text: DCS-LP does about as well as the density metric.
    checks:
      - value: f_measure
        where: {algorithm: dcs-lp}
        each: [clique_layers, layers]
        at_least: {where: {algorithm: colgen, metric: density}, plus: -0.1}
      - value: f_measure
        where: {algorithm: dcs-lp}
        each: [clique_layers, layers]
        at_most: {where: {algorithm: colgen, metric: density}, plus: 0.1}
  - text: DCS-Greedy does poorly.
    checks:
      - {value: f_measure, where: {algorithm: dcs-greedy, layers: *several}, each: [clique_layers, layers], at_most: 0.5}
    known: As its authors define it, DCS-Greedy does poorly only when the clique is in one layer.
