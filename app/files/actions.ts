import type { ExportFormat } from '../../src/formats/exports.ts';
import { fileStem } from '../../src/network/file-name.ts';
import type { FileQuestion } from '../../src/protocol/desktop.ts';
import { showDone } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { proposalOf } from '../state/shown.ts';
import { getState, setState } from '../state/store.ts';

type Filter = FileQuestion['filter'];

const projectFilter: Filter = { name: 'Pilotplan project', extensions: ['pilotplan'] };
const exportFilters: Record<ExportFormat, Filter> = {
  csv: { name: 'Plan as CSV', extensions: ['csv'] },
  scenario: { name: 'Scenario', extensions: ['json'] },
};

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

export async function exportAs(format: ExportFormat): Promise<void> {
  const state = getState();
  // The map would show one plan and the file would hold another.
  if (state.project?.activeRun)
    throw new Error('A run is under way. Stop it or let it end, then apply its plan and export.');
  if (proposalOf(state) !== null) {
    setState({ panel: 'optimize' });
    throw new Error('The plan on the map is only a preview. Apply or discard it, then export.');
  }
  const path = await askWhereToSave(
    'Export',
    format === 'csv' ? `${projectStem()} plan` : projectStem(),
    exportFilters[format],
  );
  if (path === null) return;
  await backend.send('project-export', { path, format });
  showDone(`Exported to ${path}`);
}

function showWhereSaved(): void {
  showDone(`Your work is saved as you go, in ${getState().project?.path}`);
}

function projectStem(): string {
  const { project } = getState();
  if (project === null) throw new Error('No project is open. Open or create one first.');
  return fileStem(project.network.name);
}

function askWhereToSave(title: string, stem: string, filter: Filter): Promise<string | null> {
  return chooseFile({ mode: 'save', title, name: `${stem}.${filter.extensions[0]}`, filter });
}

/** Asks with a native dialog on the desktop, and with our own in a browser. */
export async function chooseFile(asked: Omit<FileQuestion, 'folder'>): Promise<string | null> {
  const besideProject = getState().project?.path.replace(/[^\\/]+$/, '');
  const question = { ...asked, folder: besideProject ?? (await backend.send('projects-folder-ensure', {})) };
  if (window.desktop !== undefined) return window.desktop.chooseFile(question);
  const path = await new Promise<string | null>((answer) => setState({ fileQuestion: { ...question, answer } }));
  setState({ fileQuestion: null });
  return path;
}
