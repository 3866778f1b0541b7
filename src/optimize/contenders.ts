import { type Links, LinksBuilder } from '../radio/links.ts';
import type { Model } from '../radio/model.ts';
import { fromDb, tie } from '../radio/units.ts';

/** The links that some plan puts in an active set. A move touches no others. */
export interface Contenders {
  /** A row per point. */
  byPoint: Links;
  /** The same links a cell at a time, so that a move reads memory in order. */
  byCell: { start: Int32Array; point: Int32Array; gain: Float64Array };
}

export function findContenders(model: Model, levelsMw: Float64Array[]): Contenders {
  const { start, cell, gain } = model.gains.near;
  const window = fromDb(model.radio.handoverWindowDb) * tie * tie;
  const lowestMw = levelsMw.map((levels) => levels[0]);
  const highestMw = levelsMw.map((levels) => levels[levels.length - 1]);
  const builder = new LinksBuilder();

  for (let point = 0; point < model.users.length; point++) {
    let sureMw = 0;
    for (let link = start[point]; link < start[point + 1]; link++)
      sureMw = Math.max(sureMw, lowestMw[cell[link]] * gain[link]);
    for (let link = start[point]; link < start[point + 1]; link++) {
      if (highestMw[cell[link]] * gain[link] * window >= sureMw) builder.add(cell[link], gain[link]);
    }
    builder.endRow();
  }
  const byPoint = builder.finish();
  return { byPoint, byCell: transposed(byPoint, levelsMw.length) };
}

function transposed(links: Links, cellCount: number): Contenders['byCell'] {
  const start = new Int32Array(cellCount + 1);
  for (const cell of links.cell) start[cell + 1]++;
  for (let cell = 0; cell < cellCount; cell++) start[cell + 1] += start[cell];

  const next = start.slice();
  const [point, gain] = [new Int32Array(links.cell.length), new Float64Array(links.cell.length)];
  for (let row = 0; row < links.start.length - 1; row++) {
    for (let link = links.start[row]; link < links.start[row + 1]; link++) {
      const slot = next[links.cell[link]]++;
      point[slot] = row;
      gain[slot] = links.gain[link];
    }
  }
  return { start, point, gain };
}
