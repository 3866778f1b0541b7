import type { Gains } from './gain-table.ts';
import { sumOverPatches } from './patch-tree.ts';

// The two products with the gain table, on which every round of power control spends its time. A
// patch's points share their cells, so both take three at once: one look-up then serves three
// links, and three sums that don't wait for each other keep the processor busy.

/** For each patch, `base` + Σ perCell(c) g(c,p) over its own far links and those of the patches that hold it. */
export function sumFarAtPatches({ far, tree }: Gains, perCell: Float64Array, base = 0): Float64Array {
  const { parentPatch } = tree;
  const perPatch = new Float64Array(parentPatch.length);
  for (let patch = 0; patch < perPatch.length; patch++) {
    let total = parentPatch[patch] < 0 ? base : perPatch[parentPatch[patch]];
    for (let link = far.start[patch], end = far.start[patch + 1]; link < end; link++)
      total += perCell[far.cell[link]] * far.gain[link];
    perPatch[patch] = total;
  }
  return perPatch;
}

/** For each point p, `base` + Σ perCell(c) g(c,p). */
export function sumAtPoints(gains: Gains, perCell: Float64Array, base = 0): Float64Array {
  const { patches, users } = gains.tree;
  const { start, cell, gain } = gains.near;
  const perPatch = sumFarAtPatches(gains, perCell, base);
  const perPoint = new Float64Array(users.length);

  for (let patch = 0; patch < patches.length; patch++) {
    const fromFar = perPatch[patch];
    const { first, end } = patches[patch];
    for (let point = first; point < end; point += 3) {
      // Past the patch's last point, that point stands in again.
      const second = Math.min(point + 1, end - 1);
      const third = Math.min(point + 2, end - 1);
      let a = fromFar;
      let b = fromFar;
      let c = fromFar;
      const stop = start[point + 1];
      for (let i = start[point], j = start[second], k = start[third]; i < stop; i++, j++, k++) {
        const value = perCell[cell[i]];
        a += value * gain[i];
        b += value * gain[j];
        c += value * gain[k];
      }
      perPoint[point] = a;
      perPoint[second] = b;
      perPoint[third] = c;
    }
  }
  return perPoint;
}

/** For each cell c, Σ perPoint(p) g(c,p). */
export function sumAtCells({ near, far, tree, transmitters }: Gains, perPoint: Float64Array): Float64Array {
  const { patches } = tree;
  const { start, cell, gain } = near;
  const perPatch = sumOverPatches(tree, perPoint);
  const perCell = new Float64Array(transmitters.length);

  for (let patch = 0; patch < patches.length; patch++) {
    const total = perPatch[patch];
    for (let link = far.start[patch], end = far.start[patch + 1]; link < end; link++)
      perCell[far.cell[link]] += total * far.gain[link];

    const { first, end } = patches[patch];
    for (let point = first; point < end; point += 3) {
      // Past the patch's last point, that point stands in again, and adds nothing.
      const second = Math.min(point + 1, end - 1);
      const third = Math.min(point + 2, end - 1);
      const a = perPoint[point];
      const b = second > point ? perPoint[second] : 0;
      const c = third > second ? perPoint[third] : 0;
      const stop = start[point + 1];
      for (let i = start[point], j = start[second], k = start[third]; i < stop; i++, j++, k++) {
        perCell[cell[i]] += a * gain[i] + b * gain[j] + c * gain[k];
      }
    }
  }
  return perCell;
}
