import { For, type JSX } from 'solid-js';
import { CENTRELINE_LAYER } from '../../../engine/geometry/mask.ts';
import { LABEL_KEY, PIN_KEY } from '../../canvas/annotations.ts';
import { COLOURS, type Colours, css } from '../../canvas/colours.ts';
import { CORE_KEY, OUTLINE_KEY } from '../../canvas/gl/painters.ts';
import { sectionsOf } from '../../canvas/widths.ts';
import { maskLayers } from '../../state/kits.ts';
import { theme } from '../../state/preferences.ts';
import { design, layout } from '../../state/project.ts';
import { hiddenLayers, toggleLayer } from '../../state/view.ts';
import { Glyph, Section } from '../../ui/basics.tsx';
import { capitalised } from '../../ui/format.ts';
import { ICONS } from '../../ui/icons.ts';
import type { Feature } from '../feature.ts';

/** Mask layers that the canvas draws in the theme's colours, not the kit's. */
const THEMED: Record<string, keyof Colours> = {
  [CORE_KEY]: 'core',
  [OUTLINE_KEY]: 'outline',
  [PIN_KEY]: 'text',
  [LABEL_KEY]: 'quietText',
};

const OVERLAYS: [key: string, name: string, colour: keyof Colours][] = [
  ['critical', 'Critical path', 'light'],
  ['crossings', 'Crossing marks', 'crossing'],
  ['air', 'Air lines', 'airLine'],
  ['keep-outs', 'Keep-outs', 'fault'],
  ['violations', 'Violations', 'fault'],
  ['grid', 'Grid', 'dieEdge'],
];

function LayerRow(props: { id: string; name: string; colour: string; detail?: string }): JSX.Element {
  const shown = (): boolean => !hiddenLayers().has(props.id);
  return (
    <button type="button" class="row layer" role="switch" aria-checked={shown()} onClick={() => toggleLayer(props.id)}>
      <span class="swatch" style={{ color: props.colour }} />
      <span class="grow">{props.name}</span>
      <span class="quiet">{props.detail}</span>
      <Glyph icon={shown() ? ICONS.eye : ICONS.eyeOff} />
    </button>
  );
}

/** The layers of the routes' sections that the kit does not list, with their cross-sections' names. */
function sectionLayers(): [key: string, name: string][] {
  const sections = [...sectionsOf(design(), layout()).values()].flat();
  const names = new Map(sections.map(({ kind }) => [kind.layer.join('/'), capitalised(kind.name)]));
  for (const { layer } of maskLayers()) names.delete(layer.join('/'));
  return [...names];
}

function Layers(): JSX.Element {
  const themed = (name: keyof Colours): string => css(COLOURS[theme()][name]);
  return (
    <>
      <Section title="Mask">
        <For each={maskLayers().filter(({ layer }) => layer.join() !== CENTRELINE_LAYER.join())}>
          {({ name, layer, colour }) => {
            const key = layer.join('/');
            return <LayerRow id={key} name={name} detail={key} colour={THEMED[key] ? themed(THEMED[key]) : colour} />;
          }}
        </For>
        <For each={sectionLayers()}>
          {([key, name]) => <LayerRow id={key} name={name} detail={key} colour={themed('section')} />}
        </For>
      </Section>
      <Section title="Overlays">
        <For each={OVERLAYS}>{([key, name, colour]) => <LayerRow id={key} name={name} colour={themed(colour)} />}</For>
      </Section>
    </>
  );
}

export const layers: Feature = {
  panels: [{ id: 'layers', title: 'Layers', icon: ICONS.layers, side: 'left', View: Layers }],
};
