# A response surface fitted by SimEngine.
# The response, or its natural logarithm, is the sum of each coefficient times its term. In a term, a variable's
# name stands for (u - centre) / spread. For an independent variable, u is its standard normal score, such as
# (x - mean) / sd for a normal one. For correlated ones, u is the scores times the inverse Cholesky factor.
surface_format: 1
design: inscribed
response: plain
spread: 1
centre_points: 1
adaptive: true
design_runs: 18
centre:
  "R": -1.2000000000000013
  "S": 1.5999999999999994
coefficients:
  "1": 2.014509968826737E-16
  "R": 2.999999999999997
  "R*R": 1.7776810582274772E-15
  "R*S": 1.2212453270876712E-15
  "S": -4.0000000000000036
  "S*S": -5.728148328782737E-15
validation:
  points: 10000
  undefined: 0
  r_squared: 1
  rms_error: 1.1628481103724008E-14
  mean_error: -2.143701882673099E-15
  largest_error: 1.1013412404281553E-13
  wrong_side: 0
  anova_f: 9.118523404398012E-28

# Runs of the model, by which a study that loads this file is checked to have the same one.
model_runs:
  - {response: 11.54856730347231, u: [1.0711732697998608, 0.41623812648181885]}
  - {response: 4.16036113972784, u: [-0.9790848621146244, 0.7255960684820725]}
  - {response: 7.553818927155632, u: [-0.02132486078865427, 0.5955516226196018]}
