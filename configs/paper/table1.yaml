title: "Table 1: the real networks"
reproduces: Kawase, Miyauchi and Sumita (WSDM 2023)
networks:
  - dataset: [wildbirds, as-733, oregon1, moscow, nyclimate, cannes, dblp]
algorithms:
  - {method: [colgen, lower-bound], metric: [density, ratio, regret]}
  - {method: dcs-lp}
  - &lp
    method: lp
    preprocess: [true, false]
    metric: [density, ratio, regret]
    time_limit: 60
    where: {dataset: [wildbirds, as-733, oregon1, moscow]}
  # These need minutes to hours, which table1-long.yaml gives them.
  - {<<: *lp, time_limit: 4, where: {dataset: [nyclimate, cannes]}}
  - {<<: *lp, time_limit: 1, where: {dataset: dblp}}
tables:
  - name: table1
    caption: >-
      Regret is negated. LB, |V'|, |E[V']| and the preprocess time are from the paper's preprocessing (lower-bound), and
      the two LP times from its LP on GLPK (lp), with that preprocessing and without. All other results are from our exact
      column generation (colgen). Times are in seconds, without loading; each includes the layers' optima.
      Density, Robust ratio and Regret are each column's best over the support, as the paper prints them.
      The three Subset columns score the one set that is best for the row's metric, as its text describes.
      Where the paper prints another value, that follows ours.
    published: published/table1.yaml
    rows: [dataset, metric]
    labels:
      dataset: Dataset
      metric: Metric
      wildbirds: WILDBIRDS
      as-733: AS-733
      oregon1: Oregon1
      moscow: MoscowAthletics2013
      nyclimate: NYClimateMarch2014
      cannes: Cannes2013
      dblp: DBLP
      density: Density
      ratio: Robust ratio
      regret: Regret
    columns:
      - {name: vertices, title: "|V|", value: vertex_count, where: &colgen {algorithm: colgen}}
      - {name: edges, title: "|E|", value: edge_count, where: *colgen}
      - {name: layers, title: k, value: layer_count, where: *colgen}
      - {name: opt, title: OPT, value: value, where: *colgen, digits: 4}
      - {name: support, title: "|supp|", value: support, where: *colgen}
      - {name: lb, title: LB, value: value, where: &bound {algorithm: lower-bound}, digits: 4}
      - {name: kept_vertices, title: "|V'|", value: kept_vertices, where: *bound}
      - {name: kept_edges, title: "|E[V']|", value: kept_edges, where: *bound}
      - {name: preprocess_seconds, title: Preprocess time, value: total_seconds, where: *bound, digits: 3}
      - {name: lp_seconds, title: LP total time, value: total_seconds, where: {algorithm: lp, preprocess: true}, digits: 2}
      - name: lp_without_preprocess_seconds
        title: LP w/o preprocess
        value: total_seconds
        where: {algorithm: lp, preprocess: false}
        digits: 2
      - {name: colgen_seconds, title: colgen time, value: total_seconds, where: *colgen, digits: 3}
      - {name: best_density, title: Density, value: best_density, where: *colgen, digits: 4, bold_over: metric}
      - {name: best_ratio, title: Robust ratio, value: best_ratio, where: *colgen, digits: 4, bold_over: metric}
      - {name: best_regret, title: Regret, value: best_regret, where: *colgen, digits: 4, bold_over: metric}
      - {name: subset_density, title: Subset density, value: subset_density, where: *colgen, digits: 4}
      - {name: subset_ratio, title: Subset ratio, value: subset_ratio, where: *colgen, digits: 4}
      - {name: subset_regret, title: Subset regret, value: subset_regret, where: *colgen, digits: 4}

# The paper makes these claims in words. The thresholds are our reading of them.
claims:
  - text: An optimal solution takes reasonable time even on large networks (judged on colgen, not on the paper's LP).
    checks:
      - {value: upper_bound, where: *colgen, each: &row [dataset, metric], at_most: {value: value, plus: 1e-6}}
      - {value: total_seconds, where: *colgen, each: *row, at_most: 3600}
  - text: Preprocessing often shrinks the network considerably.
    checks:
      - {value: kept_share, where: *bound, each: *row, at_most: 0.5, share: 0.5}
  - text: Preprocessing often makes the LP much faster (judged without DBLP, whose LP is too slow to time either way).
    checks:
      - value: seconds
        where: {algorithm: lp, preprocess: false, dataset: [wildbirds, as-733, oregon1, moscow, nyclimate, cannes]}
        each: *row
        at_least: {where: {preprocess: true}, times: 2}
        share: 0.5
  - text: On Cannes2013, for density and the ratio, LB is the optimum, 99.9% of the vertices go, and the LP is 300 times faster.
    checks:
      - value: gap
        where: &cannes {dataset: cannes, metric: [density, ratio], algorithm: lower-bound}
        each: metric
        at_most: 0.00005
      - {value: kept_share, where: *cannes, each: metric, at_most: 0.001}
      - value: seconds
        where: {<<: *cannes, algorithm: lp, preprocess: false}
        each: metric
        at_least: {where: {preprocess: true}, times: 300}
    unexamined: >-
      The paper may have merged this directed network's opposite arcs in another way, and its LP solver is not ours.
  - text: The support never has more sets than there are layers.
    checks:
      - {value: support, where: *colgen, each: *row, at_most: {value: layer_count}}
  - text: The support is small on AS-733, for all its 733 layers.
    checks:
      - {value: support, where: {algorithm: colgen, dataset: as-733}, each: metric, at_most: 10}
  - text: The last three columns describe one subset, the best for the row's metric.
    checks:
      - {value: subset_density, where: *colgen, each: *row, at_least: {value: best_density}}
      - {value: subset_ratio, where: *colgen, each: *row, at_least: {value: best_ratio}}
      - {value: subset_regret, where: *colgen, each: *row, at_least: {value: best_regret}}
    known: The printed cells are each column's own best over the support, and often come from different sets.
  - text: DCS-LP scores what the best subset for the density metric scores.
    checks:
      - value: value
        where: {algorithm: dcs-lp}
        each: dataset
        at_least: &density_subset {value: subset_density, where: {algorithm: colgen, metric: density}}
      - {value: value, where: {algorithm: dcs-lp}, each: dataset, at_most: *density_subset}
  - text: With a few exceptions, each metric's solution holds the subset that is best in that metric.
    checks:
      - &density
        value: best_density
        where: {algorithm: colgen, metric: density}
        each: dataset
        at_least: {where: {metric: ratio}}
        share: 0.5
      - {<<: *density, at_least: {where: {metric: regret}}}
      - &ratio
        <<: *density
        value: best_ratio
        where: {algorithm: colgen, metric: ratio}
        at_least: {where: {metric: density}}
      - {<<: *ratio, at_least: {where: {metric: regret}}}
      - &regret
        <<: *ratio
        value: best_regret
        where: {algorithm: colgen, metric: regret}
      - {<<: *regret, at_least: {where: {metric: ratio}}}
  - text: On NYClimateMarch2014 the ratio metric gives a subset of ratio 0.6652, and the density metric a poor one.
    checks:
      - {value: best_ratio, where: {algorithm: colgen, dataset: nyclimate, metric: ratio}, at_least: 0.66515}
      - value: best_ratio
        where: {algorithm: colgen, dataset: nyclimate, metric: density}
        at_most: {where: {metric: ratio}, times: 0.5}
    unexamined: &opposite_arcs The paper may have merged this directed network's opposite arcs in another way.
  - text: On Cannes2013 the regret metric gives a subset of regret 155.5, and the density metric a poor one.
    checks:
      - {value: best_regret, where: {algorithm: colgen, dataset: cannes, metric: regret}, at_least: -155.50005}
      - value: best_regret
        where: {algorithm: colgen, dataset: cannes, metric: density}
        at_most: {where: {metric: regret}, times: 2}
    unexamined: *opposite_arcs
