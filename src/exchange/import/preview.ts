import type { Position } from '../../network/geo.ts';
import { cellDifferences } from '../../network/plan-differences.ts';
import { activePlan, baselinePlan } from '../../network/plan-set.ts';
import { allCells, sitedCellsById } from '../../network/queries.ts';
import type { Network, PlanSet, TrafficPoint } from '../../network/schema.ts';
import type { ImportKind } from '../../schemas/import-options.ts';
import type { Preview } from '../../schemas/import-preview.ts';

export function blankPreview(kind: ImportKind): Preview {
  const table = { sheets: [], tables: [], columns: [], rows: [], choices: [], headers: {}, units: {} };
  const effect = { positions: [], antennas: [], summary: '', differences: [], notes: [], skipped: [] };
  const ground = { matches: [], footprints: [], classes: [] };
  return { kind, rowNoun: 'line', rowCounts: [0, 0], ...table, ...effect, ...ground, excess: null, obstacle: null };
}

/** Those of the active plan, and then those of the baseline where they are not the same. */
export function differencesFor(before: PlanSet, after: PlanSet): Preview['differences'] {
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

const mostSpread = 40_000;

/** Each point that is kept stands for those left out beside it. */
export function thinnedTraffic(points: TrafficPoint[]): TrafficPoint[] {
  const stride = Math.ceil(points.length / mostSpread);
  return points.filter((_, index) => index % stride === 0).map((point) => ({ ...point, users: stride * point.users }));
}
