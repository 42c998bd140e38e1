title: Every distribution and every method
seed: 7
variables:
  a: {distribution: normal, mean: 10, sd: 1, lower: 6}
  b: {distribution: lognormal, mean: 3, cv: 20%}
  c: {distribution: weibull, mean: 2, sd: 0.5}
  d: {distribution: gev, mean: 1, cv: 25%, shape: 0.1}
  e: {distribution: gumbel, mean: 1, sd: 0.2}
  f: {distribution: gamma, shape: 4, scale: 0.25}
  g: {distribution: uniform, lower: 0, upper: 1}
  h: {distribution: exponential, mean: 0.3}
  k: 1.2
correlations:
  - [a, b, 0.3]
  - [c, d, -0.4]
formulas:
  load: b + c + d*e + sqrt(f) + g^1.5 + ln(1 + h)
failure: k*a <= load
analyses:
  - {method: evaluate}
  - {method: monte-carlo, samples: 1000001, statistics: [load]}
  - {method: monte-carlo, target_cv: 3%}
  - {method: form}
  - {method: sorm}
  - {method: fosm}
  - {method: importance-sampling, samples: 20000}
  - {method: subset-simulation, samples_per_level: 2000}
  - {method: latin-hypercube, samples: 1e5}
  - {method: sobol-sampling, samples: 1e5}
  - {method: corrected}
  - {method: form, surrogate: {adaptive: true}}
  - {method: auto, target_cv: 3%, budget: 2e7}
  - {method: design, vary: k, between: [1, 2], reliability: 99.99%, using: form}
  - {method: sweep, vary: k, values: [1, 1.1], using: {method: monte-carlo, samples: 1e5}}
