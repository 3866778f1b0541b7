import { bytesToBase64 } from '../../../src/exchange/formats/base64.ts';
import { InputError, messageOf } from '../../../src/network/errors.ts';
import { requireSize } from '../../../src/network/limits.ts';
import { allCells } from '../../../src/network/queries.ts';
import { chooseFiles, openFile } from '../../files/actions.ts';
import { showDone } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { getState, setState } from '../../state/store.ts';

const filter = {
  name: 'Cells, traffic, patterns, rasters and drive tests',
  extensions: [
    'csv',
    'tsv',
    'txt',
    'xlsx',
    'xls',
    'cel',
    'geojson',
    'json',
    'kml',
    'kmz',
    'msi',
    'pln',
    'hgt',
    'tif',
    'tiff',
    'asc',
    'nmf',
    'log',
    'gz',
    'zip',
  ],
};
const pieceBytes = 3e6;

export async function importChosenFile(): Promise<void> {
  const paths = await chooseFiles({ mode: 'open', several: true, title: 'Import', name: '', filter });
  if (paths.length > 0) await startImport(paths);
}

export async function importDropped(files: File[]): Promise<void> {
  const [first] = files;
  if (/\.pilotplan$/i.test(first.name))
    throw new InputError('A project is saved in place, so choose it with Open… instead of dropping it.');
  try {
    requireSize(files.reduce((total, { size }) => total + size, 0));
  } catch (error) {
    throw new InputError(`Cannot import ${first.name}.\n${messageOf(error)}`);
  }
  await backend.send('upload-clear', {});
  const paths: string[] = [];
  for (const [index, file] of files.entries()) {
    for (let at = 0; at === 0 || at < file.size; at += pieceBytes) {
      const base64 = bytesToBase64(new Uint8Array(await file.slice(at, at + pieceBytes).arrayBuffer()));
      paths[index] = await backend.send('upload-append', { index, name: file.name, base64 });
    }
  }
  const isScenario = files.length === 1 && (await first.slice(0, 4096).text()).includes('"pilotplan-scenario"');
  await (isScenario ? openFile(paths[0]) : startImport(paths));
}

async function startImport(paths: string[]): Promise<void> {
  if (getState().project === null) await backend.send('project-start', { path: paths[0] });
  setState({ importing: paths, notice: null });
}

/** Brings what came in into view, and offers traffic to a network that has just got its first cells. */
export async function applyImport(summary: string): Promise<void> {
  const hadCells = getState().project?.network.sites.length !== 0;
  await backend.send('import-apply', {});
  const network = getState().project?.network;
  if (network === undefined) return;
  const isFirst = !hadCells && allCells(network).length > 0;
  setState({
    importing: isFirst && network.traffic.length === 0 ? [] : null,
    ...(isFirst && { focus: network.sites }),
  });
  showDone(`Imported: ${summary}.`);
}

export async function cancelImport(): Promise<void> {
  setState({ importing: null });
  await backend.send('project-abandon', {});
}
