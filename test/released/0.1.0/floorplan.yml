design: four_nodes
die_area: [[0, 0], [4000, 3000]]
wg_radius: 6
rules:
  width: 0.5
  gap: 1.2
  crossing_size: 9
  bend_shape: circular
loss:
  propagation: 1.2
  bend: 0.004
  crossing: 0.12
  drop: 0.6
  through: 0.01
laser:
  sensitivity: -18
  efficiency: 0.25
node_size: 180
pin_pitch: 50
nodes:
  cpu0: {kind: core, centre: [600, 2200], facing: east}
  cpu1: {kind: core, centre: [600, 800], facing: east}
  cpu2: {kind: core, centre: [2000, 2600], facing: south}
  dram: {kind: node, centre: [3400, 1500], facing: west, out: left}
traffic: [[core, core], [core, dram], [dram, cpu0]]
