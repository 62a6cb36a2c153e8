/** The die: trunks, copper and converters over the temperature or a power map. */
import { createMemo, createSignal, For, type JSX, onCleanup, onMount, Show } from 'solid-js';
import type { Chip } from '../../../../engine/formats/nets/model.ts';
import type { Point } from '../../../../engine/geometry/primitives.ts';
import type { Line } from '../../../../engine/interconnect/model.ts';
import type { Scene } from '../../../../engine/interconnect/scene.ts';
import { Segmented } from '../../../ui/fields.tsx';
import { counted, plain } from '../../../ui/format.ts';
import { ZoomButtons } from '../../../ui/zoom-buttons.tsx';
import { Cells, largest } from '../heat-map.tsx';
import { backdrop, chip, isOutdated, lightNets, litNets, scene, setBackdrop } from './state.ts';

const MARGIN_PX = { x: 20, y: 56 };
const MOST_ZOOM = 60;
const HOME = { zoom: 1, x: 0, y: 0 };
const TINTS = { temperature: 0xf2602f, optical: 0x22b2b0, electrical: 0xe8489a };
const KEYS = [
  ['Waveguide', 'core'],
  ['Copper', 'warning'],
  ['Modulator', 'good'],
  ['Detector', 'crossing'],
  ['Pin', 'device'],
];

const dots = (points: Point[]): string => points.map(({ x, y }) => `M${x} ${-y}h0`).join('');
const straight = ({ from, to }: Line): string => `M${from.x} ${-from.y}L${to.x} ${-to.y}`;

function Wiring(props: { chip: Chip; scene?: Scene; only?: number[] }): JSX.Element {
  const wanted = createMemo(() => props.only && new Set(props.only));
  const shown = <Shape extends { nets: number[] }>(shapes: Shape[] = []): Shape[] => {
    const nets = wanted();
    return nets ? shapes.filter((shape) => shape.nets.some((net) => nets.has(net))) : shapes;
  };
  const pins = (): Point[] =>
    (props.only?.map((net) => props.chip.nets[net]) ?? props.chip.nets).flatMap((net) => net?.pins ?? []);
  return (
    <g classList={{ dense: !props.only && (props.scene?.detectors.length ?? props.chip.nets.length) > 300 }}>
      <path
        class="copper"
        d={shown(props.scene?.copper)
          .map(({ from, to }) => `M${from.x} ${-from.y}H${to.x}V${-to.y}`)
          .join('')}
      />
      <For each={shown(props.scene?.guides)}>
        {(guide) => (
          <path class="guide" d={straight(guide)} stroke-width={0.8 + (2 * guide.load) / props.chip.figures.channels} />
        )}
      </For>
      <path class="pins" d={dots(pins())} />
      <path class="modulators" d={dots(shown(props.scene?.modulators))} />
      <path class="detectors" d={dots(shown(props.scene?.detectors))} />
    </g>
  );
}

/** The nets of the pin or converter within reach of a point, or else of the nearest waveguide. */
function netsAt({ nets }: Chip, shapes: Scene | undefined, at: Point, reachUm: number): number[] | undefined {
  const away = ({ x, y }: Point): number => Math.hypot(x - at.x, y - at.y);
  const awayFromLine = ({ from, to }: Line): number => {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const share = Math.max(0, Math.min(1, ((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy)));
    return away({ x: from.x + share * dx, y: from.y + share * dy });
  };
  const nearest = <Shape extends { nets: number[] }>(
    all: Shape[],
    gap: (shape: Shape) => number,
  ): number[] | undefined => all.filter((shape) => gap(shape) <= reachUm).sort((a, b) => gap(a) - gap(b))[0]?.nets;
  const pins = nets.flatMap((net, index) => net.pins.map((pin) => ({ ...pin, nets: [index] })));
  return (
    nearest([...(shapes?.modulators ?? []), ...(shapes?.detectors ?? []), ...pins], away) ??
    nearest(shapes?.guides ?? [], awayFromLine)
  );
}

function Die(props: { chip: Chip }): JSX.Element {
  let frame: HTMLDivElement | undefined;
  const [size, setSize] = createSignal({ width: 800, height: 600 });
  const [camera, setCamera] = createSignal(HOME);
  onMount(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (frame) observer.observe(frame);
    onCleanup(() => observer.disconnect());
  });
  const width = (): number => props.chip.die.maxX - props.chip.die.minX;
  const height = (): number => props.chip.die.maxY - props.chip.die.minY;
  const pxPerUm = createMemo(
    () =>
      camera().zoom *
      Math.min(
        Math.max(50, size().width - 2 * MARGIN_PX.x) / width(),
        Math.max(50, size().height - 2 * MARGIN_PX.y) / height(),
      ),
  );
  /** Of the die's upper left, in pixels. */
  const corner = createMemo(() => ({
    x: (size().width - width() * pxPerUm()) / 2 + camera().x,
    y: (size().height - height() * pxPerUm()) / 2 + camera().y,
  }));
  const zoomBy = (factor: number, dx: number = 0, dy: number = 0): void => {
    const { zoom, x, y } = camera();
    const next = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
    setCamera(next === 1 ? HOME : { zoom: next, x: dx + ((x - dx) * next) / zoom, y: dy + ((y - dy) * next) / zoom });
  };
  let movedPx = 0;
  const drag = ({ buttons, movementX, movementY }: PointerEvent): void => {
    if (buttons !== 1) return;
    movedPx += Math.hypot(movementX, movementY);
    setCamera(({ zoom, x, y }) => ({ zoom, x: x + movementX, y: y + movementY }));
  };
  const release = ({ offsetX, offsetY }: PointerEvent): void => {
    const at = {
      x: props.chip.die.minX + (offsetX - corner().x) / pxPerUm(),
      y: props.chip.die.maxY - (offsetY - corner().y) / pxPerUm(),
    };
    if (movedPx < 4) lightNets(netsAt(props.chip, scene(), at, 7 / pxPerUm()));
    movedPx = 0;
  };

  const map = createMemo(() => {
    const kind = backdrop();
    const rows = (kind === 'temperature' ? props.chip.temperature?.rows : scene()?.maps[kind]) ?? [[0]];
    const [low, high] = [-largest(rows.map((row) => row.map((value) => -value))), largest(rows)];
    const colour = (value: number): [number, number] => [TINTS[kind], (0.7 * (value - low)) / (high - low || 1)];
    const range = `${plain(low, 1)} to ${plain(high, 1)} ${kind === 'temperature' ? '°C' : 'mW a cell'}`;
    return { rows, colour, range: high > low ? range : '', tint: `#${TINTS[kind].toString(16)}` };
  });
  const blocked = (): string =>
    scene()
      ?.blockages.map(({ minX, minY, maxX, maxY }) => `M${minX} ${-minY}H${maxX}V${-maxY}H${minX}z`)
      .join('') ?? '';
  const caption = (): string => {
    const nets = litNets();
    if (nets)
      return `${counted(nets.length, 'net')}: ${nets
        .slice(0, 4)
        .map((net) => props.chip.nets[net]?.name)
        .join(', ')}${nets.length > 4 ? ', …' : ''}`;
    if (!scene()) return 'Choose a method, then plan.';
    return isOutdated() ? 'Settings have changed. Plan again.' : 'Click a pin or a waveguide.';
  };
  return (
    <div class="drawing wdm-die" ref={frame}>
      <Cells
        label="Map"
        rows={map().rows}
        colour={map().colour}
        style={{
          left: `${corner().x}px`,
          top: `${corner().y}px`,
          width: `${width() * pxPerUm()}px`,
          height: `${height() * pxPerUm()}px`,
        }}
      />
      <svg
        aria-label="Interconnect"
        onWheel={({ deltaY, offsetX, offsetY }) =>
          zoomBy(Math.exp(-deltaY / 400), offsetX - size().width / 2, offsetY - size().height / 2)
        }
        onPointerMove={drag}
        onPointerUp={release}
      >
        <pattern
          id="wdm-hatch"
          width="6"
          height="6"
          patternUnits="userSpaceOnUse"
          patternTransform={`scale(${1 / pxPerUm()})`}
        >
          <path class="hatch" d="M0 6L6 0" />
        </pattern>
        <g
          classList={{ outdated: !!scene() && isOutdated() }}
          transform={`translate(${corner().x} ${corner().y}) scale(${pxPerUm()}) translate(${-props.chip.die.minX} ${props.chip.die.maxY})`}
        >
          <path d={blocked()} fill="url(#wdm-hatch)" />
          <g opacity={litNets() ? 0.15 : 1}>
            <Wiring chip={props.chip} scene={scene()} />
          </g>
          <Show when={litNets()}>{(nets) => <Wiring chip={props.chip} scene={scene()} only={nets()} />}</Show>
        </g>
      </svg>
      <header>
        <Segmented
          label="Map"
          value={backdrop()}
          options={
            [
              ['temperature', 'Temperature'],
              ['optical', 'Optical power'],
              ['electrical', 'Electrical power'],
            ] as const
          }
          onChoose={setBackdrop}
        />
        <p class="clip" data-testid="interconnect-caption">
          {caption()}
        </p>
      </header>
      <footer>
        <div>
          <For each={KEYS}>
            {([name, colour]) => (
              <span class="key" style={{ '--cause': `var(--${colour})` }}>
                {name}
              </span>
            )}
          </For>
          <Show when={map().range}>
            <span class="key" style={{ '--cause': map().tint }}>
              {map().range}
              {blocked() && backdrop() === 'temperature' ? ', hatched if too hot' : ''}
            </span>
          </Show>
        </div>
      </footer>
      <ZoomButtons subject="die" onZoom={zoomBy} onFit={() => setCamera(HOME)} />
    </div>
  );
}

export function ChipView(): JSX.Element {
  return <Show when={chip()}>{(shown) => <Die chip={shown()} />}</Show>;
}
