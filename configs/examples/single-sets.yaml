# Needs the real networks (make data). It takes about five minutes on two cores, as five or six searches use their minute.
title: The best single set on the real networks
networks:
  - dataset: [wildbirds, oregon1, moscow, as-733, homo, sacchcere, dblp]
algorithms:
  - method: [colgen, local-search, best-set]
    metric: [density, ratio, regret]
tables:
  - name: single-sets
    caption: >-
      The best set of the optimal distribution, local search, and the exact search with its bound on all single sets.
      That set is proven best where the bound equals it; elsewhere the search was stopped after a minute.
      No set can beat the optimum over distributions. Regret is negated.
    rows: [dataset, metric]
    columns:
      - {name: support, title: Support's best, value: subset_value, where: &colgen {algorithm: colgen}, digits: 4}
      - {name: local_search, title: local-search, value: value, where: {algorithm: local-search}, digits: 4}
      - {name: best_set, title: best-set, value: value, where: &exact {algorithm: best-set}, digits: 4}
      - {name: bound, title: Its bound, value: upper_bound, where: *exact, digits: 4}
      - {name: size, title: Its size, value: subset_size, where: *exact}
      - {name: seconds, title: Its seconds, value: seconds, where: *exact, digits: 2}
      - {name: memory, title: Its peak (MB), value: peak_memory_mb, where: *exact, digits: 0}
      - {name: distribution, title: Distribution, value: value, where: *colgen, digits: 4}
