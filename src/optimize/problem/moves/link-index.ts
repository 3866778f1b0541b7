import type { Crowd } from '../../../radio/crowd.ts';
import { type Columns, columnsOf, type Links, LinksBuilder } from '../../../radio/gain-table/links.ts';
import { fromDb, tie } from '../../../radio/units.ts';
import type { PilotLevels } from './pilot-levels.ts';

/** The links that a move can affect, both ways round. */
export interface LinkIndex {
  byPoint: Links;
  /** With its own copy of the gains, so that a move reads memory in order. */
  byCell: Columns & { gain: Float64Array };
}

/** Keeps the links that some plan brings within `windowDb` of a point's best. With null, for tilts, it keeps them all. */
export function indexLinks(crowd: Crowd, pilotLevels: PilotLevels[], windowDb: number | null): LinkIndex {
  const byPoint = windowDb === null ? crowd.links : withinWindow(crowd, pilotLevels, windowDb);
  const columns = columnsOf(byPoint, pilotLevels.length);
  const gain = new Float64Array(columns.link.length);
  for (let slot = 0; slot < gain.length; slot++) gain[slot] = byPoint.gain[columns.link[slot]];
  return { byPoint, byCell: { ...columns, gain } };
}

function withinWindow(crowd: Crowd, pilotLevels: PilotLevels[], windowDb: number): Links {
  const { start, cell, gain } = crowd.links;
  const window = fromDb(windowDb) * tie * tie;
  const builder = new LinksBuilder(cell.length);
  for (let point = 0; point < crowd.users.length; point++) {
    let sureMw = 0;
    for (let link = start[point]; link < start[point + 1]; link++)
      sureMw = Math.max(sureMw, pilotLevels[cell[link]].lowestMw * gain[link]);
    for (let link = start[point]; link < start[point + 1]; link++) {
      if (pilotLevels[cell[link]].highestMw * gain[link] * window >= sureMw) builder.add(cell[link], gain[link]);
    }
    builder.endRow();
  }
  return builder.finish();
}
