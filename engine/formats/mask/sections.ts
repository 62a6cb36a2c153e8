/** A section in the mask: the core tapers to a tip at each end, under the other material's own tapers. */
import { sectionSpan } from '../../design/cross-sections.ts';
import type { PlacedSection } from '../../design/placed-sections.ts';
import { sectionProfile, type WidthKnot } from '../../design/taper.ts';
import type { Layer, MaskPolygon } from '../../geometry/mask.ts';
import { ahead } from '../../geometry/primitives.ts';
import { OVERLAP_UM, strip } from './waveguide.ts';

export function sectionPolygons(section: PlacedSection, coreLayer: Layer, width: number): MaskPolygon[] {
  const profile = sectionProfile(section, width);
  const polygon = (layer: Layer, knots: WidthKnot[]): MaskPolygon => ({
    layer,
    points: strip(
      knots.map(({ along }) => ahead(section.start, along)),
      (index) => knots[index].width,
    ),
  });
  return [
    polygon(coreLayer, [{ along: -2 * OVERLAP_UM, width }, ...profile.coreIn]),
    polygon(section.kind.layer, profile.strip),
    polygon(coreLayer, [...profile.coreOut, { along: sectionSpan(section) + 2 * OVERLAP_UM, width }]),
  ];
}
