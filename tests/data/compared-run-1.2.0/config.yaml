repetitions: 2
networks:
  - {name: train, vertices: 8, layers: 2, generator: erdos-renyi}
  - {name: test, vertices: 8, layers: 2, generator: erdos-renyi}
algorithms:
  - {method: [colgen, best-set], metric: [density, regret]}
  - {name: mine, command: [sh, -c, "echo 1 2", "{bias}"], parameters: {bias: {from: -0.3, to: 0.1, step: 0.1}}, time_limit: 5}
tables:
  - {name: pooled, rows: algorithm, columns: [value], spread: sd}
  - {name: lucky, rows: algorithm, where: {status: optimal}, columns: [seconds]}
