import { bundleRules, channelWidthUm } from '../../engine/channel/bundle.ts';
import { DEFAULT_RULES, type Design, emptyDesign, type Rules } from '../../engine/design/model.ts';
import { seededRandom, shuffled } from '../../engine/geometry/random.ts';

export interface Bus {
  count: number;
  pitch: number;
  seed?: number;
  /** Anticlockwise quarter turns of the whole design. */
  quarter?: number;
  pinWidth?: number;
  rules?: Partial<Rules>;
}

const DEPTH = 20;

/** Two devices whose rows of pins face each other, joined in a random order, and as far apart as a channel needs. */
export function permutedBus({ count, pitch, seed = 1, quarter = 0, pinWidth = 0.5, ...rest }: Bus) {
  const rules = { ...DEFAULT_RULES, ...rest.rules };
  const order = shuffled([...Array(count).keys()], seededRandom(seed));
  const height = (count + 1) * pitch;
  const links = order.map((to, from) => ({ from: -(from + 1) * pitch, to: -(to + 1) * pitch }));
  const tapers = pinWidth === rules.width ? 0 : 2 * rules.taperLength;
  const width = Math.ceil(1000 * channelWidthUm(links, bundleRules(rules))) / 1000 + tapers;
  const macroOf = (name: string, x: number, headingDeg: number) => ({
    name,
    width: DEPTH,
    height,
    lossDb: 0,
    pins: order.map((_, i) => ({ name: `o${i}`, x, y: (i + 1) * pitch, width: pinWidth, headingDeg })),
  });
  const deviceOf = (name: string, x: number) => ({
    name,
    macro: name,
    status: 'FIXED' as const,
    at: [
      { x, y: 0 },
      { x: -height, y: x },
      { x: -x - DEPTH, y: -height },
      { x: 0, y: -x - DEPTH },
    ][quarter],
    orientation: (['N', 'W', 'S', 'E'] as const)[quarter],
    halo: [0, 0, 0, 0] as [number, number, number, number],
  });
  const reach = Math.ceil(2 * (width + height) + 40 * count);
  const design: Design = {
    ...emptyDesign('bus', { minX: -reach, minY: -reach, maxX: reach, maxY: reach }),
    rules,
    macros: [macroOf('a', DEPTH, 0), macroOf('b', 0, 180)],
    devices: [deviceOf('a', -DEPTH), deviceOf('b', width)],
    nets: order.map((to, i) => ({
      name: `n${i}`,
      from: { device: 'a', pin: `o${i}` },
      to: { device: 'b', pin: `o${to}` },
    })),
  };
  const interleaved = order.flatMap((at, i) => order.slice(i).filter((later) => later < at)).length;
  return { design, width, interleaved };
}
