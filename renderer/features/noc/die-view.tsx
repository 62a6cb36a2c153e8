/** The die: nodes to drag, the routed network, and one signal in the colour of its wavelength. */
import { createMemo, createSignal, Index, type JSX, onCleanup, onMount, Show } from 'solid-js';
import type { Floorplan, FloorplanNode } from '../../../engine/formats/floorplan/model.ts';
import { flattenCurve } from '../../../engine/geometry/curve.ts';
import type { Point } from '../../../engine/geometry/primitives.ts';
import { css } from '../../canvas/colours.ts';
import { design, layout } from '../../state/project.ts';
import { scene } from '../../state/view.ts';
import { decibels } from '../../ui/format.ts';
import { ZoomButtons } from '../../ui/zoom-buttons.tsx';
import { chooseNode, chosenNode, editNode, isOutdated, litSignal, network, pin, wavelengthColour } from './state.ts';

const MARGIN_PX = 44;
const LEAST_NODE_PX = 16;
const SNAP_UM = 10;
const MOST_ZOOM = 400;
const TURNS_DEG = { east: 0, north: -90, west: 180, south: 90 };
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

const HOME = { zoom: 1, x: 0, y: 0 };

function onDie({ die, nodeSize }: Floorplan, { x, y }: Point): Point {
  const within = (value: number, min: number, max: number): number =>
    Math.min(max - nodeSize / 2, Math.max(min + nodeSize / 2, SNAP_UM * Math.round(value / SNAP_UM)));
  return { x: within(x, die.minX, die.maxX), y: within(y, die.minY, die.maxY) };
}

/** Follows the pointer, in pixels from where it went down, until it is let go. */
function follow(start: PointerEvent, move: (dx: number, dy: number) => void, end: (kept: boolean) => void): void {
  if (start.button !== 0) return;
  const over = new AbortController();
  const finish = (kept: boolean): void => {
    over.abort();
    end(kept);
  };
  window.addEventListener(
    'pointermove',
    (event) => move(event.clientX - start.clientX, event.clientY - start.clientY),
    over,
  );
  window.addEventListener('pointerup', () => finish(true), over);
  window.addEventListener('pointercancel', () => finish(false), over);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && finish(false), over);
}

function Network(props: { umPerPx: number }): JSX.Element {
  const lines = createMemo(
    () =>
      new Map(
        layout().routes.map(({ net, curve }) => {
          const points = flattenCurve(curve, 0.1).map((value, i) => (i % 2 === 0 ? value : -value).toFixed(1));
          return [net, `M${points.join(' ')}`];
        }),
      ),
  );
  const switches = createMemo(() =>
    design()
      .devices.filter(({ status }) => status !== 'FIXED')
      .flatMap(({ name }) => scene().devices.get(name)?.box ?? [])
      .map(({ minX, minY, maxX, maxY }) => `M${minX} ${-minY}H${maxX}V${-maxY}H${minX}z`)
      .join(''),
  );
  return (
    <g classList={{ outdated: isOutdated() }}>
      <g classList={{ dimmed: !!litSignal() }}>
        <path class="guides" d={[...lines().values()].join('')} stroke-width={props.umPerPx} />
        <path class="switches" d={switches()} stroke-width={1.5 * props.umPerPx} />
      </g>
      <Show when={litSignal()}>
        {(signal) => (
          <path
            class="lit"
            data-testid="lit-signal"
            d={signal()
              .nets.map((net, i) => (lines().get(net) ?? '').replace('M', i === 0 ? 'M' : 'L'))
              .join('')}
            stroke={css(wavelengthColour(signal().wavelength))}
            stroke-width={3 * props.umPerPx}
          />
        )}
      </Show>
    </g>
  );
}

function Die(props: { floorplan: Floorplan }): JSX.Element {
  let frame: HTMLDivElement | undefined;
  const [size, setSize] = createSignal({ width: 800, height: 600 });
  const [camera, setCamera] = createSignal(HOME);
  const [dragged, setDragged] = createSignal<{ name: string; centre: Point }>();
  onMount(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (frame) observer.observe(frame);
    onCleanup(() => observer.disconnect());
  });
  const die = (): { x: number; y: number; width: number; height: number } => {
    const { minX, minY, maxX, maxY } = props.floorplan.die;
    return { x: minX, y: -maxY, width: maxX - minX, height: maxY - minY };
  };
  const room = (px: number): number => Math.max(50, px - 2 * MARGIN_PX);
  const umPerPx = createMemo(
    () => Math.max(die().width / room(size().width), die().height / room(size().height)) / camera().zoom,
  );
  const viewBox = (): string => {
    const [width, height] = [size().width * umPerPx(), size().height * umPerPx()];
    return `${die().x + (die().width - width) / 2 + camera().x} ${die().y + (die().height - height) / 2 + camera().y} ${width} ${height}`;
  };
  const kinds = createMemo(() => [...new Set(props.floorplan.nodes.map(({ kind }) => kind))]);

  /** About a point given in pixels from the middle. */
  const zoomBy = (factor: number, dx: number = 0, dy: number = 0): void => {
    const { zoom, x, y } = camera();
    const next = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
    const shift = umPerPx() * (1 - zoom / next);
    setCamera(next === 1 ? HOME : { zoom: next, x: x + dx * shift, y: y + dy * shift });
  };
  const wheel = (event: WheelEvent): void => {
    const box = frame?.getBoundingClientRect();
    if (box)
      zoomBy(
        Math.exp(-event.deltaY / 400),
        event.clientX - box.x - box.width / 2,
        event.clientY - box.y - box.height / 2,
      );
  };
  const pan = (event: PointerEvent): void => {
    const from = camera();
    const move = (dx: number, dy: number): unknown =>
      setCamera({ ...from, x: from.x - dx * umPerPx(), y: from.y - dy * umPerPx() });
    follow(event, move, () => camera() === from && [chooseNode(undefined), pin(undefined)]);
  };
  const moveNode = (name: string, centre: Point): void => editNode('Move node', name, (node) => ({ ...node, centre }));
  const drag = (event: PointerEvent, { name, centre }: FloorplanNode): void => {
    event.stopPropagation();
    chooseNode(name);
    const move = (dx: number, dy: number): unknown =>
      (dragged() || Math.hypot(dx, dy) > 3) &&
      setDragged({
        name,
        centre: onDie(props.floorplan, { x: centre.x + dx * umPerPx(), y: centre.y - dy * umPerPx() }),
      });
    follow(event, move, (kept) => {
      const to = dragged();
      if (kept && to) moveNode(name, to.centre);
      setDragged(undefined);
    });
  };
  const nudge = (event: KeyboardEvent, { name, centre }: FloorplanNode): void => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    const [{ x, y }, stepUm] = [ARROWS[event.key], SNAP_UM * (event.shiftKey ? 1 : 10)];
    moveNode(name, onDie(props.floorplan, { x: centre.x + x * stepUm, y: centre.y + y * stepUm }));
  };

  const nodeMark = (node: () => FloorplanNode): JSX.Element => {
    const at = (): Point => (dragged()?.name === node().name ? dragged() : undefined)?.centre ?? node().centre;
    const half = (): number => Math.max(LEAST_NODE_PX, props.floorplan.nodeSize / umPerPx()) / 2;
    const lit = (): string | undefined => {
      const signal = litSignal();
      return signal && [signal.from.device, signal.to.device].includes(node().name)
        ? css(wavelengthColour(signal.wavelength))
        : undefined;
    };
    return (
      // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
      <g
        class={`node kind-${kinds().indexOf(node().kind) % 4}`}
        role="button"
        tabindex="0"
        aria-label={`Node ${node().name}`}
        aria-pressed={chosenNode() === node().name}
        style={{ color: lit() }}
        transform={`translate(${at().x} ${-at().y}) scale(${umPerPx()})`}
        onPointerDown={(event) => drag(event, node())}
        onFocus={() => chooseNode(node().name)}
        onKeyDown={(event) => nudge(event, node())}
      >
        <rect x={-half()} y={-half()} width={2 * half()} height={2 * half()} rx="2" />
        <path d={`M${half() - 8} -4l5 4-5 4z`} transform={`rotate(${TURNS_DEG[node().facing]})`} />
        <text y={node().facing === 'south' ? -half() - 7 : half() + 14}>{node().name}</text>
      </g>
    );
  };
  const caption = (): string => {
    const signal = litSignal();
    if (!network()?.made) return 'Drag the nodes, choose a topology, then optimise.';
    if (isOutdated()) return 'The floorplan has changed. Optimise again.';
    if (!signal) return 'Point at the loss matrix to light a signal. Scroll to zoom.';
    return `${signal.from.device} → ${signal.to.device} on λ${signal.wavelength}: ${decibels(signal.lossDb)}`;
  };
  return (
    <div class="drawing noc-die" ref={frame}>
      <svg viewBox={viewBox()} aria-label="Floorplan" onWheel={wheel} onPointerDown={pan}>
        <rect class="die" {...die()} stroke-width={umPerPx()} />
        <Network umPerPx={umPerPx()} />
        <Index each={props.floorplan.nodes}>{nodeMark}</Index>
      </svg>
      <p class="drawing-caption">{caption()}</p>
      <ZoomButtons subject="die" onZoom={zoomBy} onFit={() => setCamera(HOME)} />
    </div>
  );
}

export function DieView(): JSX.Element {
  return <Show when={network()}>{(shown) => <Die floorplan={shown().floorplan} />}</Show>;
}
