# Each kind of figure, and a table, for one column of a paper. \input{NAME.tex} sets each with its caption and its note.
title: Figures for a paper
repetitions: 12
networks: {vertices: 200, layers: [2, 4], clique: [4, 6, 8, 10]}
algorithms:
  - {method: [best-set, colgen, bff, dcs-greedy], metric: [density, regret], time_limit: 0.1}

figures:
  - name: lines
    <<: &column {width: 8.5cm, where: {metric: density}}
    label: fig:lines
    caption: Recovery of a planted clique.
    x: clique
    y: f_measure
    panels: layers
  - {name: bars, <<: *column, kind: bars, label: "fig:bars", caption: Recovery by the layers., x: layers, y: f_measure}
  - name: heatmap
    <<: *column
    kind: heatmap
    label: fig:heatmap
    caption: Recovery by each method.
    x: clique
    y: algorithm
    value: f_measure
  - {name: box, <<: *column, kind: box, label: "fig:box", caption: Running times., x: layers, y: method_seconds, y_scale: log}
  - name: scatter
    <<: *column
    kind: scatter
    label: fig:scatter
    caption: The exact search against its relaxation.
    where: {}
    x: colgen
    y: best-set
    value: method_seconds
    series: metric
  - {name: anytime, <<: *column, kind: anytime, label: "fig:anytime", caption: Quality over time.}
  - {name: profile, <<: *column, kind: profile, label: "fig:profile", caption: Quality of the sets., value: subset_value}
  - {name: cactus, <<: *column, kind: cactus, label: "fig:cactus", caption: Problems solved., value: method_seconds}
  - {name: drawing, <<: *column, kind: drawing, label: "fig:drawing", caption: One network., where: {layers: 2, clique: 8}}

tables:
  - name: recovery
    label: tab:recovery
    caption: Mean F-measure.
    where: {algorithm: [best-set, colgen]}
    rows: [layers, clique]
    pivot: [algorithm, metric]
    columns: [{value: f_measure, title: F-measure, digits: 2}]
