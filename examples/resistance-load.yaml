# The smallest reliability problem: does the load S exceed the resistance R?
# Both are lognormal, so the exact index is known: 2.70453, a failure probability of 0.00342.
title: Resistance against load

variables:
  R: {distribution: lognormal, mean: 200, sd: 20}
  S: {distribution: lognormal, mean: 100, cv: 25%}

formulas:
  safety_factor: R / S

failure: R <= S

analyses:
  - {method: monte-carlo, samples: 1e7, statistics: [safety_factor]}
  - {method: form}
  - {method: fosm}
