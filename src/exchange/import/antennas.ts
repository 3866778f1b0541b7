import { fieldsFrom } from '../../network/antennas.ts';
import type { NetworkChange } from '../../network/changes.ts';
import { InputError } from '../../network/errors.ts';
import { allCells } from '../../network/queries.ts';
import type { Antenna, Cell, Network } from '../../network/schema.ts';
import { longestName } from '../../network/schema-parts.ts';
import { counted } from '../../network/wording.ts';
import { readMsi } from '../formats/msi.ts';
import { cleaned } from '../formats/table.ts';
import type { ImportLog } from './import-log.ts';
import { meaningOf } from './table/header-names.ts';

const extension = /\.(msi|pln|ant|txt)$/i;

/** A pattern is called after its file, since makers give all of an antenna's tilts and bands one NAME. */
export function readAntennas(files: { name: string; text: string }[], { radio }: Network, log: ImportLog): Antenna[] {
  const antennas = files.map((file) => {
    const name =
      cleaned(
        file.name
          .replace(/.*[\\/]/, '')
          .replace(extension, '')
          .slice(0, longestName),
      ) || 'Antenna';
    try {
      const { antenna, frequencyMhz, notes } = readMsi(file.text, name);
      for (const note of notes) log.warn(`${name}: ${note}`);
      if (frequencyMhz !== null && Math.abs(frequencyMhz / radio.frequencyMhz - 1) > 0.15)
        log.warn(`${name} was measured at ${frequencyMhz} MHz, and the project is at ${radio.frequencyMhz} MHz.`);
      return antenna;
    } catch (error) {
      throw error instanceof InputError && files.length > 1 ? new InputError(`${file.name}: ${error.message}`) : error;
    }
  });
  const twin = antennas.find(({ name }, index) => antennas.findIndex((other) => other.name === name) < index);
  if (twin !== undefined) throw new InputError(`Two of the files are called ${twin.name}. Rename one.`);
  return antennas;
}

/** Finds a pattern by its name or its file's, in any letter case, and gives the fields that a cell takes from it. */
export function antennaFinder(antennas: Antenna[]): (name: string) => ReturnType<typeof fieldsFrom> | undefined {
  const fields = antennas.map(fieldsFrom);
  const byName = new Map([
    ...fields.map((each) => [each.antenna?.toLowerCase(), each] as const),
    ...fields.map((each) => [each.antenna, each] as const),
  ]);
  return (name: string): ReturnType<typeof fieldsFrom> | undefined =>
    byName.get(name) ?? byName.get(name.replace(extension, '').toLowerCase());
}

/** Adds patterns, or replaces those of the same name, and gives them to the cells that were imported naming them. */
export function antennaChanges(network: Network, added: Antenna[], log: ImportLog): NetworkChange[] {
  const names = new Set(added.map(({ name }) => name));
  const kept = network.antennas.filter(({ name }) => !names.has(name));
  if (kept.length < network.antennas.length)
    log.note(`It replaces ${counted(network.antennas.length - kept.length, 'pattern')} of the same name.`);

  const find = antennaFinder(added);
  const wanted = ({ antenna, extras }: Cell): string[] =>
    antenna !== null
      ? [antenna]
      : Object.keys(extras).flatMap((header) =>
          find(extras[header]) && meaningOf(header)?.role === 'antenna' ? extras[header] : [],
        );
  const updates = allCells(network).flatMap(({ cell }) => {
    const patch = find(wanted(cell)[0] ?? '');
    return patch === undefined ? [] : { id: cell.id, patch };
  });
  if (updates.length > 0) log.note(`A pattern and its gain go to the ${counted(updates.length, 'cell')} that name it.`);
  return [
    { type: 'antennas-set', antennas: [...kept, ...added].sort((a, b) => (a.name < b.name ? -1 : 1)) },
    { type: 'cells-update', updates },
  ];
}
