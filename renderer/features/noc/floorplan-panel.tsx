/** Edits the floorplan: its nodes, who sends to whom, the die and the losses. */
import { For, Index, type JSX, Show } from 'solid-js';
import type { Floorplan, FloorplanNode, NetworkLoss } from '../../../engine/formats/floorplan/model.ts';
import { notify } from '../../state/notices.ts';
import { IconButton, Section } from '../../ui/basics.tsx';
import { NumberField, Select, SelectField, TextField } from '../../ui/fields.tsx';
import { capitalised, counted } from '../../ui/format.ts';
import { ICONS } from '../../ui/icons.ts';
import { type LossField, LossFields, WAVEGUIDE_LOSSES } from '../rules/loss-fields.tsx';
import { chooseNode, chosenNode, editFloorplan, editNode, editNodes, network } from './state.ts';

type Given = { floorplan: Floorplan };

const FACINGS = (['east', 'north', 'west', 'south'] as const).map((facing) => [facing, capitalised(facing)] as const);
const SIDES = [
  [undefined, 'Either'],
  ['left', 'Left'],
  ['right', 'Right'],
] as const;
const LOSSES: LossField<keyof NetworkLoss>[] = [
  ...WAVEGUIDE_LOSSES,
  ['dropDb', 'Ring drop', 'dB'],
  ['throughDb', 'Ring passed', 'dB'],
];

/** A copy of the chosen node, or of the last, at the first free place towards the middle of the die. */
function addNode({ nodes, die, nodeSize }: Floorplan): void {
  const model = nodes.find(({ name }) => name === chosenNode()) ?? nodes[nodes.length - 1];
  let number = 0;
  while (nodes.some(({ name }) => name === `${model.kind}${number}`)) number++;
  const step = 3 * nodeSize * (model.centre.x < (die.minX + die.maxX) / 2 ? 1 : -1);
  const centre = { ...model.centre };
  while (
    nodes.some(
      (node) => Math.abs(node.centre.x - centre.x) < 2 * nodeSize && Math.abs(node.centre.y - centre.y) < 2 * nodeSize,
    )
  )
    centre.x += step;
  editNodes('Add node', [...nodes, { ...model, name: `${model.kind}${number}`, centre }]);
  chooseNode(`${model.kind}${number}`);
}

function NodeFields(props: Given & { node: FloorplanNode }): JSX.Element {
  const change = (label: string, part: Partial<FloorplanNode>): void =>
    editNode(label, props.node.name, (node) => {
      const { out, ...rest } = { ...node, ...part };
      return out ? { ...rest, out } : rest;
    });
  const rename = (name: string): void => {
    const [{ nodes, traffic }, old] = [props.floorplan, props.node.name];
    if (name === '' || name.includes(',') || nodes.some((node) => node.name === name || node.kind === name)) {
      notify({
        tone: 'warning',
        title: 'The name was not changed',
        detail: 'Use one that no node or kind has, without commas.',
      });
      return;
    }
    const renamed = (word: string): string => (word === old ? name : word);
    editNodes(
      'Rename node',
      nodes.map((node) => ({ ...node, name: renamed(node.name) })),
      traffic.map(([from, to]) => [renamed(from), renamed(to)]),
    );
    chooseNode(name);
  };
  return (
    <div class="noc-node">
      <TextField label="Name" value={props.node.name} onCommit={rename} />
      <TextField label="Kind" value={props.node.kind} onCommit={(kind) => kind && change('Change kind', { kind })} />
      <For each={['x', 'y'] as const}>
        {(axis) => (
          <NumberField
            label={`Centre ${axis}`}
            unit="µm"
            value={props.node.centre[axis]}
            onCommit={(value) => change('Move node', { centre: { ...props.node.centre, [axis]: value } })}
          />
        )}
      </For>
      <SelectField
        label="Facing"
        value={props.node.facing}
        options={FACINGS}
        onChoose={(facing) => change('Turn node', { facing })}
      />
      <SelectField
        label="Output side"
        value={props.node.out}
        options={SIDES}
        onChoose={(out) => change('Order pins', { out })}
      />
    </div>
  );
}

function Nodes(props: Given): JSX.Element {
  const chosen = (): FloorplanNode | undefined => props.floorplan.nodes.find(({ name }) => name === chosenNode());
  const buttons = (
    <span class="icon-row">
      <IconButton icon={ICONS.plus} label="Add a node" onClick={() => addNode(props.floorplan)} />
      <IconButton
        icon={ICONS.trash}
        label="Remove the node"
        disabled={!chosen() || props.floorplan.nodes.length <= 2}
        onClick={() =>
          editNodes(
            'Remove node',
            props.floorplan.nodes.filter((node) => node !== chosen()),
          )
        }
      />
    </span>
  );
  return (
    <Section title={counted(props.floorplan.nodes.length, 'node')} aside={buttons}>
      <Show when={chosen()} fallback={<p class="note">Click a node on the die to edit it.</p>}>
        {(node) => <NodeFields floorplan={props.floorplan} node={node()} />}
      </Show>
    </Section>
  );
}

function Traffic(props: Given): JSX.Element {
  const words = (): (readonly [string, string])[] => {
    const { nodes } = props.floorplan;
    return [...new Set([...nodes.map(({ kind }) => kind), ...nodes.map(({ name }) => name)])].map((word) => [
      word,
      word,
    ]);
  };
  const set = (traffic: Floorplan['traffic']): void => editFloorplan('Change traffic', { traffic });
  const add = (): void =>
    set([...props.floorplan.traffic, [props.floorplan.nodes[0].name, props.floorplan.nodes[1].name]]);
  return (
    <Section title="Who sends to whom" aside={<IconButton icon={ICONS.plus} label="Add traffic" onClick={add} />}>
      <Index each={props.floorplan.traffic}>
        {(pair, index) => (
          <div class="noc-traffic">
            <Select
              label="Sender"
              value={pair()[0]}
              options={words()}
              onChoose={(from) => set(props.floorplan.traffic.with(index, [from, pair()[1]]))}
            />
            <Select
              label="Receiver"
              value={pair()[1]}
              options={words()}
              onChoose={(to) => set(props.floorplan.traffic.with(index, [pair()[0], to]))}
            />
            <IconButton
              icon={ICONS.close}
              label="Remove traffic"
              onClick={() => set(props.floorplan.traffic.toSpliced(index, 1))}
            />
          </div>
        )}
      </Index>
    </Section>
  );
}

function Settings(props: Given): JSX.Element {
  const die = (): Floorplan['die'] => props.floorplan.die;
  const laser = (): Floorplan['laser'] => props.floorplan.laser;
  return (
    <>
      <Section title="Die">
        <NumberField
          label="Width"
          unit="µm"
          min={1}
          value={die().maxX - die().minX}
          onCommit={(width) => editFloorplan('Resize die', { die: { ...die(), maxX: die().minX + width } })}
        />
        <NumberField
          label="Height"
          unit="µm"
          min={1}
          value={die().maxY - die().minY}
          onCommit={(height) => editFloorplan('Resize die', { die: { ...die(), maxY: die().minY + height } })}
        />
        <NumberField
          label="Node size"
          unit="µm"
          min={1}
          value={props.floorplan.nodeSize}
          onCommit={(nodeSize) => editFloorplan('Resize nodes', { nodeSize })}
        />
        <NumberField
          label="Pin pitch"
          unit="µm"
          min={0}
          value={props.floorplan.pinPitch}
          onCommit={(pinPitch) => editFloorplan('Change pin pitch', { pinPitch })}
        />
      </Section>
      <Section title="Loss">
        <LossFields
          fields={LOSSES}
          loss={props.floorplan.loss}
          onCommit={(loss) => editFloorplan('Change losses', { loss })}
        />
      </Section>
      <Section title="Laser">
        <NumberField
          label="Sensitivity"
          unit="dBm"
          min={-100}
          max={30}
          value={laser().sensitivityDbm}
          onCommit={(sensitivityDbm) => editFloorplan('Change laser', { laser: { ...laser(), sensitivityDbm } })}
        />
        <NumberField
          label="Efficiency"
          unit="%"
          min={0.01}
          max={100}
          value={100 * laser().efficiency}
          onCommit={(percent) => editFloorplan('Change laser', { laser: { ...laser(), efficiency: percent / 100 } })}
        />
      </Section>
    </>
  );
}

export function FloorplanPanel(): JSX.Element {
  return (
    <Show when={network()}>
      {(shown) => (
        <>
          <Nodes floorplan={shown().floorplan} />
          <Traffic floorplan={shown().floorplan} />
          <Settings floorplan={shown().floorplan} />
        </>
      )}
    </Show>
  );
}
