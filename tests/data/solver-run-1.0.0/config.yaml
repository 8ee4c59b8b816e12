networks:
  - {vertices: 8, layers: [1, 2], clique: 3}
  - {input: n.csv}
algorithms:
  - {name: mine, command: [sh, find.sh, "{network}"]}
  - {metric: regret}
limits: {seconds: 600}
