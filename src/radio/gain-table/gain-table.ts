import { boundsOverPatch, type GainBounds, isFarTest } from './gain-bounds.ts';
import { type Links, LinksBuilder } from './links.ts';
import type { PatchTree } from './patch-tree.ts';
import { gainAt, type Transmitter } from './transmitters.ts';

/**
 * The gains g(c,p), without a table of every cell by every point. The cells that matter at a point
 * have an exact link to it. A weaker cell has one link to a whole patch of points, and the weaker it
 * is, the larger the patch. So every cell still interferes everywhere.
 */
export interface Gains {
  transmitters: Transmitter[];
  tree: PatchTree;
  /**
   * A row per point. It holds every cell that can be in the active set there, under any plan within bounds.
   * The points of one patch have the same cells.
   */
  near: Links;
  /** A row per patch. */
  far: Links;
  /** Per patch, so that an edit needn't start afresh: its bounds, and the cells that it passed on. They take as much memory as all the rest, so they may be left out. */
  patchBounds: GainBounds[];
  unsettled: number[][];
}

const usualNearLinks = 60;

export interface Reuse {
  /** A table for the same places. The result is the same, but what no change reaches is copied. */
  from?: Gains;
  /** Whether a later table may be made from this one. */
  isKept: boolean;
}

export function computeGains(
  transmitters: Transmitter[],
  tree: PatchTree,
  handoverWindowDb: number,
  { from, isKept }: Reuse,
): Gains {
  const earlier = from?.patchBounds.length ? from : undefined;
  const [near, far] = [
    new LinksBuilder(earlier?.near.cell.length ?? usualNearLinks * tree.users.length),
    new LinksBuilder(earlier?.far.cell.length),
  ];
  const renumbered = renumbering(earlier?.transmitters ?? [], transmitters);
  const isUnchanged = (cells: number[], before: number[]): boolean =>
    cells.length === before.length && before.every((cell, index) => renumbered[cell] === cells[index]);
  const patchBounds: GainBounds[] = [];
  const unsettled: number[][] = [];

  tree.patches.forEach((patch, index) => {
    const cells = patch.isWhole
      ? [...transmitters.keys()].filter((cell) => transmitters[cell].carrier === patch.carrier)
      : unsettled[tree.parentPatch[index]];
    const before = earlier?.patchBounds[index];
    if (earlier !== undefined && isUnchanged(cells, earlier.patchBounds[index].cells)) {
      if (isKept) patchBounds.push({ cells, bounds: earlier.patchBounds[index].bounds });
      unsettled.push(earlier.unsettled[index].map((cell) => renumbered[cell]));
      far.copyRow(earlier.far, index, renumbered);
    } else {
      const known = before && { ...before, cells: before.cells.map((cell) => renumbered[cell]) };
      const bounded = boundsOverPatch(patch, transmitters, cells, known);
      const isFar = isFarTest(bounded, transmitters, handoverWindowDb);
      if (isKept) patchBounds.push(bounded);
      unsettled.push(
        cells.filter((cell, position) => {
          if (!isFar(position)) return true;
          far.add(cell, transmitters[cell].gain.over(patch, transmitters[cell].tiltDeg));
          return false;
        }),
      );
      far.endRow();
    }

    const isSame = earlier !== undefined && isUnchanged(unsettled[index], earlier.unsettled[index]);
    for (let point = patch.first; point < patch.end; point++) {
      if (isSame) near.copyRow(earlier.near, point, renumbered);
      else {
        for (const cell of unsettled[index]) near.add(cell, gainAt(transmitters[cell], tree.vectors[point]));
        near.endRow();
      }
    }
  });
  return {
    transmitters,
    tree,
    near: near.finish(),
    far: far.finish(),
    patchBounds,
    unsettled: isKept ? unsettled : [],
  };
}

/** For each earlier transmitter, its index among the present ones, or −1 if it has changed or gone. */
export function renumbering(earlier: Transmitter[], present: Transmitter[]): Int32Array {
  const indexOfKey = new Map(present.map(({ key }, index) => [key, index]));
  return Int32Array.from(earlier, ({ key }) => indexOfKey.get(key) ?? -1);
}
