import { DEFAULT_FIGURES } from '../../engine/formats/nets/model.ts';
import { seededRandom } from '../../engine/geometry/random.ts';
import { readPlanJson, writePlanJson } from '../../engine/interconnect/files.ts';
import { sampleTemperature } from '../../engine/interconnect/sample.ts';

export const exported = (plan) => readPlanJson(writePlanJson(plan));

/** `nets` are lists of [x, y], in mm, on a 20 mm die. */
export function chipOf(nets, figures = {}, rows = undefined) {
  return {
    name: 'chip',
    die: { minX: 0, minY: 0, maxX: 20_000, maxY: 20_000 },
    nets: nets.map((pins, index) => ({
      name: `n${index}`,
      pins: pins.map(([x, y]) => ({ x: 1000 * x, y: 1000 * y })),
    })),
    figures: { ...DEFAULT_FIGURES, ...figures },
    ...(rows && { temperature: { rows } }),
  };
}

/** Buses of up to `bits` nets with up to `sinks` sinks, anywhere on a die that is neither square nor at the origin. */
export function randomChip(seed, { buses, bits = 1, sinks = 3 }, figures = {}) {
  const random = seededRandom(seed);
  const upTo = (most) => 1 + Math.floor(random() * most);
  const nets = Array.from({ length: buses }, (_, bus) => {
    const stops = Array.from({ length: 1 + upTo(sinks) }, () => ({
      x: -3000 + 17_000 * random(),
      y: 555 + 13_000 * random(),
    }));
    return Array.from({ length: upTo(bits) }, (_, bit) => ({
      name: `b${bus}[${bit}]`,
      ...(bus % 3 > 0 && { bus: `b${bus}` }),
      pins: stops.map(({ x, y }) => ({ x: x + 300 * random(), y: y + 300 * random() })),
    }));
  }).flat();
  return {
    name: 'random',
    die: { minX: -3000, minY: 555, maxX: 14_333, maxY: 13_900 },
    nets,
    figures: { ...DEFAULT_FIGURES, ...figures },
    temperature: sampleTemperature(random),
  };
}

/** Every way to take one item from each list. */
export function* combinations([first, ...rest]) {
  if (!first) yield [];
  else for (const others of combinations(rest)) for (const item of first) yield [item, ...others];
}

export function faultsAfter(plan, verify, spoil) {
  const copy = exported(plan);
  spoil(copy);
  return verify(copy).join('\n');
}
