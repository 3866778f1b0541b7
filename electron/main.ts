import path from 'node:path';
import { app, BrowserWindow, dialog, type IpcMainEvent, ipcMain, Menu, nativeTheme, session, shell } from 'electron';
import { messageOf } from '../src/network/errors.ts';
import { openStreetMap, tileHostOf } from '../src/protocol/base-map.ts';
import { fileQuestionSchema } from '../src/protocol/desktop.ts';
import { contentSecurityPolicy } from '../src/system/content-security-policy.ts';
import { readEnvironment } from '../src/system/environment.ts';
import { firstBaseMap } from '../src/system/first-base-map.ts';
import { channels } from './channels.ts';
import { chooseFile } from './dialogs.ts';
import { createMenu } from './menu.ts';
import { pageAddress, registerScheme, servePage } from './page.ts';
import { BackendProcess } from './processes.ts';

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Pilotplan',
    width: 1360,
    height: 840,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181f' : '#f6f7f9',
    webPreferences: {
      preload: path.join(__dirname, 'electron-preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      // The spell checker downloads its dictionaries.
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event, url) => {
    if (url !== pageAddress) event.preventDefault();
  });
  // The backend has all the work, so a fresh page loses nothing.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  window.webContents.setWindowOpenHandler(({ url }) => {
    if (url === openStreetMap.copyright) void shell.openExternal(url);
    return { action: 'deny' };
  });
  return window;
}

/** Joins the page to a backend, and has the backend save its work before the app quits. */
function connect(
  window: BrowserWindow,
  allowTiles: (host: string | null) => void,
): (channel: string, payload?: string) => void {
  const toPage = (channel: string, payload?: string): void => {
    if (!window.isDestroyed()) window.webContents.send(channel, payload);
  };
  const isPage = ({ sender, senderFrame }: Pick<IpcMainEvent, 'sender' | 'senderFrame'>): boolean =>
    !window.isDestroyed() && sender === window.webContents && senderFrame?.url === pageAddress;
  let quitting = false;
  const startBackend = (): BackendProcess =>
    new BackendProcess({
      message: (text: string): void => toPage(channels.message, text),
      allowTiles,
      exit: (): void => (quitting ? app.quit() : toPage(channels.disconnect)),
    });
  let backend = startBackend();

  ipcMain.on(channels.post, (event, text: unknown) => {
    if (!isPage(event) || typeof text !== 'string') return;
    if (!backend.alive && !quitting) backend = startBackend();
    backend.send({ type: 'from-page', text });
  });
  ipcMain.handle(channels.chooseFile, (event, question: unknown) =>
    isPage(event) ? chooseFile(window, fileQuestionSchema.parse(question)) : [],
  );
  app.on('will-quit', (event) => {
    if (!backend.alive) return;
    event.preventDefault();
    quitting = true;
    backend.send({ type: 'close' });
  });
  return toPage;
}

async function start(): Promise<void> {
  const environment = readEnvironment();
  app.setPath('userData', path.join(environment.settingsFolder, 'desktop'));
  // OpenStreetMap's tile policy asks each application to name itself.
  app.userAgentFallback = `Pilotplan/${app.getVersion()}`;
  registerScheme();
  let firstFile = process.argv.slice(1).find((argument) => /\.(pilotplan|json)$/i.test(argument));
  let open = (file: string): void => {
    firstFile = file;
  };
  // macOS names a double-clicked file here, perhaps before there is a window.
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open(file);
  });
  app.on('window-all-closed', () => app.quit());
  await app.whenReady();

  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  let tileHost = tileHostOf(firstBaseMap(environment));
  servePage(() => contentSecurityPolicy(tileHost));
  const window = createWindow();
  const toPage = connect(window, (host) => {
    tileHost = host;
  });
  Menu.setApplicationMenu(createMenu((command) => toPage(channels.command, command)));
  await window.loadURL(pageAddress);

  open = (file: string): void => toPage(channels.open, path.resolve(file));
  if (firstFile !== undefined) open(firstFile);
}

start().catch((error: unknown) => {
  dialog.showErrorBox('Pilotplan could not start', messageOf(error));
  app.exit(1);
});
