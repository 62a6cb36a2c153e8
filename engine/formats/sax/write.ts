/**
 * Writes a netlist that SAX simulates. A route becomes SAX's own `straight`, `crossing_ideal` and `attenuator`
 * models, which together lose what our loss model says. Devices keep their component's name.
 */
import { analyseLoss } from '../../analysis/loss.ts';
import { DEFAULT_GROUP_INDEX } from '../../design/cross-sections.ts';
import type { Crossing, Layout } from '../../design/layout.ts';
import type { Design, Macro, PinRef } from '../../design/model.ts';
import { distanceAlong } from '../../geometry/along.ts';
import { type Curve, curveLength, sampleCurve } from '../../geometry/curve.ts';

type Settings = Record<string, number>;

interface Instance {
  component: string;
  settings: Settings;
  info: Record<string, unknown>;
}

/** Where each of a crossing's two nets enters it and leaves it. */
const CROSSING_PORTS = [
  ['o1', 'o3'],
  ['o2', 'o4'],
];

/** Python's, and the one name that SAX keeps for itself. */
const KEYWORDS =
  /^(?:False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|wl)$/;

const tidy = (value: number): number => Number(value.toFixed(9));

/** SAX takes only Python's identifiers. */
function identifier(text: string): string {
  return KEYWORDS.test(text) ? `${text}_` : text.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');
}

function uniqueNames(): (wanted: string) => string {
  const taken = new Set<string>(['__proto__']);
  return (wanted) => {
    let name = identifier(wanted);
    for (let copy = 2; taken.has(name); copy++) name = `${identifier(wanted)}_${copy}`;
    taken.add(name);
    return name;
  };
}

function deviceInstance(name: string, { cell, lossDb, name: macro, extra }: Macro): Instance {
  const info = { device: name, macro };
  // That name is the routes' model, which takes its loss by length.
  if (cell?.kind === 'straight') {
    const length = cell.parameters.length;
    return { component: 'straight', settings: { length, loss_dB_cm: tidy((lossDb * 1e4) / length) }, info };
  }
  const named = cell && !cell.artwork ? cell.kind : typeof extra?.component === 'string' ? extra.component : macro;
  return { component: identifier(named), settings: { loss_dB: lossDb }, info: { ...info, ...cell?.parameters } };
}

function crossingsAlong(curve: Curve, crossings: Crossing[]): { crossing: Crossing; along: number }[] {
  const stations = crossings.length > 0 ? sampleCurve(curve) : [];
  return crossings
    .map((crossing) => ({ crossing, along: distanceAlong(stations, crossing) }))
    .sort((a, b) => a.along - b.along);
}

/** The design's own ports; or else every free pin, and the far side of each device that has but one pin. */
function outerPorts(design: Design, macroOf: Map<string, Macro>, portOf: (pin: PinRef) => string): [string, string][] {
  const claim = uniqueNames();
  const own = (design.ports ?? []).filter(({ device }) => macroOf.has(device));
  if (own.length > 0) return own.map((port) => [claim(port.name), portOf(port)]);
  const used = new Set(design.nets.flatMap(({ from, to }) => [portOf(from), portOf(to)]));
  return [...macroOf].flatMap(([device, { pins }]) => {
    const ports = pins
      .map(({ name: pin }): [string, string] => [`${device}_${pin}`, portOf({ device, pin })])
      .filter(([, port]) => !used.has(port));
    if (pins.length === 1) ports.push([device, portOf({ device, pin: pins[0].name === 'o2' ? 'o1' : 'o2' })]);
    return ports.map(([name, port]): [string, string] => [claim(name), port]);
  });
}

/** A net without a route is left open. */
export function writeSaxNetlist(design: Design, layout: Layout): string {
  const claim = uniqueNames();
  const macros = new Map(design.macros.map((macro) => [macro.name, macro]));
  const macroOf = new Map<string, Macro>();
  const instances: Record<string, Instance> = {};
  const add = (wanted: string, instance: Instance): string => {
    const name = claim(wanted);
    instances[name] = instance;
    return name;
  };
  const deviceNames = new Map<string, string>();
  for (const device of design.devices) {
    const macro = macros.get(device.macro);
    if (!macro?.pins.length) continue;
    macroOf.set(device.name, macro);
    deviceNames.set(device.name, add(device.name, deviceInstance(device.name, macro)));
  }
  const portOf = ({ device, pin }: PinRef): string => `${deviceNames.get(device)},${identifier(pin)}`;
  const crossingNames = new Map<Crossing, string>();
  const crossingsOf = new Map(design.nets.map((net): [string, Crossing[]] => [net.name, []]));
  for (const [index, crossing] of layout.crossings.entries()) {
    const instance = { component: 'crossing_ideal', settings: {}, info: { nets: crossing.nets } };
    crossingNames.set(crossing, add(`crossing_${index + 1}`, instance));
    for (const net of crossing.nets) crossingsOf.get(net)?.push(crossing);
  }

  const curves = new Map(layout.routes.map((route) => [route.net, route.curve]));
  const measured = analyseLoss(design, layout, { paths: 1 }).nets;
  const connections: Record<string, string> = {};
  const guide = { loss_dB_cm: design.loss.propagationDbPerCm, ng: design.groupIndex ?? DEFAULT_GROUP_INDEX };
  for (const [index, net] of design.nets.entries()) {
    const curve = curves.get(net.name);
    if (!curve) continue;
    const { lengthUm, crossings, turningDeg, lossDb } = measured[index];
    let open = portOf(net.from);
    const pass = (instance: string, [into, out]: string[] = ['o1', 'o2']): void => {
      connections[open] = `${instance},${into}`;
      open = `${instance},${out}`;
    };
    let reached = 0;
    const runTo = (along: number): void => {
      const settings = { length: tidy(along - reached), ...guide };
      pass(add(`${net.name}_wg`, { component: 'straight', settings, info: { net: net.name } }));
      reached = along;
    };
    for (const { crossing, along } of crossingsAlong(curve, crossingsOf.get(net.name) ?? [])) {
      runTo(along);
      pass(crossingNames.get(crossing) ?? '', CROSSING_PORTS[crossing.nets.indexOf(net.name)]);
    }
    if (curve.segments.length > 0) {
      runTo(curveLength(curve));
      const loss = tidy(lossDb - (lengthUm * guide.loss_dB_cm) / 1e4);
      const info = { net: net.name, length: tidy(lengthUm), crossings, turning: tidy(turningDeg) };
      pass(add(`${net.name}_loss`, { component: 'attenuator', settings: { loss }, info }));
    }
    connections[open] = portOf(net.to);
  }
  const ports = Object.fromEntries(outerPorts(design, macroOf, portOf));
  return `${JSON.stringify({ instances, connections, ports }, null, 1)}\n`;
}
