import { fileStem } from '../../src/network/file-name.ts';
import type { FileQuestion } from '../../src/protocol/desktop.ts';
import { showDone } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { getState, setState } from '../state/store.ts';

type Filter = FileQuestion['filter'];

const projectFilter: Filter = { name: 'Pilotplan project', extensions: ['pilotplan'] };

export async function createProject(): Promise<void> {
  const path = await askWhereToSave('New project', 'Untitled', projectFilter);
  if (path === null) return;
  await backend.send('project-create', { path });
  setState({ notice: null });
}

export async function createHexagonalProject(): Promise<void> {
  await createProject();
  if (getState().project !== null) setState({ dialog: 'hexagons' });
}

export async function openChosenFile(): Promise<void> {
  const filter = { name: 'Projects and scenarios', extensions: ['pilotplan', 'json'] };
  const path = await chooseFile({ mode: 'open', title: 'Open a project or scenario', name: '', filter });
  if (path !== null) await openFile(path);
}

export async function openFile(path: string): Promise<void> {
  await backend.send('project-open', { path });
  if (path.toLowerCase().endsWith('.json')) showWhereSaved();
  else setState({ notice: null });
}

export async function openExample(): Promise<void> {
  await backend.send('example-open', {});
  showWhereSaved();
}

export async function saveAs(): Promise<void> {
  const path = await askWhereToSave('Save the project as', `${projectStem()} copy`, projectFilter);
  if (path === null) return;
  await backend.send('project-save-as', { path });
  showWhereSaved();
}

function showWhereSaved(): void {
  showDone(`Your work is saved as you go, in ${getState().project?.path}`);
}

export function projectStem(): string {
  const { project } = getState();
  if (project === null) throw new Error('No project is open. Open or create one first.');
  return fileStem(project.network.name);
}

export function askWhereToSave(title: string, stem: string, filter: Filter): Promise<string | null> {
  return chooseFile({ mode: 'save', title, name: `${stem}.${filter.extensions[0]}`, filter });
}

export async function chooseFile(asked: Omit<FileQuestion, 'folder'>): Promise<string | null> {
  return (await chooseFiles(asked))[0] ?? null;
}

/** Asks with a native dialog on the desktop, and with our own in a browser. */
export async function chooseFiles(asked: Omit<FileQuestion, 'folder'>): Promise<string[]> {
  const besideProject = getState().project?.path.replace(/[^\\/]+$/, '');
  const question = { ...asked, folder: besideProject ?? (await backend.send('projects-folder-ensure', {})) };
  if (window.desktop !== undefined) return window.desktop.chooseFile(question);
  const paths = await new Promise<string[]>((answer) => setState({ fileQuestion: { ...question, answer } }));
  setState({ fileQuestion: null });
  return paths;
}
