# An overlay for US 59, from Table 7.3 of Darter and Hudson (1973). Run it with `simengine fps`.
# Half of that table is not legible. The values marked "inferred" are worked back from the report's Table 7.6 and its
# text, so agreeing with that table is no independent check. Those marked "assumed" are ours.
title: US 59, asphalt overlay
reliability: C
analysis_period: 20
interest: 7%

serviceability: {after_overlay: 4.2, terminal: 3.0}     # 4.2 is inferred
temperature_constant: 25                                # as in Table 7.5
traffic: {adt_start: 7800, adt_after_20_years: 14500, esals_in_20_years: 3976000}

existing:
  esals: 1072000
  initial_serviceability: 4.2
  level_up: 0.7                                         # inferred
  thickness: 25                                         # Table 6.4; its value and salvage are inferred as one product
  value: 4.7
  salvage: 50%
  sections:
    - {serviceability: 3.6, sci: [0.51, 0.57, 0.50]}
    - {serviceability: 3.4, sci: [0.50, 0.58, 0.52]}
    - {serviceability: 3.6, sci: [0.52, 0.31, 0.29]}
    - {serviceability: 3.2, sci: [0.29, 0.60, 0.60]}
    - {serviceability: 2.9, sci: [0.72, 0.72, 0.69]}
    - {serviceability: 3.4, sci: [0.69, 0.54, 0.60]}
    - {serviceability: 3.6, sci: [0.60, 0.40, 0.48]}
    - {serviceability: 3.9, sci: [0.35, 0.34, 0.28]}

overlay: {minimum: 1, cost: 23, salvage: 30%, stiffness: 0.96}    # inferred
limits: {time_between_overlays: 6, initial_cost: 9.99, overlay_thickness: 11}
maintenance: {first_year: 50, increase: 20}             # assumed

user_delay:                                             # not the report's equations, which it does not print
  value_of_time: 3                                      # assumed, like the next four
  density: 1.9
  production: 75
  hours_per_day: 10
  lanes: 4
  hourly_share: 5.6%
  approach_speed: 70
  overlay_direction: {open_lanes: 1, speed: 20, distance: 1}      # the lanes and distances are assumed
  other_direction: {speed: 30, distance: 1}
