networks:
  - {vertices: 8, layers: [1, 2], clique: 3}
  - {input: n.csv}
algorithms:
  - {name: mine, command: [sh, find.sh, "{network}"]}
  - {name: told, command: [sh, -c, "seq {size}; sleep 0.3", "{time_limit}"], parameters: {size: "02"}, depends: n.csv, time_limit: 0.1}
  - {method: best-set, max_size: 2}
limits: {seconds: 600}
