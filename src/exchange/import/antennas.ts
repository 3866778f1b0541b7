import { isAssumed } from '../../network/assumed-values.ts';
import type { NetworkChange } from '../../network/changes.ts';
import { InputError } from '../../network/errors.ts';
import { cellsById } from '../../network/plan.ts';
import { allCells } from '../../network/queries.ts';
import type { Antenna, Cell, Network } from '../../network/schema.ts';
import { longestName } from '../../network/schema-parts.ts';
import { counted } from '../../network/wording.ts';
import { readMsi } from '../formats/msi.ts';
import { cleaned } from '../formats/table.ts';
import { withAntennasParted } from './cells/antenna-rows.ts';
import { withEachCell } from './cells/carrier-lists.ts';
import {
  builtInTiltWords,
  listedPattern,
  Patterns,
  patternName,
  patternPatch,
  sharedModelWarnings,
} from './cells/patterns.ts';
import type { ImportLog } from './import-log.ts';

/** A pattern is called after its file, since makers give all of an antenna's tilts and bands one NAME. */
export function readAntennas(files: { name: string; text: string }[], { radio }: Network, log: ImportLog): Antenna[] {
  const antennas = files.map((file) => {
    const name = cleaned(patternName(file.name).slice(0, longestName)) || 'Antenna';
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

/** Adds patterns, or replaces those of the same name, and gives them to the cells that were imported naming them. */
export function antennaChanges(network: Network, added: Antenna[], log: ImportLog): NetworkChange[] {
  const names = new Set(added.map(({ name }) => name));
  const kept = network.antennas.filter(({ name }) => !names.has(name));
  if (kept.length < network.antennas.length)
    log.note(`It replaces ${counted(network.antennas.length - kept.length, 'pattern')} of the same name.`);

  const antennas = [...kept, ...added].sort((a, b) => (a.name < b.name ? -1 : 1));
  const [before, after] = [new Patterns(network.antennas), new Patterns(antennas)];
  const patches = new Map<number, Partial<Cell>>();
  const wanted = new Set<string>();
  for (const { cell } of allCells(network)) {
    const [from, name] = [before.of(cell), listedPattern(cell)];
    const isByHand = from !== undefined && from !== before.called(name);
    const to = isByHand ? after.of(cell) : after.called(name);
    if (!isByHand && name !== undefined) wanted.add(name);
    if (to === undefined ? from !== undefined : names.has(to.fields.antenna ?? ''))
      patches.set(cell.id, { ...patternPatch(cell, from, to), ...(cell.assumed && { assumed: cell.assumed }) });
  }
  for (const warning of sharedModelWarnings(wanted, after)) log.warn(warning);
  const fitted = [...patches.values()].filter(({ antenna }) => antenna !== null);
  if (fitted.length > 0) log.note(`A pattern goes to the ${counted(fitted.length, 'cell')} that name it.`);
  if (fitted.some(({ tiltDeg }) => tiltDeg !== undefined)) log.note(builtInTiltWords);
  return [
    { type: 'antennas-set', antennas },
    { type: 'cells-update', updates: withOwnAntennas(network, patches, log) },
  ];
}

/** Patterns with different built-in tilts show that cells which seemed to share an antenna don't. */
function withOwnAntennas(
  network: Network,
  patches: Map<number, Partial<Cell>>,
  log: ImportLog,
): { id: number; patch: Partial<Cell> }[] {
  const after = withEachCell(network, (cell) => ({ ...cell, ...patches.get(cell.id) }));
  const rows = allCells(after).map(({ cell }) => ({
    name: cell.name.trim(),
    values: { azimuthDeg: cell.azimuthDeg, ...(!isAssumed(cell, 'tiltDeg') && { tiltDeg: cell.tiltDeg }) },
  }));
  const olds = cellsById(network);
  return allCells(withAntennasParted(network, after, rows, log)).flatMap(({ cell: { id, ownAntenna } }) => {
    const patch = { ...patches.get(id), ...(ownAntenna !== olds.get(id)?.ownAntenna && { ownAntenna }) };
    return Object.keys(patch).length === 0 ? [] : { id, patch };
  });
}
