import { createEffect, createSignal, For, type JSX, Show } from 'solid-js';
import { call } from '../api/client.ts';
import { disconnection } from '../api/transport.ts';
import { openDropped } from '../features/files/opening.ts';
import { StartPage } from '../features/files/start-page.tsx';
import { dismiss, type Notice, notices } from '../state/notices.ts';
import { theme } from '../state/preferences.ts';
import { project } from '../state/project.ts';
import { Button, Empty, Glyph, IconButton } from '../ui/basics.tsx';
import { DialogHost } from '../ui/dialog.tsx';
import { ICONS } from '../ui/icons.ts';
import { MenuBar } from './command-controls.tsx';
import { menus } from './registry.ts';
import { ActivityCard } from './status-bar.tsx';
import { Workbench } from './workbench.tsx';

const TONE_ICONS = { info: ICONS.info, good: ICONS.check, warning: ICONS.warning, error: ICONS.warning };

function Toast(notice: Notice): JSX.Element {
  const act = (): void => {
    dismiss(notice);
    notice.action?.run();
  };
  return (
    <div class={`toast ${notice.tone}`} role={notice.tone === 'error' ? 'alert' : 'status'}>
      <Glyph icon={TONE_ICONS[notice.tone]} />
      <div class="grow">
        <strong>{notice.title}</strong>
        {notice.detail && <p>{notice.detail}</p>}
        {notice.action && <Button onClick={act}>{notice.action.label}</Button>}
      </div>
      <IconButton icon={ICONS.close} label="Dismiss" onClick={() => dismiss(notice)} />
    </div>
  );
}

function DropTarget(): JSX.Element {
  const [over, setOver] = createSignal(false);
  window.addEventListener('dragover', (event) => {
    event.preventDefault();
    setOver(event.dataTransfer?.types.includes('Files') ?? false);
  });
  window.addEventListener('dragleave', (event) => event.relatedTarget === null && setOver(false));
  window.addEventListener('drop', (event) => {
    event.preventDefault();
    setOver(false);
    const file = event.dataTransfer?.files[0];
    if (file) void openDropped(file);
  });
  return (
    <Show when={over()}>
      <div class="curtain drop">
        <Empty
          icon={ICONS.folder}
          title="Drop to open"
          text="A project, a design, or any other file that Waveloom reads."
        />
      </div>
    </Show>
  );
}

export function App(): JSX.Element {
  createEffect(() => {
    document.documentElement.dataset.theme = theme();
    document.title = project() ? `${project()?.name} – Waveloom` : 'Waveloom';
  });
  if (window.desktop) createEffect(() => void call('setMenus', { menus: menus() }));
  return (
    <>
      {!window.desktop && <MenuBar />}
      <Show when={project()} fallback={<StartPage />}>
        <Workbench />
      </Show>
      <div class="toasts">
        <For each={notices()}>{Toast}</For>
        <ActivityCard />
      </div>
      <DialogHost />
      <DropTarget />
      <Show when={disconnection()}>
        {(reason) => (
          <div class="curtain">
            <Empty icon={ICONS.warning} title="Disconnected" text={`${reason()} Every finished edit is saved.`}>
              <Button onClick={() => location.reload()}>Reconnect</Button>
            </Empty>
          </div>
        )}
      </Show>
    </>
  );
}
