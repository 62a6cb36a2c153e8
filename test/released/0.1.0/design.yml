settings:
  design: sampler
  die_area: [[0, 0], [700, 400]]
  wg_radius: 6
  rules: {width: 0.5, gap: 1.5, crossing_size: 9, taper_length: 12, bend_shape: euler}
  loss: {propagation: 2, bend: 0.02, crossing: 0.3}
  owner: 'kept as it is'
cross_sections:
  core: {group_index: 4.1}
  nitride: {layer: [34, 0], width: 1, group_index: 2.1, propagation: 0.4, transition_length: 15, transition_loss: 0.06}
library:
  port:
    size: [20, 10]
    iloss: 1.5
    pins:
      o: {pin_offset_x: 20, pin_offset_y: 5, pin_width: 0.5, pin_orient: 0}
  filter:
    size: [30, 10]
    iloss: 0.3
    pins:
      in: {pin_offset_x: 0, pin_offset_y: 5, pin_width: 0.5, pin_orient: 180}
      out: {pin_offset_x: 30, pin_offset_y: 5, pin_width: 0.8, pin_orient: 0}
    transfers:
      - {between: [in, out], loss: 0.15, when: through}
      - {between: [in, out], loss: 0.6, when: resonant}
    lengths:
      - {between: [in, out], length: 45, group_index: 3.8}
  line:
    size: [10, 0.5]
    iloss: 0.01
    pins:
      o1: {pin_offset_x: 0, pin_offset_y: 0.25, pin_width: 0.5, pin_orient: 180}
      o2: {pin_offset_x: 10, pin_offset_y: 0.25, pin_width: 0.5, pin_orient: 0}
    cell:
      kind: straight
      parameters: {length: 10, width: 0.5}
instances:
  a0:
    settings: {macro_type: port, placement: [FIXED, [10, 40], 'N', [1, 2, 3, 4]]}
  a1:
    settings: {macro_type: port, placement: [FIXED, [10, 130], 'N', [0, 0, 0, 0]]}
  a2:
    settings: {macro_type: port, placement: [FIXED, [10, 220], 'N', [0, 0, 0, 0]]}
  a3:
    settings: {macro_type: port, placement: [FIXED, [10, 330], 'N', [0, 0, 0, 0]]}
  "größe":
    settings: {macro_type: filter, placement: [PLACED, [300, 40], 'N', [0, 0, 0, 0]], resonance: [3]}
  b0:
    settings: {macro_type: port, placement: [PLACED, [660, 60], FN, [0, 0, 0, 0]]}
  b1:
    settings: {macro_type: port, placement: [PLACED, [660, 130], S, [0, 0, 0, 0]]}
  b2:
    settings: {macro_type: port, placement: [PLACED, [660, 230], FN, [0, 0, 0, 0]]}
  tail:
    settings: {macro_type: line, placement: [PLACED, [200, 334.75], 'N', [0, 0, 0, 0]]}
nets:
  feed: ['a0,o', "größe,in"]
  drain: ["größe,out", 'b0,o']
  short: ['a1,o', 'b1,o']
  long: ['a2,o', 'b2,o']
  held: ['a3,o', 'tail,o1']
routing:
  feed: {waypoints: [[150, 80]]}
  drain:
    sections:
      - {cross_section: nitride, length: 60}
  held:
    locked:
      start: [30, 335]
      heading_rad: 0
      segments:
        - {kind: line, length: 170}
constraints:
  column:
    type: alignment
    objects: [b0, b1, b2]
    settings: {anchor: left}
  arms:
    type: length_match
    objects: [short, long]
    settings:
      tolerance: 0.1
      bends: false
      offsets: {long: 40}
signals:
  - {from: 'a0,o', to: 'b0,o', wavelength: 3}
  - {from: 'a1,o', to: 'b1,o', wavelength: 1}
keep_outs:
  - {name: pad, area: [[400, 300], [460, 360]]}
schematic_placements:
  a0: {x: 1, 'y': 2}
