import { arcM, toVector } from '../../network/geo.ts';
import type { Cell } from '../../network/schema.ts';
import { scramblingCodeOf } from '../../network/scrambling-codes.ts';
import type { CellStory } from '../../schemas/diagnosis.ts';
import { downlinkInterference, uplinkInterference } from './interference.ts';
import { neighbourLists } from './neighbours.ts';
import { powerUses } from './power-use.ts';
import type { SolvedNetwork } from './solved-network.ts';
import { quantiles } from './tally.ts';

export function cellStories(solved: SolvedNetwork): CellStory[] {
  const { model, loads, today } = solved;
  const codes = codesOf(model.cells);
  const powers = powerUses(solved);
  const uplinks = uplinkInterference(solved);
  const lists = neighbourLists(solved, codes);
  return model.cells.map(({ id, name }, cell) => ({
    id,
    name,
    carrier: model.carriers?.[model.carrierOfCell[cell]].name,
    scramblingCode: codes.get(id),
    users: solved.users[cell],
    blocked: today.controlledBlocked[cell],
    distances: distancesOf(solved, cell),
    uplinkLoad: loads.uplink.loads[cell],
    downlinkLoad: loads.downlink.loads[cell],
    power: powers[cell],
    downlink: downlinkInterference(solved, cell),
    uplink: uplinks[cell],
    ...lists[cell],
  }));
}

function distancesOf(solved: SolvedNetwork, cell: number): CellStory['distances'] {
  const mast = toVector(solved.sited[cell].site);
  const samples = solved.pointsOf[cell].map((point) => ({
    value: Math.round(arcM(mast, solved.vectorOf(point))),
    users: solved.model.users[point],
  }));
  if (samples.length === 0) return null;
  const [medianM, farM] = quantiles(samples, [0.5, 0.9]);
  return { medianM, farM };
}

/** By cell id. One code for the cells of several sites, and no other, is a placeholder. */
function codesOf(cells: Cell[]): Map<number, number> {
  const codes = new Map<number, number>();
  for (const cell of cells) {
    const code = scramblingCodeOf(cell);
    if (code !== undefined) codes.set(cell.id, code);
  }
  return codes.size > 3 && new Set(codes.values()).size === 1 ? new Map() : codes;
}
