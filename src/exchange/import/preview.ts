import type { Position } from '../../network/geo.ts';
import { cellDifferences } from '../../network/plan-differences.ts';
import { activePlan, baselinePlan, type Portfolio } from '../../network/plan-set.ts';
import { allCells, sitedCellsById } from '../../network/queries.ts';
import type { Antenna, Network } from '../../network/schema.ts';
import type { ImportKind, ImportOptions } from '../../shapes/import-options.ts';
import type { Target } from '../../shapes/import-targets.ts';
import type { Row, Table } from '../formats/table.ts';
import type { Answer, Note, Skipped } from './import-log.ts';
import type { Tally } from './table/row-filter.ts';
import type { Unit } from './table/units.ts';
import type { Excess } from './traffic/excess-traffic.ts';

/** How an import reads a file, and what it would do. It is filled in as far as the file could be read. */
export interface Preview {
  kind: ImportKind;
  sheets: string[];
  columns: string[];
  rowNoun: Table['rowNoun'];
  /** In the file, and once they are filtered. */
  rowCounts: [all: number, kept: number];
  /** The first of those that are kept. */
  rows: Pick<Row, 'line' | 'values'>[];
  /** The columns with few enough values to pick from. */
  choices: { column: string; tally: Tally }[];
  headers: Partial<Record<Target, string>>;
  units: Partial<Record<Target, Unit>>;
  /** No more than a map needs. */
  positions: Position[];
  antennas: Antenna[];
  summary: string;
  /** In cells that the project already has. */
  differences: { name: string; text: string }[];
  notes: Note[];
  skipped: Skipped[];
  /** A question that the import doesn't wait for, since only a person can tell. */
  excess: Excess | null;
  /** What stops the import. `option` is set if it is a question. */
  obstacle: { text: string; option?: keyof ImportOptions; answers: Answer[] } | null;
}

export function blankPreview(kind: ImportKind): Preview {
  return {
    ...{
      kind,
      sheets: [],
      columns: [],
      rowNoun: 'line',
      rowCounts: [0, 0],
      rows: [],
      choices: [],
      headers: {},
      units: {},
    },
    ...{
      positions: [],
      antennas: [],
      summary: '',
      differences: [],
      notes: [],
      skipped: [],
      excess: null,
      obstacle: null,
    },
  };
}

/** Those of the active plan, and then those of the baseline where they are not the same. */
export function differencesFor(before: Portfolio, after: Portfolio): Preview['differences'] {
  const [own, inBaseline] = [activePlan, baselinePlan].map((planOf) =>
    differencesIn(planOf(before).network, planOf(after).network),
  );
  const texts = new Map(own.map(({ name, text }) => [name, text]));
  const others = inBaseline.filter(({ name, text }) => texts.get(name) !== text);
  return [...own, ...others.map(({ name, text }) => ({ name, text: `In the baseline: ${text}` }))];
}

/** What changes in the cells that are already there, their extra columns included. */
function differencesIn(before: Network, after: Network): Preview['differences'] {
  const olds = sitedCellsById(before);
  const texts = new Map(cellDifferences(before, after).map(({ cell, text }) => [cell.id, text]));
  return allCells(after).flatMap(({ site, cell }) => {
    const old = olds.get(cell.id);
    if (old === undefined) return [];
    const extras = Object.entries(old.cell.extras).filter(([header, text]) => cell.extras[header] !== text);
    const parts = [
      texts.get(cell.id),
      site.id !== old.site.id && `Site ${old.site.name} → ${site.name}`,
      ...extras.map(([header, text]) => `${header} ${text} → ${cell.extras[header] ?? 'empty'}`),
    ].filter(Boolean);
    return parts.length === 0 ? [] : { name: cell.name, text: parts.join('; ') };
  });
}

const mostPositions = 4000;

export function thinned(positions: Position[]): Position[] {
  const stride = Math.ceil(positions.length / mostPositions);
  return positions.filter((_, index) => index % stride === 0).map(({ lat, lon }) => ({ lat, lon }));
}
