variables:
  x: {distribution: normal, mean: 0, sd: 1}
  y: {distribution: lognormal, mean: 1, cv: 30%}
formulas:
  sum: x + y
failure:
  series:
    high: x > 5
    wide: y > 4.2
analyses:
  - {method: auto, target_cv: 3%, budget: 2e7}
  - {method: form}
  - {method: sobol-indices, quantity: sum, samples: 2000}
