import type { NetworkChange } from '../../../network/changes.ts';
import { addBlob, type Blobs, groundOf } from '../../../network/ground/blobs.ts';
import { matchReadings } from '../../../network/ground/matching.ts';
import { type ReadingSource, type Readings, readingsToBytes } from '../../../network/ground/readings.ts';
import type { DriveTest } from '../../../network/ground/schema.ts';
import { enabledCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { counted, formatCount, listed } from '../../../network/wording.ts';
import type { Preview } from '../../../schemas/import-preview.ts';
import { warnIfFar } from '../distance-warning.ts';
import type { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';

export interface NamedReadings {
  name: string;
  readings: Readings;
}

/** Adds drive tests, each in place of any with its name or with the very same readings. */
export function importDriveTests(
  given: NamedReadings[],
  isIndoor: boolean,
  network: Network,
  log: ImportLog,
): ImportedChanges {
  const blobs: Blobs = new Map();
  const tests: DriveTest[] = [];
  const kept = given.flatMap(({ name, readings }) => {
    const blob = addBlob(blobs, readingsToBytes(readings));
    const twin = tests.find((test) => test.blob === blob);
    if (twin !== undefined) {
      log.note(`${name} has the same readings as ${twin.name}, and is left out.`);
      return [];
    }
    let own = name;
    for (let count = 2; tests.some((test) => test.name === own); count++) own = `${name} (${count})`;
    tests.push({ name: own, blob, readings: readings.lat.length, isIndoor });
    return readings;
  });
  const isReplaced = (old: DriveTest): boolean =>
    tests.some(({ name, blob }) => name === old.name || blob === old.blob);
  for (const { name, readings } of groundOf(network).driveTests.filter(isReplaced))
    log.note(`It replaces the drive test ${name}, of ${counted(readings, 'reading')}.`);
  if (isIndoor) log.note('The readings are taken as indoor ones, so the extra loss applies to them.');

  const positions = kept.flatMap(({ lat, lon }) => Array.from(lat, (each, index) => ({ lat: each, lon: lon[index] })));
  warnIfFar('The readings lie', positions, network.sites, log);
  const { matched, matches } = matchesOf(kept, network, log);
  return {
    summary: `${counted(positions.length, 'reading')}, of which ${formatCount(matched)} ${matched === 1 ? 'matches' : 'match'} a cell`,
    positions,
    shown: { matches },
    blobs,
    assumed: (own: Network): NetworkChange[] => [
      {
        type: 'ground-update',
        patch: { driveTests: [...groundOf(own).driveTests.filter((old) => !isReplaced(old)), ...tests] },
      },
    ],
  };
}

/** How the readings match the cells that there are now. */
function matchesOf(all: Readings[], network: Network, log: ImportLog): Pick<Preview, 'matches'> & { matched: number } {
  const cells = enabledCells(network);
  const tallies = new Map<string, { source: string; cells: Set<string>; count: number }>();
  let [matched, total] = [0, 0];
  for (const readings of all) {
    const words = readings.sources.map(sourceWords);
    matchReadings(network, readings).forEach((cell, reading) => {
      const source = words[readings.source[reading]];
      const tally = tallies.get(source) ?? { source, cells: new Set(), count: 0 };
      tallies.set(source, tally);
      tally.count++;
      total++;
      if (cell < 0) return;
      tally.cells.add(cells[cell].cell.name);
      matched++;
    });
  }
  const sorted = [...tallies.values()].sort((a, b) => b.count - a.count);
  const strangers = listed(
    sorted.flatMap((tally) => (tally.cells.size === 0 ? tally.source : [])),
    4,
  );
  const advice = 'They are kept, and will match cells that have the name, or a Cell ID or PSC column.';
  if (matched === 0) log.warn(`No reading matches a cell that is switched on. They are of ${strangers}. ${advice}`);
  else if (matched < total)
    log.warn(
      `No cell that is switched on matches ${counted(total - matched, 'reading')}${strangers && `, of ${strangers}`}. ${advice}`,
    );
  const matches = sorted.map(({ source, cells: names, count }) => ({
    source,
    cells: [...names],
    detail: counted(count, 'reading'),
  }));
  return { matched, matches };
}

function sourceWords({ name, identity, scramblingCode, uarfcn }: ReadingSource): string {
  if (name !== undefined) return name;
  const code =
    scramblingCode === undefined ? '' : `code ${scramblingCode}${uarfcn === undefined ? '' : ` on ${uarfcn}`}`;
  return identity === undefined ? code : `identity ${identity}${code && ` (${code})`}`;
}
