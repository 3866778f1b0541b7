import { isAssumed, withMarks } from '../../../network/assumed-values.ts';
import { identityKeyOf, isIdentityHeader } from '../../../network/cell-identities.ts';
import { createCell, tidy } from '../../../network/defaults.ts';
import { cellFields, isInRange } from '../../../network/fields.ts';
import { nextCellId } from '../../../network/plan-set.ts';
import { allCells, nextId } from '../../../network/queries.ts';
import { type Cell, type Network, type PlanSet, patternKeys, type Site } from '../../../network/schema.ts';
import { cellProblems } from '../../../network/validation.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';
import type { Target } from '../../../schemas/import-targets.ts';
import { BadRow, type ImportLog } from '../import-log.ts';
import { meaningOf } from '../table/header-names.ts';
import type { CellRow } from './cell-rows.ts';
import { Patterns, withListedPattern } from './patterns.ts';

/** Gives a site or cell that is new to one plan the id that its name has in another, since plans are compared by id. */
export class Ids {
  readonly #byName: Map<string, number>;
  #next: number;

  constructor(items: { id: number; name: string }[], next = nextId(items)) {
    this.#byName = new Map(items.map(({ id, name }) => [name.trim(), id]));
    this.#next = next;
  }

  of(name: string, taken: Set<number>): number {
    const known = this.#byName.get(name);
    const id = known === undefined || taken.has(known) ? this.#next++ : known;
    this.#byName.set(name, id);
    taken.add(id);
    return id;
  }
}

export function idsFor({ plans }: PlanSet): { sites: Ids; cells: Ids } {
  const sites = plans.flatMap(({ network }) => network.sites);
  return {
    sites: new Ids(sites),
    cells: new Ids(
      sites.flatMap(({ cells }) => cells),
      nextCellId(plans),
    ),
  };
}

/** The network's sites with the rows laid over them: cells are updated by name, or added. None is removed. */
export function merged(network: Network, cellRows: CellRow[], ids: ReturnType<typeof idsFor>, log: ImportLog): Site[] {
  const sites = new Map(network.sites.map((site) => [site.name.trim(), { ...site, cells: [...site.cells] }]));
  const homes = new Map(
    [...sites.values()].flatMap((site) => site.cells.map((cell) => [cell.name.trim(), { site, cell }])),
  );
  const [siteIds, cellIds] = [network.sites, allCells(network).map(({ cell }) => cell)].map(
    (items) => new Set(items.map(({ id }) => id)),
  );
  const vacated = new Set<Site>();
  const patterns = new Patterns(network.antennas);

  log.readEach(cellRows, (cellRow) => {
    const home = homes.get(cellRow.name);
    const old = home?.cell;
    // Half a tilt is better than the default, but no reason to drop a whole one.
    const isTiltKept = old !== undefined && cellRow.hasUnsetTiltPart && !isAssumed(old, 'tiltDeg');
    const row = isTiltKept ? withoutTilt(cellRow) : cellRow;
    const given = old === undefined ? created(row, ids.cells.of(row.name, cellIds)) : updated(old, row);
    const { values, listedAntenna: said } = row;
    const cell = said === undefined ? given : withListedPattern(given, old, { values, said }, patterns);
    const [problem] = cellProblems(cell);
    if (problem !== undefined) throw new BadRow(problem);

    let site = home?.site;
    if (cellRow.position !== undefined) {
      site = sites.get(cellRow.site) ?? {
        id: ids.sites.of(cellRow.site, siteIds),
        name: cellRow.site,
        ...cellRow.position,
        cells: [],
      };
      sites.set(cellRow.site, Object.assign(site, cellRow.position));
    }
    if (site === undefined)
      throw new BadRow(`It has no position, and the project has no cell ${quoted(cellRow.name)}.`);
    if (home !== undefined) {
      home.site.cells.splice(home.site.cells.indexOf(home.cell), 1, ...(site === home.site ? [cell] : []));
      vacated.add(home.site);
    }
    if (site !== home?.site) site.cells.push(cell);
  });
  return [...sites.values()].filter((site) => site.cells.length > 0 || !vacated.has(site));
}

function created(row: CellRow, id: number): Cell {
  const { name, values, extras } = row;
  const cell = createCell({
    ...values,
    id,
    name,
    extras: Object.fromEntries(extras.filter(([, text]) => text !== '')),
  });
  return marked(cell, row);
}

/** A guess that repeats what the cell has, as an old export does, takes nothing from what is known. */
function marked(cell: Cell, { values, guessed }: CellRow, old?: Cell): Cell {
  return withMarks(cell, (key) => {
    if (values[key] !== undefined && !guessed?.includes(key)) return false;
    return old === undefined || isAssumed(old, key) || old[key] !== cell[key];
  });
}

function withoutTilt({ values: { tiltDeg, ...values }, listedAntenna, ...row }: CellRow): CellRow {
  const extras = row.extras.filter(([header]) => !/TiltDeg$/.test(meaningOf(header)?.role ?? ''));
  return { ...row, values, extras, listedAntenna: { pattern: listedAntenna?.pattern } };
}

/** The bounds go along with a new maximum power, unless the row gives its own. */
function updated(cell: Cell, row: CellRow): Cell {
  const { values, extras, lackingTilt } = row;
  const storedAs = (role: Target | undefined): [string, string] | undefined =>
    role && Object.entries(cell.extras).find(([header]) => meaningOf(header)?.role === role);
  const otherPart = storedAs(lackingTilt);
  if (otherPart !== undefined && /[1-9]/.test(otherPart[1]))
    throw new BadRow(
      `It gives one part of the tilt, and the cell also has ${otherPart.join(' of ')}. Give both parts, or the total.`,
    );
  const shiftDb = (values.maxPowerDbm ?? cell.maxPowerDbm) - cell.maxPowerDbm;
  const shifted = (dbm: number): number =>
    shiftDb !== 0 && isInRange(dbm + shiftDb, cellFields.cpichDbm) ? tidy(dbm + shiftDb) : dbm;
  // An identity that was imported under another spelling of its header would outrank the new one.
  const spellings = new Map(
    extras.flatMap(([header]) => (isIdentityHeader(header) ? [[identityKeyOf(header), header]] : [])),
  );
  const kept = Object.entries(cell.extras).filter(
    ([header]) => (spellings.get(identityKeyOf(header)) ?? header) === header,
  );
  const texts = new Map([...kept, ...extras]);
  const revised = {
    ...cell,
    cpichMinDbm: shifted(cell.cpichMinDbm),
    cpichMaxDbm: shifted(cell.cpichMaxDbm),
    ...values,
    extras: Object.fromEntries([...texts].filter(([, text]) => text !== '')),
  };
  return marked(revised, row, cell);
}

/** Says which defaults the new cells took. */
export function reportDefaults(added: CellRow[], rowNoun: string, log: ImportLog): void {
  const usual = createCell({ id: 0, name: '' });
  const everywhere: string[] = [];
  for (const [name, { label, unit }] of Object.entries(cellFields)) {
    const key = name as keyof typeof cellFields;
    const isOfPattern = patternKeys.some((own) => own === key);
    const lacking = added.filter(
      ({ values }) =>
        values[key] === undefined &&
        !(isOfPattern && values.antenna) &&
        (key !== 'beamwidthDeg' || values.azimuthDeg !== null),
    );
    if (lacking.length === 0) continue;
    const value = key.startsWith('cpich')
      ? `${usual.maxPowerDbm - Number(usual[key])} dB under the maximum power`
      : `${usual[key]}${unit === '°' ? '' : ' '}${unit}`;
    const numbers = lacking.map(({ line }) => line).sort((a, b) => a - b);
    const lines =
      lacking.length === added.length
        ? ''
        : `, on ${rowNoun} ${listed(
            numbers.map((line) => log.placeOf(line)),
            20,
          )}`;
    if (key === 'azimuthDeg')
      log.warn(`With no azimuth, ${counted(lacking.length, 'cell')} became omnidirectional${lines}.`);
    else if (lines === '') everywhere.push(`${label} ${value}`);
    else log.note(`Default for ${counted(lacking.length, 'cell')}: ${label} ${value}${lines}.`);
  }
  if (everywhere.length > 0) log.note(`Defaults for every new cell: ${everywhere.join('; ')}.`);
}
