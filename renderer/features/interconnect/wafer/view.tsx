/** Demand, allocation and the schedule of one period, as heat maps that light the same pair. */
import { createMemo, createSignal, For, type JSX, Show } from 'solid-js';
import type { WaferPlan } from '../../../../engine/wafer/model.ts';
import { heat } from '../../../canvas/colours.ts';
import { Empty } from '../../../ui/basics.tsx';
import { counted, plain } from '../../../ui/format.ts';
import { ICONS } from '../../../ui/icons.ts';
import { Cells, heatUpTo, largest, Ramp } from '../heat-map.tsx';
import { isCurrent, period, plan, trouble } from './state.ts';

const MOST_LABELS = 16;

interface Pointed {
  from: number;
  /** -1 at an idle channel. */
  to: number;
  channel?: number;
}

function Labels(props: { names: string[]; class: string }): JSX.Element {
  const every = (): number => Math.ceil(props.names.length / MOST_LABELS);
  return (
    <div class={props.class} classList={{ each: every() === 1 }} aria-hidden="true">
      <For each={props.names.filter((_, index) => index % every() === 0)}>
        {(name, index) => (
          <span style={{ flex: Math.min(every(), props.names.length - index() * every()) }}>{name}</span>
        )}
      </For>
    </div>
  );
}

function Maps(props: { plan: WaferPlan }): JSX.Element {
  const [pointed, point] = createSignal<Pointed>();
  const chips = (): string[] => props.plan.chips;
  const demand = createMemo(() => props.plan.periods[period()].demand);
  const schedule = createMemo(() => props.plan.schedules[props.plan.periods[period()].schedule]);
  const most = createMemo(() => Math.max(largest(demand()), largest(schedule().allocation)));
  const destinations = createMemo(() => {
    const { switches, wavelengths } = props.plan.options;
    const { matchings } = schedule();
    return chips().map((_, from) =>
      Array.from({ length: switches * wavelengths }, (_, channel) => matchings[channel]?.[from] ?? -1),
    );
  });
  const pair = (): Pointed | undefined =>
    demand()[pointed()?.from ?? -1]?.[pointed()?.to ?? -1] === undefined ? undefined : pointed();
  const litDestination = createMemo(() => pair()?.to);
  const byDestination = createMemo(() => {
    const [lit, last] = [litDestination(), chips().length - 1];
    return (to: number): [number, number] => [heat(to / last), to < 0 ? 0 : lit === undefined || lit === to ? 1 : 0.15];
  });
  const share = (count: number): string => `${(100 * count) / chips().length}%`;
  const caption = (): string => {
    const at = pair();
    if (!at) return 'Point at a cell. Rows are sources.';
    const { wavelengths } = props.plan.options;
    const where =
      at.channel === undefined
        ? ''
        : `Switch ${Math.floor(at.channel / wavelengths) + 1}, λ${(at.channel % wavelengths) + 1}: `;
    return `${where}${chips()[at.from]} → ${chips()[at.to]} asks for ${counted(demand()[at.from][at.to], 'channel')} and has ${schedule().allocation[at.from][at.to]}`;
  };
  const matrix = (title: string, rows: () => number[][]): JSX.Element => (
    <figure>
      <figcaption>
        <strong>{title}</strong> <span class="quiet">channels</span>
      </figcaption>
      <Labels names={chips()} class="wdm-rows" />
      <Cells
        label={title}
        rows={rows()}
        colour={heatUpTo(most())}
        onPoint={(cell) => point(cell && { from: cell.row, to: cell.column })}
      >
        <Show when={pair()}>
          {(at) => <i style={{ left: share(at().to), top: share(at().from), width: share(1), height: share(1) }} />}
        </Show>
      </Cells>
      <Labels names={chips()} class="wdm-columns" />
      <Ramp low="0" middle={plain(most() / 4, 1)} high={String(most())} />
    </figure>
  );
  return (
    <div class="wdm-wafer" classList={{ outdated: !isCurrent() }}>
      <p data-testid="wafer-caption">{caption()}</p>
      {matrix('Demand', demand)}
      {matrix('Allocation', () => schedule().allocation)}
      <figure class="schedule">
        <figcaption>
          <strong>Schedule</strong> <span class="quiet">each source’s destination, by switch and wavelength</span>
        </figcaption>
        <Labels names={chips()} class="wdm-rows" />
        <Cells
          label="Schedule"
          rows={destinations()}
          colour={byDestination()}
          onPoint={(cell) =>
            point(cell && { from: cell.row, to: destinations()[cell.row][cell.column], channel: cell.column })
          }
        >
          <Show when={pair()}>{(at) => <i style={{ top: share(at().from), height: share(1) }} />}</Show>
        </Cells>
        <Labels
          names={Array.from({ length: props.plan.options.switches }, (_, index) => `S${index + 1}`)}
          class="wdm-columns"
        />
        <Ramp low={`to ${chips()[0]}`} high={`to ${chips().at(-1)}`} />
      </figure>
    </div>
  );
}

export function WaferView(): JSX.Element {
  const waiting = (): JSX.Element => (
    <div class="wdm-waiting">
      <Show when={trouble()}>
        {(text) => <Empty icon={ICONS.warning} title="This wafer cannot be planned" text={text()} />}
      </Show>
    </div>
  );
  return (
    <Show when={plan()} fallback={waiting()} keyed>
      {(made) => <Maps plan={made} />}
    </Show>
  );
}
