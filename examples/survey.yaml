# Layer moduli from a falling-weight deflectometer. Run: simengine backcalculate survey.yaml --output moduli
# The deflections are made up: a road whose subgrade softens at station 2000, read with errors of 1%.
title: A survey of 3.5 km
table: survey.csv
layers:
  - {name: E1, material: asphalt, thickness: 160, poisson: 0.35}
  - {name: E2, material: base, thickness: 300, poisson: 0.35}
  - {name: E3, material: subgrade, poisson: 0.4}
plate_radius: 150
station: station
load: load
temperature: temperature
deflection_unit: micrometre
sensors: {d0: 0, d200: 200, d300: 300, d450: 450, d600: 600, d900: 900, d1200: 1200, d1500: 1500, d1800: 1800}
