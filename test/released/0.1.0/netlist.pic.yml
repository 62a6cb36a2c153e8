# A gdsfactory netlist: a splitter feeds a ring and an interferometer, and a pad is wired to another.
name: switch
instances:
  input: {component: grating_coupler_elliptical}
  split: {component: mmi1x2, settings: {width_mmi: 3}}
  ring: {component: ring_single, settings: {radius: 12}}
  filter: {component: mzi, settings: {delta_length: 30}}
  upper: {component: grating_coupler_elliptical}
  lower: {component: grating_coupler_elliptical}
  signal: {component: pad, settings: {size: [60, 60]}}
  ground: {component: pad, settings: {size: [60, 60]}}
placements:
  input: {rotation: 180}
  split: {port: o1, x: 'input,o1', y: 'input,o1', dx: 40}
  ring: {xmin: 'split,east', dx: 90, y: 50}
  filter: {xmin: 'split,east', dx: 70, y: -45}
  upper: {x: 320, y: 63.5}
  lower: {x: 320, y: -63.5}
  signal: {x: 130, y: 150}
  ground: {x: 230, y: 150}
routes:
  feed:
    links:
      input,o1: split,o1
  arms:
    links:
      split,o2: ring,o1
      split,o3: filter,o1
  drains:
    links:
      ring,o2: upper,o1
      filter,o2: lower,o1
  short:
    links:
      signal,e3: ground,e1
