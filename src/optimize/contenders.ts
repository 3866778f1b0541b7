import { type Columns, columnsOf, type Links, LinksBuilder } from '../radio/links.ts';
import type { Model } from '../radio/model.ts';
import { fromDb, tie } from '../radio/units.ts';
import type { Ladder } from './ladder.ts';

/** The links that a move can affect, both ways round. */
export interface Contenders {
  byPoint: Links;
  /** With its own copy of the gains, so that a move reads memory in order. */
  byCell: Columns & { gain: Float64Array };
}

/** Keeps the links that some plan makes a point's best, or puts in its active set. A tilt matters on every near link. */
export function findContenders(model: Model, ladders: Ladder[], kept: 'serving' | 'active' | 'near'): Contenders {
  const windowDb = kept === 'active' ? model.radio.handoverWindowDb : 0;
  const byPoint = kept === 'near' ? model.gains.near : withinWindow(model, ladders, windowDb);
  const columns = columnsOf(byPoint, ladders.length);
  const gain = new Float64Array(columns.link.length).map((_, slot) => byPoint.gain[columns.link[slot]]);
  return { byPoint, byCell: { ...columns, gain } };
}

function withinWindow(model: Model, ladders: Ladder[], windowDb: number): Links {
  const { start, cell, gain } = model.gains.near;
  const window = fromDb(windowDb) * tie * tie;
  const builder = new LinksBuilder();
  for (let point = 0; point < model.users.length; point++) {
    let sureMw = 0;
    for (let link = start[point]; link < start[point + 1]; link++)
      sureMw = Math.max(sureMw, ladders[cell[link]].lowestMw * gain[link]);
    for (let link = start[point]; link < start[point + 1]; link++) {
      if (ladders[cell[link]].highestMw * gain[link] * window >= sureMw) builder.add(cell[link], gain[link]);
    }
    builder.endRow();
  }
  return builder.finish();
}
