# A study that fits its variables to the columns of a table, and fails by rutting or by fatigue. The table is synthetic.
title: From cores to reliability

variables:
  h: {distribution: normal, fit: {table: cores.csv, column: thickness}}
  E1: {distribution: lognormal, fit: {table: cores.csv, column: modulus}}
  E3: {distribution: lognormal, fit: {table: cores.csv, column: subgrade}}
  scatter: {distribution: lognormal, mean: 1, cv: 40%}  # of the fatigue law itself; assumed
correlations:
  - [h, E1, -0.4]

pavement:
  layers:
    - {material: asphalt, thickness: h, modulus: E1, poisson: 0.35}
    - {material: base, thickness: 300, modulus: 250, poisson: 0.35}
    - {material: subgrade, modulus: E3, poisson: 0.4}
  temperature: 10
  tyres: {count: 2, spacing: 340, pressure: 800}
  traffic:
    - {axle_load: 80, passes: fatigue_passes}

fatigue:
  model: asphalt-institute
  air_voids: 5
  binder_volume: 11
  factor: scatter
  traffic: {vehicles_per_day: 40, growth: 3%, years: 10, damage_factor: 1.5}

failure:
  series:
    rutting: rut > 3
    fatigue: fatigue_damage > 1

analyses:
  - {method: evaluate}
  - {method: monte-carlo, samples: 50000}
  - {method: form}
