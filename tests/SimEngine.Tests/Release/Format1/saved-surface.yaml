# A response surface fitted by SimEngine.
# The response, or its natural logarithm, is the sum of each coefficient times its term. In a term, a
# variable's name stands for (u - centre) / spread. For an independent variable, u is its standard normal
# score, such as (x - mean) / sd. For correlated ones, u is the scores times the inverse Cholesky factor.
surface_format: 1
design: inscribed
response: logarithmic
spread: 1
centre_points: 1
adaptive: true
design_runs: 18
centre:
  "E": -0.6076048877201234
  "h": -2.4071492832050527
coefficients:
  "1": 2.895029804694797
  "E": -0.04119036051311631
  "E*E": 0.0011025478336738968
  "E*h": -0.00701329907897131
  "h": -0.18191093703227507
  "h*h": 0.011018261332185234
validation:
  points: 10000
  undefined: 0
  r_squared: 0.9990093880224924
  rms_error: 0.11580747009160097
  mean_error: -0.013397228564736349
  largest_error: 4.111671137281803
  wrong_side: 0.0001
  anova_f: 0.06744665028278003

# Runs of the model, by which a study that loads this file is checked to have the same one.
model_runs:
  - {response: 10.617901820876053, u: [1.0711732697998608, 0.41623812648181885]}
  - {response: 11.415802312638297, u: [-0.9790848621146244, 0.7255960684820725]}
  - {response: 10.998756260498997, u: [-0.02132486078865427, 0.5955516226196018]}
