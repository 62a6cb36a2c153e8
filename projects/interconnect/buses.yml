# Four cores, a cache and two memory ports on a 20 mm die. Lengths are in µm, and each driver comes first.
waveloom_nets: 1
name: buses
die_area: [[0, 0], [20000, 20000]]
devices: {max_loss_db: 8}
buses:
  read_west: {bits: 64, pitch: [0, 4], pins: [[800, 10200], [9200, 10400]]}
  read_east: {bits: 64, pitch: [0, 4], pins: [[19200, 10200], [10800, 10400]]}
  write_west: {bits: 40, pitch: [0, 4], pins: [[9200, 9300], [800, 9100]]}
  write_east: {bits: 40, pitch: [0, 4], pins: [[10800, 9300], [19200, 9100]]}
  address_west: {bits: 20, pitch: [0, 4], pins: [[9200, 9500], [800, 9300]]}
  address_east: {bits: 20, pitch: [0, 4], pins: [[10800, 9500], [19200, 9300]]}
  fill_north: {bits: 32, pitch: [4, 0], pins: [[10000, 11000], [4000, 16500], [5200, 17200], [16000, 16500]]}
  fill_south: {bits: 32, pitch: [4, 0], pins: [[10000, 8800], [4000, 3500], [16000, 3500], [14800, 2800]]}
  snoop: {bits: 12, pitch: [4, 0], pins: [[3000, 15500], [17000, 15500], [17000, 4500], [3000, 4500]]}
  debug: {bits: 8, pitch: [4, 0], pins: [[1500, 1500], [6500, 18500], [7700, 18900]]}
nets:
  interrupt: [[18500, 1500], [15500, 17500], [4500, 17800]]
  reset: [[1200, 18500], [2400, 17600]]
