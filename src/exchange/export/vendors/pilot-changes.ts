import { createCell } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { counted } from '../../../network/wording.ts';
import { type Controller, controllerAdvice } from './controllers.ts';
import { grouped, type KnownCell, namesOf, type PilotChange, tenthsOf, type Vendor } from './vendor.ts';

export const pilotRange = { least: -100, most: 500 };

/** The whole network's cells, and the controller, if any, that the export is for. */
export interface Scope {
  vendor: Vendor;
  cells: KnownCell[];
  controllers: Map<number, Controller>;
  only?: Controller;
}

/** The pilots that differ from the baseline's. It throws if any could reach the wrong cell, or would be refused. */
export function pilotChanges(scope: Scope, notes: string[]): PilotChange[] {
  const { vendor, cells, controllers, only } = scope;
  const changed = cells.flatMap((known) => {
    const dbm = [known.old?.cpichDbm ?? known.cell.cpichDbm, known.cell.cpichDbm];
    return dbm[0] === dbm[1] ? [] : { ...known, dbm };
  });
  const hasController = ({ cell }: KnownCell): boolean => controllers.has(cell.id);
  if (only !== undefined || (vendor.isScript && changed.some(hasController)))
    requireAll(changed, hasController, 'no RNC', controllerAdvice);
  const wanted = changed.filter(({ cell }) => only === undefined || controllers.get(cell.id) === only);
  const isInRange = (dbm: number): boolean => tenthsOf(dbm) >= pilotRange.least && tenthsOf(dbm) <= pilotRange.most;
  requireAll(
    wanted,
    ({ dbm }) => dbm.every(isInRange),
    'an old or new pilot outside −10 to 50 dBm',
    'Management systems refuse that.',
  );

  const changes = wanted
    .map(({ dbm, ...known }): PilotChange => {
      const address = vendor.addressOf(known.identity) ?? '';
      return { ...known, kind: 'pilot', address, from: tenthsOf(dbm[0]), to: tenthsOf(dbm[1]) };
    })
    .filter(({ from, to }) => from !== to);
  if (changes.length > 0) requireOwnAddresses(changes, scope);

  const rounded = wanted.filter(({ dbm }) => dbm.some((value) => tenthsOf(value) / 10 !== value));
  if (rounded.length > 0) notes.push(`Pilots are rounded to 0.1 dB in ${namesOf(rounded)}.`);
  if (vendor.isScript && !changes.every(hasController))
    notes.push(
      `The controller is unknown, so the script takes all cells to be on one RNC. On another, the same identities are other cells. ${controllerAdvice}`,
    );
  // Older projects, and cells drawn by hand, have no mark on what was assumed.
  if (changes.some(({ old }) => !old?.assumed?.includes('cpichDbm')) && cells.every(hadDefaultPilot))
    notes.push(
      'Every old pilot is Pilotplan’s default. Unless those are the live values, import the live ones first, or the rollback will be wrong.',
    );
  return changes;
}

function hadDefaultPilot({ old }: KnownCell): boolean {
  return old === undefined || old.cpichDbm === createCell({ id: 0, name: '', maxPowerDbm: old.maxPowerDbm }).cpichDbm;
}

function requireOwnAddresses(changes: PilotChange[], { vendor, cells, controllers }: Scope): void {
  requireAll(
    changes,
    ({ address }) => address !== '',
    'no valid identity in the management system',
    `Import ${vendor.advice}.`,
  );
  // A script's interpreter may not tell capitals from small letters.
  const keyOf = ({ cell, identity }: KnownCell): string | undefined =>
    vendor.isScript
      ? JSON.stringify([controllers.get(cell.id)?.name, vendor.addressOf(identity)?.toLowerCase()])
      : vendor.addressOf(identity);
  const owners = grouped(cells, keyOf);
  const twins = changes.flatMap((change) => {
    const sharing = owners.get(keyOf(change)) ?? [];
    return sharing.length > 1 ? sharing.slice(0, 20).filter(({ cell }) => cell !== change.cell) : [];
  });
  const mayBeElsewhere = vendor.isScript && !changes.every(({ cell }) => controllers.has(cell.id));
  requireAll(
    changes,
    (change) => owners.get(keyOf(change))?.length === 1,
    'the same identity as another',
    `It is also that of ${namesOf(twins)}. Import the right ones${mayBeElsewhere ? ', or each cell’s RNC if there are several' : ''}.`,
  );
}

function requireAll<Item extends KnownCell>(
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
