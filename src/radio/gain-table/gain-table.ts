import { isFarTest, type Survey, surveyPatch } from './gain-bounds.ts';
import { type Links, LinksBuilder } from './links.ts';
import type { Terrain } from './patch-tree.ts';
import { gainAt, type Source } from './transmitters.ts';

/**
 * The gains g(c,p), without a table of every cell by every point. The cells that matter at a point
 * have an exact link to it. A weaker cell has one link to a whole patch of points, and the weaker it
 * is, the larger the patch. So every cell still interferes everywhere.
 */
export interface Gains {
  sources: Source[];
  terrain: Terrain;
  /**
   * A row per point. It holds every cell that can be in the active set there, under any plan within bounds.
   * The points of one patch have the same cells.
   */
  near: Links;
  /** A row per patch. */
  far: Links;
  /** Per patch, so that an edit needn't start afresh: its survey, and the cells that it passed on. They take as much memory as all the rest, so they may be left out. */
  surveys: Survey[];
  unsettled: number[][];
}

const usualNearLinks = 60;

export interface Reuse {
  /** A table for the same terrain. The result is the same, but what no change reaches is copied. */
  from?: Gains;
  /** Whether a later table may be made from this one. */
  isKept: boolean;
}

export function computeGains(
  sources: Source[],
  terrain: Terrain,
  handoverWindowDb: number,
  { from, isKept }: Reuse,
): Gains {
  const earlier = from?.surveys.length ? from : undefined;
  const [near, far] = [
    new LinksBuilder(earlier?.near.cell.length ?? usualNearLinks * terrain.users.length),
    new LinksBuilder(earlier?.far.cell.length),
  ];
  const renumbered = renumbering(earlier?.sources ?? [], sources);
  const isUnchanged = (cells: number[], before: number[]): boolean =>
    cells.length === before.length && before.every((cell, index) => renumbered[cell] === cells[index]);
  const surveys: Survey[] = [];
  const unsettled: number[][] = [];

  terrain.patches.forEach((patch, index) => {
    const cells = index === 0 ? [...sources.keys()] : unsettled[terrain.parentPatch[index]];
    const before = earlier?.surveys[index];
    if (earlier !== undefined && isUnchanged(cells, earlier.surveys[index].cells)) {
      if (isKept) surveys.push({ cells, bounds: earlier.surveys[index].bounds });
      unsettled.push(earlier.unsettled[index].map((cell) => renumbered[cell]));
      far.copyRow(earlier.far, index, renumbered);
    } else {
      const known = before && { ...before, cells: before.cells.map((cell) => renumbered[cell]) };
      const survey = surveyPatch(patch, sources, cells, known);
      const isFar = isFarTest(survey, sources, handoverWindowDb);
      if (isKept) surveys.push(survey);
      unsettled.push(
        cells.filter((cell, position) => {
          if (!isFar(position)) return true;
          far.add(cell, gainAt(sources[cell], patch.centre));
          return false;
        }),
      );
      far.endRow();
    }

    const isSame = earlier !== undefined && isUnchanged(unsettled[index], earlier.unsettled[index]);
    for (let point = patch.first; point < patch.end; point++) {
      if (isSame) near.copyRow(earlier.near, point, renumbered);
      else {
        for (const cell of unsettled[index]) near.add(cell, gainAt(sources[cell], terrain.vectors[point]));
        near.endRow();
      }
    }
  });
  return { sources, terrain, near: near.finish(), far: far.finish(), surveys, unsettled: isKept ? unsettled : [] };
}

/** For each earlier source, its index among the present ones, or −1 if it has changed or gone. */
export function renumbering(earlier: Source[], present: Source[]): Int32Array {
  const indexOfKey = new Map(present.map(({ key }, index) => [key, index]));
  return Int32Array.from(earlier, ({ key }) => indexOfKey.get(key) ?? -1);
}
