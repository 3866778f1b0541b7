import { settingRadio } from '../../../network/assumption-changes.ts';
import { defaultRadio } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { limits, requireAtMost } from '../../../network/limits.ts';
import { differ } from '../../../network/plan.ts';
import { activePlan, baselinePlan } from '../../../network/plan-set.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network, PlanSet } from '../../../network/schema.ts';
import { counted, listed } from '../../../network/wording.ts';
import { isWithinBounds } from '../../../optimize/problem/bounds.ts';
import { warnIfFar } from '../distance-warning.ts';
import { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { isRadiatedPower } from '../table/header-names.ts';
import { requireOneCarrier } from '../table/row-filter.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { carrierMhzOf } from './carrier.ts';
import { type CellRow, extraColumns, readCellRows } from './cell-rows.ts';
import { requireClearPilot, requireClearTilt } from './column-questions.ts';
import { idsFor, merged, reportDefaults } from './merge.ts';
import { isOwnExport, readOwnExport } from './own-export.ts';
import { placed } from './site-grouping.ts';

export function importCells(reader: ValueReader, planSet: PlanSet): ImportedChanges {
  const { table, options, log } = reader;
  const { network } = activePlan(planSet);
  const isOwn = isOwnExport(table);
  if (!isOwn) {
    requireOneCarrier(table, options, log);
    requireClearTilt(reader);
    requireClearPilot(reader);
  }
  requireAtMost(table.rows.length, limits.cells, 'cells');
  const { now, old } = isOwn
    ? readOwnExport(reader, network.antennas)
    : { now: readCellRows(reader, network.antennas, { extras: extraColumns(reader), literal: false }), old: undefined };

  const ids = idsFor(planSet);
  const cellRows = placed(now, network, log);
  const sites = merged(network, cellRows, ids, log);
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
  reportLeftovers(reader, { ...network, sites }, taken, known.size - (taken.length - added.length));
  const assumed = isOwn ? undefined : carrierChange(reader, network);

  const { network: baseline } = baselinePlan(planSet);
  const quiet = new ImportLog();
  const olds = old === undefined ? taken : placed(newToBaseline(old.filter(isTaken), baseline, log), baseline, quiet);
  const isSame = old === undefined && baseline === network;
  const siteCount = new Set(added.map(({ site }) => site)).size;
  return {
    summary: [
      added.length > 0 && `${counted(added.length, 'new cell')} on ${counted(siteCount, 'site')}`,
      added.length < taken.length && `${counted(taken.length - added.length, 'cell')} matched by name`,
    ]
      .filter(Boolean)
      .join(', '),
    positions: taken.flatMap(({ position }) => position ?? []),
    assumed,
    cells: {
      plan: [{ type: 'sites-set', sites }],
      baseline: [{ type: 'sites-set', sites: isSame ? sites : merged(baseline, olds, ids, quiet) }],
      isProposal: isOwn,
    },
  };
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

function reportLeftovers(
  { table, mapping, log }: ValueReader,
  after: Network,
  taken: CellRow[],
  untouched: number,
): void {
  const mapped = new Set(Object.values(mapping));
  const unread = isOwnExport(table) ? [] : table.columns.filter((_, column) => !mapped.has(column));
  if (unread.length > 0) log.note(`Kept as text, and not used by the model: ${listed(unread, 12)}.`);
  const radiated = unread.filter(isRadiatedPower);
  if (radiated.length > 0)
    log.note(`Radiated power isn’t the transmitter’s, so it sets no power here: ${radiated.join(', ')}.`);
  if (untouched > 0)
    log.note(`Not in the file, and kept with their sites: ${counted(untouched, 'cell')} of the project.`);
  const names = new Set(taken.map(({ name }) => name));
  const outside = allCells(after).filter(({ cell }) => names.has(cell.name) && !cell.locked && !isWithinBounds(cell));
  if (outside.length > 0) {
    log.warn(
      `The pilot is outside its bounds, and a run will bring it inside, in ${listed(outside.map(({ cell }) => cell.name))}. Widen the bounds or lock the cell to prevent that.`,
    );
  }
}

/** The first cells of a project set its frequency, unless the user already has. */
function carrierChange({ table, log }: ValueReader, { radio, sites }: Network): ImportedChanges['assumed'] {
  const frequencyMhz = carrierMhzOf(table);
  if (frequencyMhz === undefined || frequencyMhz === radio.frequencyMhz) return undefined;
  if (sites.length === 0 && radio.frequencyMhz === defaultRadio.frequencyMhz) {
    log.note(`The project’s frequency is set to the file’s carrier, ${frequencyMhz} MHz.`);
    return settingRadio({ frequencyMhz });
  }
  if (Math.abs(frequencyMhz / radio.frequencyMhz - 1) > 0.03)
    log.warn(`These cells are at ${frequencyMhz} MHz, and the project stays at ${radio.frequencyMhz} MHz.`);
  return undefined;
}
