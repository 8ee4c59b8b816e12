title: Exact solvers, baselines and an external program
repetitions: 5
networks:
  - generator: chung-lu
    vertices: [100, 300, 1000]
    layers: 3
    correlation: 0.5
    weights: uniform
    clique: 12
    clique_density: 0.6
algorithms:
  - method: [colgen, lp, dcs-lp, dcs-greedy]
  - name: peeling
    command: [python3, peeling_solver.py, "{network}"]
limits: {seconds: 10}
figures:
  - name: profile
    kind: profile
    caption: How soon each method comes within 5% of the best known.
    value: method_seconds
    target: 0.05
  - name: gap
    caption: How far each answer falls short of the best distribution.
    x: vertices
    y: relative_gap
    x_scale: log
    labels: {vertices: Vertices, relative_gap: Relative gap}
tables:
  - name: comparison
    caption: Median times and mean results.
    rows: [vertices, algorithm]
    columns: [seconds, value, relative_gap, f_measure]
