import { createResource, For, type JSX, Show } from 'solid-js';
import logo from '../../../native-assets/icon.svg';
import { call } from '../../api/client.ts';
import { CommandIcon } from '../../shell/command-controls.tsx';
import { runCommand } from '../../shell/registry.ts';
import { Button } from '../../ui/basics.tsx';
import { capitalised, counted } from '../../ui/format.ts';
import { ICONS } from '../../ui/icons.ts';
import { openExample } from './opening.ts';
import { RecentList } from './recent-list.tsx';
import { Sketch } from './sketch.tsx';

function ExampleCard(name: string): JSX.Element {
  const [design] = createResource(() => call('readExample', { name }).catch(() => undefined));
  return (
    <button type="button" class="example" onClick={() => openExample(name)}>
      <span class="picture">
        <Show when={design()}>{(shown) => <Sketch design={shown()} />}</Show>
      </span>
      <strong>{capitalised(name.replaceAll('_', ' '))}</strong>
      <span class="quiet">
        <Show when={design()} fallback="…">
          {(shown) => `${counted(shown().devices.length, 'device')} · ${counted(shown().nets.length, 'net')}`}
        </Show>
      </span>
    </button>
  );
}

export function StartPage(): JSX.Element {
  const [home] = createResource(() => call('home', {}));
  return (
    <div class="start-page">
      <aside>
        <div class="brand">
          <img src={logo} alt="" />
          <div>
            <h1>Waveloom</h1>
            <p class="quiet">From a netlist to a clean mask</p>
          </div>
        </div>
        <div class="line">
          <Button tone="primary" icon={ICONS.plus} onClick={() => runCommand('file.new')}>
            New project
          </Button>
          <Button icon={ICONS.folder} onClick={() => runCommand('file.open')}>
            Open…
          </Button>
        </div>
        <h2>Recent</h2>
        <RecentList />
        <div class="line">
          <span class="quiet grow">Or drop a file here.</span>
          <CommandIcon id="view.switch-theme" />
        </div>
      </aside>
      <main>
        <h2>Examples</h2>
        <p class="quiet">Each opens as a draft of your own, and is routed as you watch.</p>
        <div class="examples">
          <For each={home()?.examples}>{ExampleCard}</For>
        </div>
      </main>
    </div>
  );
}
