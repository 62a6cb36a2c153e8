/** How a net's width changes near pins of another width, and in a section. The mask and the canvas both draw it so. */

import { type Curve, curveLength, type Segment, segmentLength } from '../geometry/curve.ts';
import { type ResolvedSection, sectionSpan, TIP_UM } from './cross-sections.ts';
import type { Rules } from './model.ts';
import type { PlacedNet, PlacedPin } from './placed.ts';

/** The pin's own width is held this far, so that the joint is square. */
const MOUTH_UM = 0.02;
/** Where a route bends at once, the taper follows the bend for this long. */
const SHORTEST_TAPER_UM = 0.3;

/** The width is linear between knots, and constant beyond them. */
export interface WidthKnot {
  along: number;
  width: number;
}

export interface Taper {
  pin: PlacedPin;
  /** From the device's edge. */
  length: number;
}

export interface WidthProfile {
  knots: WidthKnot[];
  tapers: Taper[];
}

function straightRun(segments: Segment[]): number {
  let run = 0;
  for (const segment of segments) {
    if (segment.kind !== 'line' && Math.abs(segment.angle) > 1e-6) break;
    run += segmentLength(segment);
  }
  return run;
}

/** `crossings` are the distances of the net's crossings along it, in rising order. */
export function widthProfile(
  { from, to }: Pick<PlacedNet, 'from' | 'to'>,
  curve: Curve,
  crossings: number[],
  rules: Rules,
): WidthProfile {
  const { width, taperLength, crossingSize } = rules;
  const [taperFrom, taperTo] = [from, to].map((pin) => Math.abs(pin.width - width) > 0.0005);
  if (!taperFrom && !taperTo) return { knots: [{ along: 0, width }], tapers: [] };
  const length = curveLength(curve);
  const outside = Math.max(0, length - from.depth - to.depth);
  const hold = Math.min(MOUTH_UM, outside / 3);
  const first = { along: Math.min(from.depth + hold, length / 2 + (from.depth - to.depth) / 2), width: from.width };
  const last = { along: Math.max(length - to.depth - hold, first.along), width: to.width };
  if (taperFrom && taperTo && outside <= taperLength && straightRun(curve.segments) > length - 1e-6) {
    // So near, the two pins are joined by one taper.
    return { knots: [first, last], tapers: from.width === to.width ? [] : [{ pin: from, length: outside }] };
  }

  const profile: WidthProfile = { knots: [], tapers: [] };
  const share = taperFrom && taperTo ? outside / 2 : outside;
  const reachOf = (pin: PlacedPin, straight: number, toCrossing: number): number => {
    const room = Math.min(straight, toCrossing - crossingSize / 2) - pin.depth;
    const fitted = Math.min(
      share,
      Math.max(Math.min(room, taperLength), Math.min(SHORTEST_TAPER_UM, taperLength), hold),
    );
    profile.tapers.push({ pin, length: fitted });
    return pin.depth + fitted;
  };
  if (taperFrom) {
    profile.knots.push(first, {
      along: reachOf(from, straightRun(curve.segments), crossings.at(0) ?? Infinity),
      width,
    });
  }
  if (taperTo) {
    const reach = reachOf(to, straightRun(curve.segments.toReversed()), length - (crossings.at(-1) ?? -Infinity));
    profile.knots.push({ along: length - reach, width }, last);
  }
  return profile;
}

/** From a section's start: the core's tapers to a tip at each end, and the other material's strip over them. */
export function sectionProfile(
  section: ResolvedSection,
  coreWidth: number,
): { coreIn: WidthKnot[]; strip: WidthKnot[]; coreOut: WidthKnot[] } {
  const { width, transitionLength: taper } = section.kind;
  const span = sectionSpan(section);
  const [coreTip, tip] = [Math.min(TIP_UM, coreWidth), Math.min(TIP_UM, width)];
  const knots = (stops: number[], widths: number[]): WidthKnot[] =>
    stops.map((along, i) => ({ along, width: widths[i] }));
  return {
    coreIn: knots([0, taper], [coreWidth, coreTip]),
    strip: knots([0, taper, span - taper, span], [tip, width, width, tip]),
    coreOut: knots([span - taper, span], [coreTip, coreWidth]),
  };
}

export function widthAt(knots: WidthKnot[], along: number): number {
  if (along <= knots[0].along) return knots[0].width;
  for (let i = 1; i < knots.length; i++) {
    const [a, b] = [knots[i - 1], knots[i]];
    if (along <= b.along) return a.width + ((b.width - a.width) * (along - a.along)) / (b.along - a.along);
  }
  return knots[knots.length - 1].width;
}
