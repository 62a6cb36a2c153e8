# Port 0 feeds four antennas, each 2 couplers later than the one before. A laser, a modulator and a detector are placed.
program: beamformer
mesh: {shape: hexagonal, radius: 3}
dead: [70]
blocks:
  modulator: [in, out]
nets:
  carrier: {source: laser, sinks: [modulator.in]}
  antennas: {source: 0, sinks: [12, 16, 28, 32], length: [16, 18, 20, 22]}
  monitor: {source: modulator.out, sinks: [detector]}
