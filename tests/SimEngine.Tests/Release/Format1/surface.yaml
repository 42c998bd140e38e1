variables:
  E: {distribution: lognormal, mean: 5800, cv: 20%}
  h: {distribution: normal, mean: 100, cv: 10%}
correlations:
  - [E, h, -0.3]
failure: 9e5 / (h^1.5 * E^0.5) > 18
analyses:
  - {method: form, surrogate: {load: saved-surface.yaml}}
  - {method: monte-carlo, samples: 1e6, surrogate: {load: saved-surface.yaml}}
