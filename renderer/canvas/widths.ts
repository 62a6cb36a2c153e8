/** What the mask draws along a route: the core with its tapers, and the strips of its sections. */
import { sectionSpan } from '../../engine/design/cross-sections.ts';
import { InputError } from '../../engine/design/errors.ts';
import type { Layout } from '../../engine/design/layout.ts';
import type { Design, Rules } from '../../engine/design/model.ts';
import type { PlacedPin } from '../../engine/design/placed.ts';
import { type PlacedSection, placeSections } from '../../engine/design/placed-sections.ts';
import { drawnLayer, layerMapOf } from '../../engine/design/process.ts';
import { sectionProfile, type WidthKnot, widthProfile } from '../../engine/design/taper.ts';
import { distanceAlong } from '../../engine/geometry/along.ts';
import { type Curve, sampleCurve } from '../../engine/geometry/curve.ts';
import type { Layer } from '../../engine/geometry/mask.ts';
import type { Point } from '../../engine/geometry/primitives.ts';

/** What shapes a route besides its curve and its pins. */
export interface Fittings {
  /** Those on a net with a taper, which ends short of the first. */
  crossings: Point[];
  /** In the route's order, and on the layers that pictures show. */
  sections: PlacedSection[];
}

/** A stretch of a route, between two distances along it. The core's has no `layer`. */
export interface Band {
  from: number;
  to: number;
  knots: WidthKnot[];
  layer?: Layer;
}

const CHORD_UM = 0.05;

const knownSections = new WeakMap<Layout, { design: Design; byNet: Map<string, PlacedSection[]> }>();

/** By net. A design in mid-edit, with a device that has no place, shows none. */
export function sectionsOf(design: Design, layout: Layout): Map<string, PlacedSection[]> {
  const known = knownSections.get(layout);
  if (known?.design === design) return known.byNet;
  const byNet = new Map<string, PlacedSection[]>();
  try {
    for (const section of placeSections(design, layout).sort((a, b) => a.along - b.along)) {
      const kind = { ...section.kind, layer: drawnLayer(section.kind.layer, layerMapOf(design)) };
      byNet.set(section.net, [...(byNet.get(section.net) ?? []), { ...section, kind }]);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  knownSections.set(layout, { design, byNet });
  return byNet;
}

export function areSameFittings(a: Fittings | undefined, b: Fittings | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** The strips first, so that the core's tips show over them. */
export function bandsOf(
  net: { from: PlacedPin; to: PlacedPin; fittings?: Fittings },
  curve: Curve,
  rules: Rules,
): Band[] {
  const { crossings = [], sections = [] } = net.fittings ?? {};
  const stations = crossings.length > 0 ? sampleCurve(curve, CHORD_UM) : [];
  const centres = crossings.map((crossing) => distanceAlong(stations, crossing)).sort((a, b) => a - b);
  const { knots } = widthProfile(net, curve, centres, rules);
  const bands: Band[] = [];
  let from = 0;
  for (const section of sections) {
    const bandOf = (own: WidthKnot[]): Band => {
      const moved = own.map(({ along, width }) => ({ along: section.along + along, width }));
      return { from: moved[0].along, to: moved[moved.length - 1].along, knots: moved };
    };
    const { coreIn, strip, coreOut } = sectionProfile(section, rules.width);
    bands.unshift({ ...bandOf(strip), layer: section.kind.layer });
    bands.push({ from, to: section.along, knots }, bandOf(coreIn), bandOf(coreOut));
    from = section.along + sectionSpan(section);
  }
  return [...bands, { from, to: Infinity, knots }];
}
