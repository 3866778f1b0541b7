import { identitiesOf, identityOf } from '../../../network/cell-identities.ts';
import { createCell } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { cellsById, type PlanPair, tuningsFrom, withPlan } from '../../../network/plan.ts';
import { cellDifferences } from '../../../network/plan-differences.ts';
import { allCells } from '../../../network/queries.ts';
import type { Cell } from '../../../network/schema.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';

/** Management systems take pilots in tenths of a dBm, and so do these. */
export interface PilotChange {
  cell: Cell;
  from: number;
  to: number;
}

export const pilotRange = { least: -100, most: 500 };

export const tenthsOf = (dbm: number): number => Math.round(10 * dbm);

/** The cells whose pilot differs from the baseline's. What a change file can't carry is added to `notes`. */
export function pilotChanges({ network, baseline }: PlanPair, rnc: string | undefined, notes: string[]): PilotChange[] {
  const olds = cellsById(baseline);
  const cells = allCells(network).map(({ cell }) => cell);
  const isOn = (cell: Cell): boolean => rnc === undefined || identitiesOf(cell, 'rnc').includes(rnc);
  if (rnc !== undefined && !cells.some((cell) => isOn(cell)))
    throw new InputError(`No cell has ${quoted(rnc)} in a column called RNC, RncId, RncName or BSCName.`);
  const changed = cells.flatMap((cell) => {
    const old = olds.get(cell.id);
    return old === undefined || old.cpichDbm === cell.cpichDbm ? [] : { cell, dbm: [old.cpichDbm, cell.cpichDbm] };
  });
  if (rnc !== undefined)
    requireAll(changed, ({ cell }) => identityOf(cell, 'rnc') !== undefined, 'no RNC', 'Import a column called RNC.');
  const wanted = changed.filter(({ cell }) => isOn(cell));
  const isInRange = (dbm: number): boolean => tenthsOf(dbm) >= pilotRange.least && tenthsOf(dbm) <= pilotRange.most;
  requireAll(
    wanted,
    ({ dbm }) => dbm.every(isInRange),
    'an old or new pilot outside −10 to 50 dBm',
    'Management systems refuse that.',
  );

  const rounded = wanted.filter(({ dbm }) => dbm.some((value) => tenthsOf(value) / 10 !== value));
  if (rounded.length > 0) notes.push(`Pilots are rounded to 0.1 dB in ${namesOf(rounded)}.`);
  const oldPilots = tuningsFrom(network, network).map((cell) => ({
    ...cell,
    cpichDbm: (olds.get(cell.id) ?? cell).cpichDbm,
  }));
  const others = cellDifferences(baseline, withPlan(network, oldPilots)).filter(({ text }) =>
    text.split('; ').some((part) => !/^(M(in|ax)imum (CPICH|tilt)|Locked|Unlocked|Was) ?/.test(part)),
  );
  if (others.length > 0) {
    notes.push(
      `The file holds only pilots, but the plan also changes tilts or other settings, in ${namesOf(others)}. ` +
        'Its figures hold only with those changes too, which a CSV export lists.',
    );
  }
  const changes = wanted
    .map(({ cell, dbm }) => ({ cell, from: tenthsOf(dbm[0]), to: tenthsOf(dbm[1]) }))
    .filter(({ from, to }) => from !== to);
  if (
    changes.length > 0 &&
    [...olds.values()].every(
      ({ cpichDbm, maxPowerDbm }) => cpichDbm === createCell({ id: 0, name: '', maxPowerDbm }).cpichDbm,
    )
  )
    notes.push(
      'Every old pilot is Pilotplan’s default. Unless those are the live values, import the live ones first, or the rollback will be wrong.',
    );
  if (changes.length === 0) notes.push('No pilot differs from the baseline, so the file changes nothing.');
  return changes;
}

/** Last first, so that the network goes back through the states that it came by. */
export function rolledBack<Change extends PilotChange>(changes: Change[]): Change[] {
  return changes.map((change) => ({ ...change, from: change.to, to: change.from })).reverse();
}

/** Each change with the object that it is for. One that is missing, or that another of `cells` has, would change the wrong cell. */
export function addressed<Address>(
  changes: PilotChange[],
  cells: Cell[],
  addressOf: (cell: Cell) => Address | undefined,
  advice: string,
): (PilotChange & { address: Address })[] {
  const all = changes.map((change) => ({ ...change, address: addressOf(change.cell) }));
  requireAll(
    all,
    ({ address }) => address !== undefined,
    'no valid identity in the management system',
    `Import ${advice}.`,
  );
  const counts = new Map<string, number>();
  for (const key of cells.map((cell) => JSON.stringify(addressOf(cell)))) counts.set(key, 1 + (counts.get(key) ?? 0));
  requireAll(
    all,
    ({ address }) => counts.get(JSON.stringify(address)) === 1,
    'the same identity as another',
    'Import the right ones.',
  );
  return all.flatMap(({ address, ...change }) => (address === undefined ? [] : { ...change, address }));
}

function requireAll<Item extends { cell: Cell }>(
  items: Item[],
  isGood: (item: Item) => boolean,
  fault: string,
  advice: string,
): void {
  const bad = items.filter((item) => !isGood(item));
  if (bad.length === 0) return;
  throw new InputError(
    `${counted(bad.length, 'changed cell')} ${bad.length === 1 ? 'has' : 'have'} ${fault}: ${namesOf(bad, 20)}.\n${advice}`,
  );
}

function namesOf(items: { cell: Cell }[], most?: number): string {
  return listed(
    items.map(({ cell }) => cell.name),
    most,
  );
}
