/** What a feature may add to the app. A feature is a folder here that exports one `Feature`, named in list.ts. */

import type { Component } from 'solid-js';
import type { OtherKind } from '../../engine/formats/other-kinds.ts';
import type { GivenFile } from '../../engine/workspace/jobs/job.ts';
import type { Pen } from '../canvas/pen.ts';
import type { Icon } from '../ui/icons.ts';

export const MENUS = ['File', 'Edit', 'Arrange', 'View', 'Run', 'Help'] as const;

/** Every command is in the command palette. */
export interface Command {
  id: string;
  title: string;
  run(): unknown;
  /** The menu, and the group within it that separators set apart. */
  menu?: [(typeof MENUS)[number], string];
  /** Such as "Mod+Shift+S", where Mod is Ctrl or ⌘. The first is the one shown. */
  keys?: string[];
  /** Where it can run: `always`, with any `project` open, or in the workspace of this id. By default, `layout`. */
  scope?: string;
  enabled?(): boolean;
  checked?(): boolean;
  icon?: Icon;
  /** Gives it a button on the canvas's tool strip. */
  tool?: boolean;
}

export interface Panel {
  id: string;
  title: string;
  icon: Icon;
  side: 'left' | 'right';
  /** The id of the workspace that it belongs to; `layout` by default. */
  workspace?: string;
  /** A count of things that need attention. */
  badge?(): number;
  View: Component;
}

/** Takes the place of the layout canvas. It has a tab in every project that holds its document. */
export interface Workspace {
  id: string;
  title: string;
  /** The name of its document in the project. Read it from `documents()` and change it with `edit`. */
  document: string;
  View: Component;
  /** Its buttons in the top bar. */
  Actions?: Component;
}

export const STARTER_GROUPS = ['Layout', 'Planning and synthesis', 'Circuits'] as const;

/** An entry under New. Its form ends by calling `createProject`. */
export interface Starter {
  id: string;
  title: string;
  summary: string;
  /** The heading that it stands under. By default, `Circuits`. */
  group?: (typeof STARTER_GROUPS)[number];
  icon: Icon;
  Form: Component;
}

export interface Feature {
  commands?: Command[];
  panels?: Panel[];
  workspaces?: Workspace[];
  starters?: Starter[];
  /** What it does with a file that is opened or dropped, and is no design. */
  opens?: Partial<Record<OtherKind, (file: GivenFile) => Promise<unknown>>>;
  /** For the layout workspace: buttons in the top bar, a strip under the canvas, and items in the status bar. */
  Actions?: Component;
  Dock?: Component;
  Status?: Component;
  /** Draws over the layout canvas, and again whenever a signal that it reads changes. */
  mark?(pen: Pen): void;
}
