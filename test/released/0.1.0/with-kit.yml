# One link, routed around an earlier layout and its metal.
kit: kit.yml
background: {file: background.gds, avoid: [[49, 0]]}
settings:
  die_area: [[0, 0], [340, 180]]
instances:
  in: {settings: {macro_type: demo_grating, placement: [FIXED, [10, 60], FN]}}
  out: {settings: {macro_type: demo_grating, placement: [FIXED, [305, 60], N]}}
nets:
  link: ['in,o1', 'out,o1']
