# Table 1 with up to twelve hours for each LP. It can take days, so consider --slurm.
extends: table1.yaml
title: "Table 1: the real networks, with the slow LP timings"
algorithms:
  - {method: [colgen, lower-bound], metric: [density, ratio, regret]}
  - {method: dcs-lp}
  - {method: lp, metric: [density, ratio, regret], preprocess: [true, false], time_limit: 12h}
slurm: {tasks: 7, time: "4-00:00:00", memory: 16G}
