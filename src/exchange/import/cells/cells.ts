import { settingRadio } from '../../../network/assumption-changes.ts';
import { defaultRadio } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { limits, requireAtMost } from '../../../network/limits.ts';
import { differ } from '../../../network/plan.ts';
import { activePlan, baselinePlan } from '../../../network/plan-set.ts';
import { allCells } from '../../../network/queries.ts';
import type { Carrier, Network, PlanSet } from '../../../network/schema.ts';
import { counted, listed } from '../../../network/wording.ts';
import { isTiltWithinBounds, isWithinBounds } from '../../../optimize/problem/bounds.ts';
import { warnIfFar } from '../distance-warning.ts';
import { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { isRadiatedPower } from '../table/header-names.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { offsetColumns, withOffsets } from './antenna-offsets.ts';
import { withAntennasParted, withAntennasTilts } from './antenna-rows.ts';
import { carriersInUse, changesTo, listing, listingLike } from './carrier-lists.ts';
import { carrierColumns, carrierMhzOf } from './carrier-marks.ts';
import { matchCarriers } from './carrier-matching.ts';
import { requireClearCarriers } from './carrier-questions.ts';
import { onCarriers, withUniqueNames } from './carrier-rows.ts';
import { type CellRow, extraColumns, readCellRows } from './cell-rows.ts';
import { requireClearPilot, requireClearTilt } from './column-questions.ts';
import { idsFor, merged, reportDefaults } from './merge.ts';
import { isOwnExport, readOwnExport } from './own-export.ts';
import { withPowerReference } from './power-reference.ts';
import { placed } from './site-grouping.ts';
import { requireClearTwins, warnOfTwins } from './twin-cells.ts';
import { warnOfUnread } from './unread-columns.ts';
import { asDownlink, onDownlinks } from './uplink-frequencies.ts';

export function importCells(reader: ValueReader, planSet: PlanSet): ImportedChanges {
  const { table, log } = reader;
  const [{ network: before }, { network: live }] = [activePlan(planSet), baselinePlan(planSet)];
  const isOwn = isOwnExport(table);
  if (!isOwn) {
    requireClearCarriers(reader, before);
    requireClearTilt(reader);
    requireClearPilot(reader);
  }
  requireAtMost(table.rows.length, limits.cells, 'cells');
  const read = isOwn
    ? readOwnExport(reader, before)
    : { now: readCellRows(reader, before.antennas, { extras: extraColumns(reader), literal: false }), old: undefined };

  const place = read.now.find(({ position }) => position !== undefined)?.position ?? before.sites[0];
  if (!isOwn) {
    read.now = withOffsets(read.now, reader, before);
    requireClearTwins(read.now, reader);
    read.now = onDownlinks(read.now, place, log);
  }

  const match = matchCarriers([...read.now, ...(read.old ?? [])], before, reader);
  const start = match === null ? before : listing(before, match.carriers);
  const now = placed(match === null ? read.now : onCarriers(read.now, match, start, log), start, log);
  const unnamed = new Set(read.now.filter(({ name }) => name === '').map(({ line }) => line));
  const { rows: named, network } =
    match === null || isOwn ? { rows: now, network: start } : withUniqueNames(now, unnamed, [before, start], reader);
  const { rows: cellRows, powers } = isOwn ? { rows: named } : withPowerReference(named, network, reader);

  const ids = idsFor(planSet);
  const after = laidOver(network, cellRows, ids, log);
  const skipped = new Set(log.skipped.map(({ line }) => line));
  const isTaken = ({ line }: CellRow): boolean => !skipped.has(line);
  const taken = cellRows.filter(isTaken);
  if (taken.length === 0) throw new InputError('No row could be read as a cell.');

  const known = new Set(allCells(network).map(({ cell }) => cell.name.trim()));
  const added = taken.filter(({ name }) => !known.has(name));
  warnIfFar(
    'The cells lie',
    taken.flatMap(({ position }) => position ?? []),
    network.sites,
    log,
  );
  reportDefaults(added, table.rowNoun, log);
  if (!isOwn) warnOfTwins(after, taken, log);
  reportLeftovers(reader, after, taken, known.size - (taken.length - added.length));

  const quiet = new ImportLog();
  const baseline = match === null ? live : listingLike(live, before, network);
  const old = match === null ? read.old : read.old && onCarriers(read.old, match, baseline, quiet);
  const olds = old === undefined ? taken : placed(newToBaseline(old.filter(isTaken), baseline, log), baseline, quiet);
  const liveAfter = old === undefined && live === before ? after : laidOver(baseline, olds, ids, quiet);

  const carriers = match === null ? [] : carriersInUse(before, after);
  reportCarriers(carriers, before, after, log);
  const frequencyMhz =
    match === null
      ? isOwn
        ? undefined
        : asDownlink(carrierMhzOf(table, reader.options), place, log)
      : before.sites.length === 0
        ? carriersInUse(live, liveAfter)[0]?.frequencyMhz
        : undefined;
  const carrierCount = new Set(added.map(({ values }) => values.carrier)).size;
  const siteCount = new Set(added.map(({ site }) => site)).size;
  return {
    summary: [
      added.length > 0 &&
        `${counted(added.length, 'new cell')} on ${counted(siteCount, 'site')}${carrierCount > 1 ? ` and ${carrierCount} carriers` : ''}`,
      added.length < taken.length && `${counted(taken.length - added.length, 'cell')} matched by name`,
    ]
      .filter(Boolean)
      .join(', '),
    positions: taken.flatMap(({ position }) => position ?? []),
    shown: { powers },
    assumed: frequencyChange(frequencyMhz, before, match === null ? log : quiet),
    cells: {
      plan: changesTo(before, after),
      baseline: changesTo(live, liveAfter),
      isProposal: isOwn,
    },
  };
}

function laidOver(network: Network, rows: CellRow[], ids: ReturnType<typeof idsFor>, log: ImportLog): Network {
  const after = { ...network, sites: merged(network, rows, ids, log) };
  if (network.carriers === undefined) return after;
  const skipped = new Set(log.skipped.map(({ line }) => line));
  const taken = rows.filter(({ line }) => !skipped.has(line));
  return withAntennasParted(network, withAntennasTilts(network, after, taken, log), taken, log);
}

function reportCarriers(carriers: Carrier[], before: Network, after: Network, log: ImportLog): void {
  const isKnown = ({ name }: Carrier): boolean => before.carriers?.some((old) => old.name === name) ?? false;
  if (carriers.length < 2 || carriers.every(isKnown)) return;
  const cells = allCells(after);
  const words = carriers.map(({ name, frequencyMhz }) => {
    const count = cells.filter(({ cell }) => cell.carrier === name).length;
    return `${name} (${frequencyMhz} MHz, ${counted(count, 'cell')})`;
  });
  log.note(`The project gets ${carriers.length} carriers in all: ${words.join(', ')}.`);
}

/** The project knows the live network better than an export does, which may be weeks old. */
function newToBaseline(olds: CellRow[], baseline: Network, log: ImportLog): CellRow[] {
  const cells = new Map(allCells(baseline).map(({ cell }) => [cell.name.trim(), cell]));
  const outdated = olds.filter(({ name, values }) => {
    const cell = cells.get(name);
    return cell !== undefined && differ({ ...cell, ...values }, cell);
  });
  if (outdated.length > 0)
    log.warn(
      `The baseline is kept, although the file has other old values for ${listed(outdated.map(({ name }) => name))}.`,
    );
  return olds.filter(({ name }) => !cells.has(name));
}

function reportLeftovers(reader: ValueReader, after: Network, taken: CellRow[], untouched: number): void {
  const { table, mapping, options, log } = reader;
  const mapped = new Set([
    ...Object.values(mapping),
    ...offsetColumns(table),
    ...(after.carriers ? carrierColumns(table, options) : []),
  ]);
  const left = isOwnExport(table) ? [] : [...table.columns.keys()].filter((column) => !mapped.has(column));
  warnOfUnread(reader, left);
  const unread = left.map((column) => table.columns[column]);
  if (unread.length > 0) log.note(`Kept as text, and not used by the model: ${listed(unread, 12)}.`);
  const radiated = unread.filter(isRadiatedPower);
  if (radiated.length > 0)
    log.note(`Radiated power isn’t the transmitter’s, so it sets no power here: ${radiated.join(', ')}.`);
  if (untouched > 0)
    log.note(`Not in the file, and kept with their sites: ${counted(untouched, 'cell')} of the project.`);
  const names = new Set(taken.map(({ name }) => name));
  const free = allCells(after).filter(({ cell }) => names.has(cell.name) && !cell.locked);
  for (const [what, run, fits] of [
    ['pilot', 'a run', isWithinBounds],
    ['tilt', 'a run with tilts', isTiltWithinBounds],
  ] as const) {
    const outside = free.filter(({ cell }) => !fits(cell)).map(({ cell }) => cell.name);
    if (outside.length === 0) continue;
    log.warn(
      `The ${what} is outside its bounds, and ${run} will bring it inside, in ${listed(outside)}. Widen the bounds or lock the cell to prevent that.`,
    );
  }
}

/** The first cells of a project set its frequency, unless the user already has. */
function frequencyChange(
  frequencyMhz: number | undefined,
  { radio, sites }: Network,
  log: ImportLog,
): ImportedChanges['assumed'] {
  if (frequencyMhz === undefined || frequencyMhz === radio.frequencyMhz) return undefined;
  if (sites.length === 0 && radio.frequencyMhz === defaultRadio.frequencyMhz) {
    log.note(`The project’s frequency is set to the file’s carrier, ${frequencyMhz} MHz.`);
    return settingRadio({ frequencyMhz });
  }
  if (Math.abs(frequencyMhz / radio.frequencyMhz - 1) > 0.03)
    log.warn(`These cells are at ${frequencyMhz} MHz, and the project stays at ${radio.frequencyMhz} MHz.`);
  return undefined;
}
