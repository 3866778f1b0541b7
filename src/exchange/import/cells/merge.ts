import { createCell, tidy } from '../../../network/defaults.ts';
import { cellFields, isInRange } from '../../../network/fields.ts';
import type { Portfolio } from '../../../network/plan-set.ts';
import { allCells, nextId } from '../../../network/queries.ts';
import type { Cell, Network, Site } from '../../../network/schema.ts';
import { cellProblems } from '../../../network/validation.ts';
import { counted, listed } from '../../../network/wording.ts';
import type { Target } from '../../../shapes/import-targets.ts';
import { BadRow, type Findings } from '../import-log.ts';
import { meaningOf } from '../table/header-names.ts';
import type { Draft } from './cell-rows.ts';

/** Gives a site or cell that is new to one plan the id that its name has in another, since plans are compared by id. */
export class Ids {
  readonly #byName: Map<string, number>;
  #next: number;

  constructor(items: { id: number; name: string }[]) {
    this.#byName = new Map(items.map(({ id, name }) => [name.trim(), id]));
    this.#next = nextId(items);
  }

  of(name: string, taken: Set<number>): number {
    const known = this.#byName.get(name);
    const id = known === undefined || taken.has(known) ? this.#next++ : known;
    this.#byName.set(name, id);
    taken.add(id);
    return id;
  }
}

export function idsFor({ plans }: Portfolio): { sites: Ids; cells: Ids } {
  const sites = plans.flatMap(({ network }) => network.sites);
  return { sites: new Ids(sites), cells: new Ids(sites.flatMap(({ cells }) => cells)) };
}

/** The network's sites with the drafts laid over them: cells are updated by name, or added. None is removed. */
export function merged(network: Network, drafts: Draft[], ids: ReturnType<typeof idsFor>, findings: Findings): Site[] {
  const sites = new Map(network.sites.map((site) => [site.name.trim(), { ...site, cells: [...site.cells] }]));
  const homes = new Map(
    [...sites.values()].flatMap((site) => site.cells.map((cell) => [cell.name.trim(), { site, cell }])),
  );
  const [siteIds, cellIds] = [network.sites, allCells(network).map(({ cell }) => cell)].map(
    (items) => new Set(items.map(({ id }) => id)),
  );
  const vacated = new Set<Site>();

  findings.readEach(drafts, (draft) => {
    const home = homes.get(draft.name);
    const cell = home === undefined ? created(draft, ids.cells.of(draft.name, cellIds)) : updated(home.cell, draft);
    const [problem] = cellProblems(cell);
    if (problem !== undefined) throw new BadRow(problem);

    let site = home?.site;
    if (draft.position !== undefined) {
      site = sites.get(draft.site) ?? {
        id: ids.sites.of(draft.site, siteIds),
        name: draft.site,
        ...draft.position,
        cells: [],
      };
      sites.set(draft.site, Object.assign(site, draft.position));
    }
    if (home !== undefined) {
      home.site.cells.splice(home.site.cells.indexOf(home.cell), 1, ...(site === home.site ? [cell] : []));
      vacated.add(home.site);
    }
    if (site !== home?.site) site?.cells.push(cell);
  });
  return [...sites.values()].filter((site) => site.cells.length > 0 || !vacated.has(site));
}

function created({ name, values, extras }: Draft, id: number): Cell {
  return createCell({ ...values, id, name, extras: Object.fromEntries(extras.filter(([, text]) => text !== '')) });
}

/** The bounds go along with a new maximum power, unless the row gives its own. */
function updated(cell: Cell, { values, extras, lackingTilt, unknownPattern }: Draft): Cell {
  const storedAs = (role: Target | undefined): [string, string] | undefined =>
    role && Object.entries(cell.extras).find(([header]) => meaningOf(header)?.role === role);
  const otherPart = storedAs(lackingTilt);
  if (otherPart !== undefined && /[1-9]/.test(otherPart[1]))
    throw new BadRow(
      `It gives one part of the tilt, and the cell also has ${otherPart.join(' of ')}. Give both parts, or the total.`,
    );
  // A pattern that was chosen for a model stays until the model changes.
  const isSwapped = unknownPattern !== undefined && unknownPattern !== storedAs('antenna')?.[1];
  const shiftDb = (values.maxPowerDbm ?? cell.maxPowerDbm) - cell.maxPowerDbm;
  const shifted = (dbm: number): number =>
    shiftDb !== 0 && isInRange(dbm + shiftDb, cellFields.cpichDbm) ? tidy(dbm + shiftDb) : dbm;
  const texts = new Map([...Object.entries(cell.extras), ...extras]);
  return {
    ...cell,
    cpichMinDbm: shifted(cell.cpichMinDbm),
    cpichMaxDbm: shifted(cell.cpichMaxDbm),
    ...(isSwapped && { antenna: null }),
    ...values,
    extras: Object.fromEntries([...texts].filter(([, text]) => text !== '')),
  };
}

/** Says which defaults the new cells took. */
export function reportDefaults(added: Draft[], rowNoun: string, findings: Findings): void {
  const usual = createCell({ id: 0, name: '' });
  const everywhere: string[] = [];
  for (const [name, { label, unit }] of Object.entries(cellFields)) {
    const key = name as keyof typeof cellFields;
    const lacking = added.filter(
      ({ values }) => values[key] === undefined && (key !== 'beamwidthDeg' || values.azimuthDeg !== null),
    );
    if (lacking.length === 0) continue;
    const value = key.startsWith('cpich')
      ? `${usual.maxPowerDbm - Number(usual[key])} dB under the maximum power`
      : `${usual[key]}${unit === '°' ? '' : ' '}${unit}`;
    const lines =
      lacking.length === added.length
        ? ''
        : `, on ${rowNoun} ${listed(
            lacking
              .map(({ line }) => line)
              .sort((a, b) => a - b)
              .map(String),
            20,
          )}`;
    if (key === 'azimuthDeg')
      findings.warn(`With no azimuth, ${counted(lacking.length, 'cell')} became omnidirectional${lines}.`);
    else if (lines === '') everywhere.push(`${label} ${value}`);
    else findings.note(`Default for ${counted(lacking.length, 'cell')}: ${label} ${value}${lines}.`);
  }
  if (everywhere.length > 0) findings.note(`Defaults for every new cell: ${everywhere.join('; ')}.`);
}
