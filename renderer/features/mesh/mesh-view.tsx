/** The mesh: ports and couplers to click, and the light that its settings give. */
import { createMemo, createSignal, For, Index, type JSX, Show } from 'solid-js';
import type { MeshPicture } from '../../../engine/mesh/picture.ts';
import { decibels } from '../../ui/format.ts';
import { ZoomButtons } from '../../ui/zoom-buttons.tsx';
import { clickCoupler, clickPort, netsAt } from './actions.ts';
import {
  chooseNet,
  chosenNet,
  colourOf,
  isLighting,
  marking,
  picture,
  pointedConflict,
  portOf,
  program,
  result,
  scene,
} from './state.ts';

type Given = { picture: MeshPicture };

const WHOLE = { zoom: 1, x: 0, y: 0 };
const MOST_ZOOM = 40;
const DRAG_PX = 4;
/** Room for the labels of ports, as a share of the mesh. */
const LABEL_ROOM = 1.24;
/** In a larger mesh than this, the labels would run together. */
const MOST_LABELLED_PORTS = 132;

export function stateOf(share: number | null | undefined): 'dark' | 'bar' | 'cross' | 'split' {
  if (share === null || share === undefined) return 'dark';
  return share === 0 ? 'bar' : share === 1 ? 'cross' : 'split';
}

function Couplers(props: Given): JSX.Element {
  const marks = createMemo(() => ({ dead: new Set(program()?.dead), fixed: new Set(program()?.fixed) }));
  const rules = createMemo(() => new Map(result()?.changing));
  const coupler = (outline: () => string, c: number): JSX.Element => {
    const share = (): number | null | undefined => scene()?.states[c];
    const state = (): string => (marks().dead.has(c) ? 'dead' : stateOf(share()));
    const details = (): string =>
      [
        `Coupler ${c}: ${state()}`,
        state() === 'split' && `${(100 * (share() ?? 0)).toFixed(1)}% crosses`,
        marks().fixed.has(c) && 'Fixed',
        rules().get(c),
      ]
        .filter(Boolean)
        .join('\n');
    return (
      <path
        class="coupler"
        classList={{ [state()]: true, fixed: marks().fixed.has(c), changing: rules().has(c) }}
        d={outline()}
        data-coupler={c}
      >
        <title>{details()}</title>
      </path>
    );
  };
  return <Index each={props.picture.couplers}>{coupler}</Index>;
}

function Ports(props: Given): JSX.Element {
  const size = (): number => props.picture.portRadius;
  const port = (at: () => MeshPicture['ports'][number], index: number): JSX.Element => {
    const nets = createMemo(() => netsAt(index));
    const light = createMemo(() => scene()?.sinks.find((sink) => sink.port === index));
    const net = createMemo(
      () =>
        nets().find((each) => each === chosenNet()) ?? nets().find(({ name }) => name === light()?.net) ?? nets().at(0),
    );
    const colour = (): string | undefined => {
      const source = net()?.source;
      return source === undefined ? undefined : colourOf(source);
    };
    const label = (): string => {
      const lossDb = light()?.lossDb;
      const name = result()?.placed.find(([, placed]) => placed === index)?.[0];
      return [name, typeof lossDb === 'number' && decibels(lossDb)].filter(Boolean).join(' · ');
    };
    const leftwards = (): boolean => Math.abs(at().outwardDeg) > 90;
    return (
      // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
      <g
        class="port"
        classList={{ used: !!net(), source: nets().some(({ source }) => portOf(source) === index) }}
        role="button"
        tabindex="0"
        aria-label={`Port ${index}`}
        aria-pressed={!!net() && net() === chosenNet()}
        data-port={index}
        style={{ color: colour() }}
        transform={`translate(${at().x} ${at().y}) scale(${size() / 20})`}
        onKeyDown={(event) => event.key === 'Enter' && clickPort(index, event.shiftKey)}
      >
        <title>{[`Port ${index}`, ...nets().map(({ name }) => name), label()].join('\n').trim()}</title>
        <circle r="20" />
        <text y="6.5">{index}</text>
        <Show when={label() && props.picture.ports.length <= MOST_LABELLED_PORTS}>
          <text
            class="label"
            classList={{ leftwards: leftwards() }}
            x={leftwards() ? -28 : 28}
            y="7"
            transform={`rotate(${at().outwardDeg + (leftwards() ? 180 : 0)})`}
          >
            {label()}
          </text>
        </Show>
      </g>
    );
  };
  return <Index each={props.picture.ports}>{port}</Index>;
}

function Light(props: Given): JSX.Element {
  const sourceAt = (port: number): string | number =>
    program()?.nets.find(({ source }) => portOf(source) === port)?.source ?? port;
  const isDimmed = (source: number): boolean => {
    const net = chosenNet();
    return !!net && portOf(net.source) !== source;
  };
  return (
    <>
      <For each={result()?.conflicts}>
        {({ waveguides, couplers }, index) => (
          <path
            class="conflict"
            classList={{ pointed: pointedConflict() === index() }}
            d={[
              ...waveguides.map((w) => props.picture.waveguides[w]),
              ...couplers.map((c) => props.picture.couplers[c]),
            ].join('')}
          />
        )}
      </For>
      <g classList={{ outdated: isLighting() }}>
        <For each={scene()?.beams}>
          {({ source, nets, path }) => (
            <path
              class="beam"
              classList={{ idle: nets.length === 0, dimmed: isDimmed(source) }}
              d={path}
              stroke={colourOf(sourceAt(source))}
            />
          )}
        </For>
      </g>
    </>
  );
}

function caption(): string {
  const net = chosenNet();
  if (net) return `Click ports to add or remove sinks of ${net.name}. Click the background when you are done.`;
  if (result())
    return result()?.legal
      ? 'Point at a coupler for its setting. Scroll to zoom.'
      : 'The red marks show where nets conflict.';
  return `Click a port to start a net from it, or a coupler to mark it ${marking()}. Then route.`;
}

function Drawing(props: Given): JSX.Element {
  const [camera, setCamera] = createSignal(WHOLE);
  let grip: { x: number; y: number; from: typeof WHOLE; target: Element; moved: boolean } | undefined;
  const viewBox = (): string => {
    const { zoom, x, y } = camera();
    const [halfX, halfY] = [props.picture.reach.x, props.picture.reach.y].map(
      (reach) => (LABEL_ROOM * reach + 40) / zoom,
    );
    return `${x - halfX} ${y - halfY} ${2 * halfX} ${2 * halfY}`;
  };
  const zoomBy = (factor: number, about: { x: number; y: number } = camera()): void => {
    const { zoom, x, y } = camera();
    const next = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
    setCamera(
      next === 1
        ? WHOLE
        : { zoom: next, x: about.x + ((x - about.x) * zoom) / next, y: about.y + ((y - about.y) * zoom) / next },
    );
  };
  const release = (sharing: boolean): void => {
    const clicked = grip && !grip.moved ? grip.target : undefined;
    grip = undefined;
    if (!clicked) return;
    const { port, coupler } = clicked.closest<SVGElement>('[data-port], [data-coupler]')?.dataset ?? {};
    if (port) clickPort(Number(port), sharing);
    else if (coupler) clickCoupler(Number(coupler));
    else chooseNet(undefined);
  };
  return (
    <>
      <svg
        viewBox={viewBox()}
        aria-label="Mesh"
        style={{ '--detail': Math.max(1, props.picture.reach.x / camera().zoom / 1200) }}
        onWheel={({ currentTarget, clientX, clientY, deltaY }) =>
          zoomBy(
            Math.exp(-deltaY / 400),
            new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse()),
          )
        }
        onPointerDown={({ button, clientX, clientY, target, currentTarget, pointerId }) => {
          if (button !== 0) return;
          grip = { x: clientX, y: clientY, from: camera(), target, moved: false };
          currentTarget.setPointerCapture(pointerId);
        }}
        onPointerMove={({ clientX, clientY, currentTarget }) => {
          if (!grip) return;
          const [dx, dy, scale] = [clientX - grip.x, clientY - grip.y, currentTarget.getScreenCTM()?.a ?? 1];
          grip.moved ||= Math.hypot(dx, dy) > DRAG_PX;
          if (grip.moved) setCamera({ ...grip.from, x: grip.from.x - dx / scale, y: grip.from.y - dy / scale });
        }}
        onPointerUp={({ shiftKey }) => release(shiftKey)}
        onPointerCancel={() => {
          grip = undefined;
        }}
      >
        <path class="guides" d={props.picture.waveguides.join('')} />
        <Couplers picture={props.picture} />
        <Light picture={props.picture} />
        <Ports picture={props.picture} />
      </svg>
      <p class="drawing-caption">{caption()}</p>
      <ZoomButtons subject="mesh" onZoom={zoomBy} onFit={() => setCamera(WHOLE)} />
    </>
  );
}

export function MeshView(): JSX.Element {
  return (
    <div class="drawing mesh-view">
      <Show when={picture()} keyed>
        {(shown) => <Drawing picture={shown} />}
      </Show>
    </div>
  );
}
