/** What a plan takes, part by part, and how it stands against its baseline and its bound. */
import { For, type JSX, Show } from 'solid-js';
import type { Plan } from '../../../../engine/interconnect/model.ts';
import type { Scene } from '../../../../engine/interconnect/scene.ts';
import { runCommand } from '../../../shell/registry.ts';
import { Button, Empty, Facts, Section } from '../../../ui/basics.tsx';
import { decibels } from '../../../ui/format.ts';
import { ICONS } from '../../../ui/icons.ts';
import { isOutdated, METHOD_TITLES, plan, scene, stored } from './state.ts';

type Fact = [label: string, value: string];

const figure = (value: number): string =>
  value.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const milliwatts = (powerMw: number): string => `${figure(powerMw)} mW`;

function standing(made: Plan): Fact[] {
  const { method, power, baselineMw, search } = made;
  const facts: Fact[] = [];
  if ('copperOnlyMw' in made) facts.push(['All copper', milliwatts(made.copperOnlyMw)]);
  if (method === 'glow' || method === 'operon') {
    facts.push(
      [METHOD_TITLES[method === 'glow' ? 'cat' : 'all-optical'], milliwatts(baselineMw)],
      ['Saved', `${figure(baselineMw > power.totalMw ? 100 * (1 - power.totalMw / baselineMw) : 0)}%`],
    );
  }
  if (search) facts.push(['Gap to optimal', search.optimal ? 'none' : `at most ${figure(100 * search.gap)}%`]);
  return facts;
}

function extent(made: Plan, { opticalLinks, copperLinks }: Scene): Fact[] {
  const own: Fact[] =
    'trunks' in made
      ? [
          ['Trunks', String(made.trunks.length)],
          ['Channels', String(made.channels.length)],
        ]
      : [
          ['Hyper nets', String(made.hyperNets.length)],
          ['Waveguides', `${made.waveguides.length}, from ${made.placedWaveguides}`],
        ];
  return [
    ['Links by light', `${opticalLinks} of ${opticalLinks + copperLinks}`],
    ...own,
    ['Worst loss', decibels(made.worstLossDb)],
  ];
}

function Report(props: { plan: Plan; scene: Scene }): JSX.Element {
  const faults = (): string[] => stored()?.made?.faults ?? [];
  const parts = (counted: boolean): Scene['breakdown'] =>
    props.scene.breakdown.filter((part) => part.counted === counted);
  const most = (): number => Math.max(1e-12, ...parts(true).map(({ powerMw }) => powerMw));
  return (
    <div classList={{ outdated: isOutdated() }}>
      <Section
        title={'trunks' in props.plan ? 'Laser power' : 'Power'}
        aside={
          <span data-testid="interconnect-verdict">{`${METHOD_TITLES[props.plan.method]}, ${faults().length ? 'not legal' : 'verified'}`}</span>
        }
      >
        <div class="headline" data-testid="interconnect-power">
          {figure(props.plan.power.totalMw)} <small>mW</small>
        </div>
        <Facts facts={standing(props.plan)} />
        <For each={faults().slice(0, 5)}>{(fault) => <p class="note">{fault}</p>}</For>
      </Section>
      <Section title="Breakdown" aside="mW">
        <div class="wdm-bars">
          <For each={parts(true)}>
            {({ label, powerMw }) => (
              <>
                <span>{label}</span>
                <i style={{ width: `${(100 * powerMw) / most()}%` }} />
                <b>{figure(powerMw)}</b>
              </>
            )}
          </For>
        </div>
      </Section>
      <Show when={parts(false).length > 0}>
        <Section title="Electrical" aside="not in the total">
          <Facts facts={parts(false).map(({ label, powerMw }) => [label, milliwatts(powerMw)])} />
        </Section>
      </Show>
      <Section title="Optics">
        <Facts facts={extent(props.plan, props.scene)} />
        <div>
          <Button
            icon={ICONS.route}
            disabled={props.scene.opticalLinks === 0}
            onClick={() => runCommand('interconnect.lay-out')}
          >
            Lay out and route
          </Button>
        </div>
      </Section>
    </div>
  );
}

export function PowerPanel(): JSX.Element {
  const both = (): { plan: Plan; scene: Scene } | undefined => {
    const [made, shapes] = [plan(), scene()];
    return made && shapes && { plan: made, scene: shapes };
  };
  return (
    <Show
      when={both()}
      keyed
      fallback={<Empty icon={ICONS.loss} title="No plan yet" text="Plan to see where the power goes." />}
    >
      {(shown) => <Report {...shown} />}
    </Show>
  );
}
