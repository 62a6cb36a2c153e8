program: sampler
mesh:
  shape: hexagonal
  radius: 2
  coupler_loss: 0.2
dead: [70]
fixed: [43]
modes: [transmit, receive]
parameters: [a, b]
blocks:
  modulator: [in, out]
nets:
  carrier: {source: laser, sinks: [modulator.in]}
  delay: {source: 0, sinks: [12], modes: [transmit], length: [12]}
  clock: {source: 4, sinks: [14, 26], modes: [receive], match: skew}
  tap: {source: modulator.out, sinks: [30], when: 'a & !b'}
