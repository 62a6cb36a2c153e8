/** The canvas's colours, as 0xRRGGBB. The panels' are in styles/theme.css. */

const DARK = {
  outside: 0x0a0d12,
  die: 0x10141c,
  dieEdge: 0x39445a,
  grid: 0x2b3446,
  core: 0x5cc3f7,
  section: 0xff8fc7,
  outline: 0x7f8fb0,
  fixed: 0xc9a86a,
  crossing: 0xc794ff,
  airLine: 0xd9c98c,
  fault: 0xff6370,
  light: 0xffb734,
  selection: 0x3be3c8,
  ghost: 0xf77fbe,
  text: 0xdde4f0,
  quietText: 0x97a3ba,
};

export type Colours = typeof DARK;

const LIGHT: Colours = {
  outside: 0xeef1f6,
  die: 0xffffff,
  dieEdge: 0xa9b3c5,
  grid: 0xccd3df,
  core: 0x1a6fd0,
  section: 0xd6408f,
  outline: 0x66759a,
  fixed: 0xa17a2b,
  crossing: 0x8b45e0,
  airLine: 0x9c7a14,
  fault: 0xd92d3f,
  light: 0xef7700,
  selection: 0x00a08c,
  ghost: 0xd63a8e,
  text: 0x1b2333,
  quietText: 0x58657d,
};

export const COLOURS = { dark: DARK, light: LIGHT };

export function css(colour: number, alpha: number = 1): string {
  return `rgb(${colour >> 16} ${(colour >> 8) & 255} ${colour & 255} / ${alpha})`;
}

/** From harmless to worst. Every stop reads on both themes' dies. */
export const HEAT = [0x3f74d8, 0x22b2b0, 0x9cc43a, 0xf7a51e, 0xf2434f];

export function heat(share: number): number {
  const at = Math.min(1, Math.max(0, share)) * (HEAT.length - 1);
  const [low, high] = [HEAT[Math.floor(at)], HEAT[Math.ceil(at)]];
  const channel = (shift: number): number =>
    Math.round(((low >> shift) & 255) * (1 - (at % 1)) + ((high >> shift) & 255) * (at % 1)) << shift;
  return channel(16) | channel(8) | channel(0);
}
