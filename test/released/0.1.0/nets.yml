waveloom_nets: 1
name: small_chip
die_area: [[0, 0], [20000, 20000]]
devices: {channels: 16, max_loss_db: 18}
nets:
  clock: [[1000, 1000], [15000, 2000], [16000, 18000]]
  d0: {bus: data, pins: [[500, 9000], [19000, 9000]]}
buses:
  address: {bits: 3, pitch: [0, 4], pins: [[500, 12000], [19000, 12500]]}
