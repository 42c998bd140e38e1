# A program that cannot be scripted, such as Pavement ME. `simengine export by-hand.yaml` writes the first points to
# by-hand.csv. Run the program at each, and fill in the column `rut`. Then `simengine run by-hand.yaml` gives the
# estimate so far, and writes the next points. Go on until it asks for no more.
title: Rutting from runs made by hand
variables:
  h: {distribution: normal, mean: 150, cv: 8%}
  E: {distribution: lognormal, mean: 70, cv: 25%}
programs:
  pavement_me: {table: by-hand.csv, inputs: [h, E], outputs: [rut]}
failure: rut > 15
analyses:
  - {method: active-learning}
