variables:
  R: {distribution: lognormal, mean: 200, sd: 20}
  S: {distribution: gev, mean: 100, cv: 25%, shape: 0.1}
failure: R <= S
analyses:
  - {method: importance-sampling, samples: 2e5}
  - {method: sobol-sampling, samples: 1e6}
  - {method: latin-hypercube, samples: 2e5}
  - {method: subset-simulation, samples_per_level: 2000}
  - {method: sobol-indices, samples: 1e5}
  - {method: monte-carlo, samples: 2457600, surrogate: ccd}
  - {method: sweep, vary: R, values: [190, 210], using: {method: monte-carlo, samples: 2457600}}
  - {method: auto, budget: 245760000}
  - {method: monte-carlo, samples: 4e8, statistics: [S]}
