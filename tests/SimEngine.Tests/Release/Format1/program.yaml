variables:
  x: {distribution: normal, mean: 0, sd: 1}
programs:
  same: {command: [sh, -c, 'echo "$0" >> ../../../ran.txt; echo "$0"', "{{x}}"], outputs: y}
failure: y > 1
analyses:
  - {method: monte-carlo, samples: 40}
