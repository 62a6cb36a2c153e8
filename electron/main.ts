/** The main process: joins the workspace to a window, native menus and dialogs, and utility processes. */
import { join, resolve } from 'node:path';
import { app, dialog, ipcMain, Menu, utilityProcess } from 'electron';
import type { Home, WorkspaceEvent } from '../engine/workspace/api/contract.ts';
import { installed, stateFolder } from '../engine/workspace/api/install.ts';
import { Workspace } from '../engine/workspace/api/workspace.ts';
import type { StartJobProcess } from '../engine/workspace/runner/messages.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';
import { chooseFile } from './dialogs.ts';
import { setMenus } from './menus.ts';
import { createWindow, PAGE_URL, registerScheme } from './window.ts';

const startJobProcess: StartJobProcess = (onMessage, onExit) => {
  const entry = installed('dist', 'electron', 'job-process.js');
  const child = utilityProcess.fork(entry, [], { serviceName: 'Waveloom engine' });
  child.on('message', onMessage);
  child.on('exit', (code) => onExit(`exit code ${code}`));
  return {
    send: (order) => child.postMessage(order),
    // A process that has not started yet cannot be killed.
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
};

function requestedOnCommandLine(): Home['startWith'] {
  const file = process.argv.slice(1).filter((word) => !word.startsWith('-'))[process.defaultApp ? 1 : 0];
  const example = app.commandLine.getSwitchValue('example');
  return file ? { path: resolve(file) } : example ? { example } : null;
}

let startWith = requestedOnCommandLine();
let openFile = (path: string): void => {
  startWith = { path };
};

function start(): void {
  Menu.setApplicationMenu(null);
  const window = createWindow();
  const emit = (event: WorkspaceEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const workspace = new Workspace({
    stateFolder: stateFolder(),
    startWith,
    startJobProcess,
    emit,
    desktop: {
      chooseFile: (request) => chooseFile(window, request),
      setMenus: (menus) => setMenus(menus, (id) => emit({ kind: 'command', id })),
    },
  });
  ipcMain.handle(CALL_CHANNEL, (event, method: unknown, request: unknown) => {
    if (event.senderFrame?.url !== PAGE_URL) throw new Error('Only the application’s page may call the workspace.');
    return workspace.call(method, request);
  });
  openFile = (path) => workspace.offer(path);
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const { path } = data as { path?: unknown };
    if (typeof path === 'string') openFile(path);
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    workspace.cancelJobs();
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  app.on('will-quit', () => workspace.close());
  void window.loadURL(PAGE_URL);
}

app.setPath('userData', join(stateFolder(), 'window'));
// Remote desktops often have no GPU, and the page that would use the software renderer is our own.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
registerScheme();
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});
app.on('window-all-closed', () => app.quit());

if (app.requestSingleInstanceLock(startWith ?? {})) {
  app
    .whenReady()
    .then(start)
    .catch((error: Error) => {
      dialog.showErrorBox('Waveloom cannot start', error.message);
      app.exit(1);
    });
} else app.quit();
