import { flushSync } from 'react-dom';
import type { Command } from '../src/protocol/desktop.ts';
import { startExport } from './exchange/export/actions.ts';
import { importChosenFile } from './exchange/import/actions.ts';
import { createProject, openChosenFile, openFile, saveAs } from './files/actions.ts';
import { tools } from './map/tools/tools.ts';
import { startRun } from './optimize/actions.ts';
import { attempt, finishEdits } from './state/actions.ts';
import { backend } from './state/connection.ts';
import { deleteSelection } from './state/editing.ts';
import { select } from './state/selection.ts';
import { getState, setState } from './state/store.ts';

const commands: Record<Command, () => Promise<unknown>> = {
  new: createProject,
  open: openChosenFile,
  'save-as': saveAs,
  import: importChosenFile,
  export: startExport,
  close: () => backend.send('project-close', {}),
  undo: () => backend.send('project-undo', {}),
  redo: () => backend.send('project-redo', {}),
  optimize: () => startRun(),
  help: async () => setState({ isHelpOpen: true }),
  find: async () => {
    flushSync(() => setState({ drawer: 'cells' }));
    document.getElementById('find-cell')?.focus();
  },
};

export function runCommand(command: Command): void {
  // Finding must take the focus before the next key arrives.
  attempt(command === 'find' ? commands.find() : finishEdits().then(commands[command]));
}

/** Takes commands from the keyboard and from the native menus. */
export function listenForCommands(): void {
  window.addEventListener('keydown', onKey);
  window.addEventListener('beforeunload', () => attempt(finishEdits()));
  window.desktop?.onOpen((path) => attempt(openFile(path)));
  window.desktop?.onCommand((command) => {
    if ((command === 'undo' || command === 'redo') && isMidTyping()) document.execCommand(command);
    else if (!isDialogOpen()) runCommand(command);
  });
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || isDialogOpen()) return;
  if (event.key === 'F1' || (event.key === '?' && !document.activeElement?.matches('input[type=text]'))) {
    event.preventDefault();
    runCommand('help');
    return;
  }
  if (getState().project === null) return;
  const action =
    event.ctrlKey || event.metaKey ? chordAction(event) : event.altKey ? undefined : plainKeyAction(event.key);
  if (action === undefined) return;
  event.preventDefault();
  action();
}

function chordAction({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const chords: Record<string, Command | undefined> = isMidTyping()
    ? {}
    : { z: shiftKey ? 'redo' : 'undo', y: 'redo', enter: 'optimize', f: 'find' };
  const command = chords[key.toLowerCase()];
  return command && ((): void => runCommand(command));
}

function plainKeyAction(key: string): (() => void) | undefined {
  if (document.activeElement?.matches('input[type=text], select, .table *')) return undefined;
  if (key === 'Delete') return (): void => attempt(deleteSelection());
  if (key === 'Escape') return (): void => (getState().tool === 'select' ? select(null) : setState({ tool: 'select' }));
  const chosen = tools.find((tool) => tool.key.toLowerCase() === key.toLowerCase());
  return chosen && ((): void => setState({ tool: chosen.tool }));
}

/** While text awaits saving, undo belongs to the text. */
function isMidTyping(): boolean {
  return document.activeElement?.matches('input[data-draft], dialog input') ?? false;
}

function isDialogOpen(): boolean {
  return document.querySelector('dialog[open], [role=menu]') !== null;
}
