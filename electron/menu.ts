import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../src/protocol/desktop.ts';

/** The menus only name a command. The page carries it out, as it does for its own buttons. */
export function createMenu(run: (command: Command) => void): Menu {
  const isMac = process.platform === 'darwin';
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const item = (id: Command, label: string, accelerator?: string): MenuItemConstructorOptions => ({
    id,
    label,
    accelerator,
    click: (): void => run(id),
  });

  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('new', '&New Project…', 'CmdOrCtrl+N'),
        item('open', '&Open Project or Scenario…', 'CmdOrCtrl+O'),
        item('save-as', 'Save &As…', 'CmdOrCtrl+Shift+S'),
        separator,
        item('import', '&Import Cells, Traffic or Antennas…', 'CmdOrCtrl+I'),
        item('export', '&Export…', 'CmdOrCtrl+E'),
        separator,
        item('close', '&Close Project', 'CmdOrCtrl+W'),
        ...(isMac ? [] : [{ role: 'quit' } as const]),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('undo', '&Undo', 'CmdOrCtrl+Z'),
        item('redo', '&Redo', 'CmdOrCtrl+Shift+Z'),
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
        separator,
        item('find', '&Find a Cell…', 'CmdOrCtrl+F'),
      ],
    },
    { label: '&Plan', submenu: [item('optimize', '&Optimize', 'CmdOrCtrl+Enter')] },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        separator,
        { role: 'togglefullscreen' },
        ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
      ],
    },
    { role: 'help', submenu: [item('help', '&Help and Keys', 'F1'), { role: 'about' }] },
  ]);
}
