import { differ, isReoriented } from '../../network/plan.ts';
import { sumFromCrowd } from '../../radio/crowd-sums.ts';
import { type Model, presentPilotsMw } from '../../radio/model.ts';

/** Users, by the id of another cell. */
export type Tally = Map<number, number>;

/** What one cell's change does, with the rest of its plan made too. */
export interface ChangeEffect {
  id: number;
  /** Those whose best server it is, before or after, whichever are more. */
  users: number;
  /** Users whose best server changes where its pilot has become weaker, and stronger. */
  handed: Tally;
  taken: Tally;
  /** Its own users, whom another cell would take if it stayed as it was. */
  held: Tally;
  /** Users of cells that have become weaker, who would lose their pilot if it stayed as it was. */
  keptCovered: Tally;
  /** Users who had no usable pilot, and would still have none. */
  newlyCovered: number;
  /** Only if its antenna moves: the mean change of gain to the users who stay with it. */
  ownGainDb: number;
  /** And what it sends to other cells' users, each against all that they hear, as a factor on what it did. */
  interferenceFactor: number;
}

/** The strongest pilot at a point, and the next. Cells are numbered alike for both models, and −1 is none. */
class Pilots {
  best = -1;
  bestMw = 0;
  second = -1;
  secondMw = 0;
  /** Per cell: its gain at this point, or 0 if it is too weak to have a link. */
  readonly gains: Float64Array;
  readonly pilotsMw: Float64Array;
  readonly #model: Model;
  readonly #indexOf: Int32Array;
  #point = 0;

  /** `ids` numbers the later model's cells first, and then any that only the earlier one has. */
  constructor(model: Model, ids: Map<number, number>) {
    this.#model = model;
    this.#indexOf = Int32Array.from(model.cells, ({ id }) => ids.get(id) ?? -1);
    this.gains = new Float64Array(ids.size);
    this.pilotsMw = this.renumbered(presentPilotsMw(model));
  }

  renumbered(perCell: Float64Array): Float64Array {
    const values = new Float64Array(this.gains.length);
    for (const [cell, value] of perCell.entries()) values[this.#indexOf[cell]] = value;
    return values;
  }

  moveTo(point: number): void {
    const { start, cell, gain } = this.#model.links;
    for (let link = start[this.#point]; link < start[this.#point + 1]; link++)
      this.gains[this.#indexOf[cell[link]]] = 0;
    this.#point = point;
    this.best = this.second = -1;
    this.bestMw = this.secondMw = 0;
    for (let link = start[point]; link < start[point + 1]; link++) {
      const own = this.#indexOf[cell[link]];
      this.gains[own] = gain[link];
      const mw = this.rscpMw(own);
      if (mw > this.bestMw) {
        this.second = this.best;
        this.secondMw = this.bestMw;
        this.best = own;
        this.bestMw = mw;
      } else if (mw > this.secondMw) {
        this.second = own;
        this.secondMw = mw;
      }
    }
  }

  rscpMw(cell: number): number {
    return this.pilotsMw[cell] * this.gains[cell];
  }
}

/** For each cell that is retuned between two models, which must have the same `sample` of the same traffic. */
export function changeEffects(from: Model, to: Model): ChangeEffect[] {
  const olds = new Map(from.cells.map((cell) => [cell.id, cell]));
  const ids = [...new Set([...to.cells, ...from.cells].map(({ id }) => id))];
  const indexOf = new Map(ids.map((id, index) => [id, index]));
  const [before, after] = [from, to].map((model) => new Pilots(model, indexOf));
  const effects = to.cells.map((cell) => (differ(cell, olds.get(cell.id) ?? cell) ? noEffect(cell.id) : undefined));
  const moves = to.cells.map((cell) => isReoriented(cell, olds.get(cell.id) ?? cell));
  const perCell = (): Float64Array => new Float64Array(ids.length);
  const [usersBefore, usersAfter, staying, gainsDb, ownBefore, ownAfter] = Array.from({ length: 6 }, perCell);
  const weights = to.users.map((users, point) => users / from.coverage.ioMw[point]);
  const add = (tally: Tally | undefined, cell: number, users: number): void =>
    void tally?.set(ids[cell], (tally.get(ids[cell]) ?? 0) + users);

  for (let point = 0; point < to.users.length; point++) {
    const users = to.users[point];
    before.moveTo(point);
    after.moveTo(point);
    const [was, is] = [before.best, after.best];
    if (users === 0 || was < 0 || is < 0) continue;
    usersBefore[was] += users;
    usersAfter[is] += users;
    ownBefore[was] += weights[point] * before.gains[was];
    ownAfter[was] += weights[point] * after.gains[was];
    const hasWeakened = after.rscpMw(was) < before.bestMw;
    if (was !== is) {
      ownBefore[is] += weights[point] * before.gains[is];
      ownAfter[is] += weights[point] * after.gains[is];
      if (hasWeakened) add(effects[was]?.handed, is, users);
    } else if (moves[is]) {
      staying[is] += users;
      gainsDb[is] += users * 10 * Math.log10(after.gains[is] / before.gains[is]);
    }

    const [effect, unchangedMw] = [effects[is], before.rscpMw(is)];
    if (effect === undefined || unchangedMw >= after.bestMw) continue;
    if (was !== is) add(effect.taken, was, users);
    else if (after.secondMw > unchangedMw) add(effect.held, after.second, users);

    const { coverage } = to;
    const ioMw = coverage.ioMw[point];
    const unchangedIoMw = ioMw + coverage.designMw[is] * (before.gains[is] - after.gains[is]);
    const chance = coverage.chance(point, after.bestMw, ioMw);
    const without = coverage.chance(point, Math.max(unchangedMw, after.secondMw), unchangedIoMw);
    const earlier = from.coverage.chance(point, before.bestMw, from.coverage.ioMw[point]);
    effect.newlyCovered += users * Math.max(0, chance - Math.max(earlier, without));
    const kept = Math.min(earlier, chance) - without;
    if (kept > 0 && was !== is && hasWeakened) add(effect.keptCovered, was, users * kept);
  }

  // Far links count too, as a tilt changes most what goes furthest.
  const [sentBefore, sentAfter] = moves.includes(true)
    ? [before.renumbered(sumFromCrowd(from, weights)), after.renumbered(sumFromCrowd(to, weights))]
    : [ownBefore, ownAfter];
  return effects.flatMap((effect, cell) => {
    if (effect === undefined) return [];
    effect.users = Math.max(usersBefore[cell], usersAfter[cell]);
    if (staying[cell] > 0) effect.ownGainDb = gainsDb[cell] / staying[cell];
    if (moves[cell] && sentBefore[cell] > 1.001 * ownBefore[cell])
      effect.interferenceFactor = Math.max(0, sentAfter[cell] - ownAfter[cell]) / (sentBefore[cell] - ownBefore[cell]);
    return effect;
  });
}

function noEffect(id: number): ChangeEffect {
  const [handed, taken, held, keptCovered] = Array.from({ length: 4 }, (): Tally => new Map());
  return { id, users: 0, handed, taken, held, keptCovered, newlyCovered: 0, ownGainDb: 0, interferenceFactor: 1 };
}
