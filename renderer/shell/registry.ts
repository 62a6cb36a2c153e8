/** The installed features, which workspace and panels are showing, and the running of commands. */
import { createMemo, createSignal } from 'solid-js';
import type { MenuModel } from '../../engine/workspace/api/contract.ts';
import { type Command, type Feature, MENUS, type Panel } from '../features/feature.ts';
import { reportError } from '../state/notices.ts';
import { documents, onChange, project } from '../state/project.ts';

export const LAYOUT = 'layout';

export const [features, installFeatures] = createSignal<Feature[]>([]);
export const commands = createMemo(() => features().flatMap((feature) => feature.commands ?? []));
export const panels = createMemo(() => features().flatMap((feature) => feature.panels ?? []));
export const marks = createMemo(() => features().flatMap((feature) => feature.mark ?? []));

/** Those, other than the layout, whose document this project holds. */
export const workspaces = createMemo(() =>
  features()
    .flatMap((feature) => feature.workspaces ?? [])
    .filter(({ document }) => documents()[document] !== undefined),
);

const [wanted, showWorkspace] = createSignal<string>();

export { showWorkspace };

/** Undefined for the layout. */
export const workspace = createMemo(() =>
  wanted() === undefined ? workspaces()[0] : workspaces().find(({ id }) => id === wanted()),
);

export const workspaceId = (): string => workspace()?.id ?? LAYOUT;

/** Null where the user has folded a side away. */
const [chosenPanels, setChosenPanels] = createSignal<Partial<Record<Panel['side'], string | null>>>({});

export function panelsOn(side: Panel['side']): Panel[] {
  return panels().filter((panel) => panel.side === side && (panel.workspace ?? LAYOUT) === workspaceId());
}

export function openPanel(side: Panel['side']): Panel | undefined {
  const id = chosenPanels()[side];
  return id === null ? undefined : (panelsOn(side).find((panel) => panel.id === id) ?? panelsOn(side)[0]);
}

export function showPanel(id: string): void {
  const panel = panels().find((each) => each.id === id);
  if (panel) setChosenPanels((chosen) => ({ ...chosen, [panel.side]: id }));
}

export function toggleSide(side: Panel['side']): void {
  setChosenPanels((chosen) => ({ ...chosen, [side]: chosen[side] === null ? undefined : null }));
}

export function isEnabled({ scope = LAYOUT, enabled }: Command): boolean {
  const inScope = scope === 'always' || (project() !== null && (scope === 'project' || scope === workspaceId()));
  return inScope && (enabled?.() ?? true);
}

export function commandNamed(id: string): Command {
  const command = commands().find((each) => each.id === id);
  if (!command) throw new Error(`There is no command named ${id}.`);
  return command;
}

export async function runCommand(id: string): Promise<void> {
  const command = commandNamed(id);
  try {
    if (isEnabled(command)) await command.run();
  } catch (error) {
    reportError(`${command.title.replace('…', '')} failed`, error);
  }
}

/** The commands of a workspace that this project lacks would only ever be grey. */
function belongsInMenus({ scope = LAYOUT }: Command): boolean {
  return ['always', 'project', LAYOUT].includes(scope) || workspaces().some(({ id }) => id === scope);
}

export const menus = createMemo(
  (): MenuModel[] =>
    MENUS.map((label) => {
      const members = commands().filter((command) => command.menu?.[0] === label && belongsInMenus(command));
      const groups = [...new Set(members.map((command) => command.menu?.[1]))].map((group) =>
        members
          .filter((command) => command.menu?.[1] === group)
          .map((command) => ({
            id: command.id,
            label: command.title,
            keys: command.keys?.[0],
            enabled: isEnabled(command),
            checked: command.checked?.(),
          })),
      );
      return { label, groups };
    }),
  [],
  { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
);

onChange(({ cause }) => cause === 'open' && showWorkspace());
