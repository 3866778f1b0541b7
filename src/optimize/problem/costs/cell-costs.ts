import { HsdpaSums } from '../moves/hsdpa-tracker.ts';
import type { DownlinkSteps } from './downlink-steps.ts';
import type { FrozenInterference } from './frozen-interference.ts';

/** Turns the steps in the cells' downlink sums into a change in cost at each level of the cell that moves. */
export class CellCosts {
  readonly #frozen: FrozenInterference;
  readonly #hsdpa = new HsdpaSums();

  constructor(frozen: FrozenInterference) {
    this.#frozen = frozen;
  }

  /** Adds to `cost`. `presentLevel` is −1 if the present plan is at none of the levels, and the steps start from it. */
  add(steps: DownlinkSteps, moving: number, levelsMw: Float64Array, presentLevel: number, cost: Float64Array): void {
    const { loads, loadCost, transmittingPrice, perPart, pilots } = this.#frozen;
    const { cells, values, stride, hsdpa: hsdpaSteps } = steps;
    const hsdpa = this.#hsdpa;
    for (let slot = 0; slot < cells.length; slot++) {
      const cell = cells[slot];
      const first = slot * stride;
      const pilotMw = pilots.pilotsMw[cell];
      const price = transmittingPrice[cell];
      let users = loads.cellUsers[cell];
      let meanMw = loads.cellMeanMw[cell];
      let squareMw2 = loads.cellSquareMw2[cell];
      if (loads.hsdpa !== null) hsdpa.clear().add(loads.hsdpa.cells[cell], 1);
      const presentCost = loadCost.downlinkCost(cell, pilotMw, users, meanMw, squareMw2, hsdpa, price);

      // The sums return to the present ones only to within rounding, which must not look like a change in cost.
      let stepsFromPresent = 0;
      for (let index = first; index <= first + presentLevel; index++) {
        users -= values[3 * index];
        meanMw -= values[3 * index + 1];
        squareMw2 -= values[3 * index + 2];
        if (hsdpaSteps !== null) hsdpa.add(hsdpaSteps[index], -1);
        if (index > first && steps.isStep(index)) stepsFromPresent--;
      }

      let change = 0;
      for (let level = 0, index = first; level < levelsMw.length; level++, index++) {
        const isStep = steps.isStep(index);
        stepsFromPresent += Number(isStep);
        if (cell === moving || level === 0 || isStep) {
          users += values[3 * index];
          meanMw += values[3 * index + 1];
          squareMw2 += values[3 * index + 2];
          if (hsdpaSteps !== null) hsdpa.add(hsdpaSteps[index], 1);
          const ownMw = cell === moving ? levelsMw[level] : pilotMw;
          change =
            stepsFromPresent === 0 && ownMw === pilotMw
              ? 0
              : loadCost.downlinkCost(cell, ownMw, users, meanMw, squareMw2, hsdpa, price) - presentCost;
        }
        cost[level] += perPart * change;
      }
    }
  }
}
