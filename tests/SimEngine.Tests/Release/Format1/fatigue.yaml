# The case study of Elnashar, Bhat and Sedaghati (2019). The paper does not state the scatter of the life, and no one
# value gives its Table 1; 50% is assumed here.
title: Fatigue cracking by four damage models

fatigue:
  model: power-law
  k1: 1.135e-3
  k2: 3.291
  k3: 0.854
  equation_units: si                                    # k1 goes with a modulus in MPa
  strain: 3.45e-4
  modulus: 3654.22
  traffic: {vehicles_per_day: 250, growth: 7%, years: 1, damage_factor: 2.33, lane_factor: 0.75}

analyses:
  - {method: evaluate}
  - {method: fatigue-damage, life_cv: 50%, years: 3}
