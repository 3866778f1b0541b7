import { around } from 'geokdbush';
import type KDBush from 'kdbush';
import { distanceM, type Position, toPosition, type Vector } from '../../network/geo.ts';
import { positionIndex } from '../../network/position-index.ts';
import { enabledCells, type SitedCell } from '../../network/queries.ts';
import type { Network, Site } from '../../network/schema.ts';
import { sumFromCells } from '../../radio/crowd-sums.ts';
import { reportedLoadOptions } from '../../radio/evaluate.ts';
import { findServers, type Servers } from '../../radio/load/active-sets.ts';
import { type Admission, solveAdmission } from '../../radio/load/admission.ts';
import { type Loads, solveLoads } from '../../radio/load/loads.ts';
import { type Model, presentPilotsMw } from '../../radio/model.ts';
import type { NamedCell } from '../../schemas/diagnosis.ts';

/** Masts this close together are one site that was listed twice. */
const sameMastM = 50;
const loneSiteSpacingM = 2000;

/** A network solved as its figures are. Cells are indices among the enabled ones. */
export class SolvedNetwork {
  readonly network: Network;
  readonly model: Model;
  readonly sited: SitedCell[];
  readonly serving: Servers;
  readonly today: Admission;
  readonly loads: Loads;
  /** Per point: all that it hears at those loads. */
  readonly heardMw: Float64Array;
  /** Per cell: the points of which it is the best server, and their users. */
  readonly pointsOf: number[][];
  readonly users: Float64Array;
  /** Per carrier: the users of its average cell. */
  readonly #meanUsers: number[];
  readonly #sitesOn: { sites: Site[]; index: KDBush }[];
  readonly #pointsPerPlace: number;

  constructor(network: Network, model: Model, onStep: () => void) {
    this.network = network;
    this.model = model;
    this.sited = enabledCells(network);
    this.serving = findServers(model, presentPilotsMw(model));
    onStep();
    this.today = solveAdmission(model, this.serving, 'today');
    onStep();
    this.loads = solveLoads(model, this.serving, reportedLoadOptions(model, this.today));
    this.heardMw = sumFromCells(model, this.loads.downlink.transmittedMw, model.ueNoiseMw);
    this.#pointsPerPlace = model.users.length / model.gains.tree.users.length;
    this.pointsOf = this.sited.map(() => []);
    this.users = new Float64Array(this.sited.length);
    this.serving.bestServer.forEach((cell, point) => {
      if (model.users[point] > 0) this.pointsOf[cell].push(point);
      this.users[cell] += model.users[point];
    });
    const cellsOn = model.carrierParts.map((_, carrier) =>
      [...this.sited.keys()].filter((cell) => model.carrierOfCell[cell] === carrier),
    );
    this.#meanUsers = cellsOn.map((cells) => cells.reduce((total, cell) => total + this.users[cell], 0) / cells.length);
    this.#sitesOn = cellsOn.map((cells) => {
      const sites = [...new Set(cells.map((cell) => this.sited[cell].site))];
      return { sites, index: positionIndex(sites) };
    });
  }

  named(cell: number): NamedCell {
    const { id, name } = this.sited[cell].cell;
    return { id, name };
  }

  /** Of the cells on its carrier. */
  meanUsers(cell: number): number {
    return this.#meanUsers[this.model.carrierOfCell[cell]];
  }

  /** Whether a point's best pilot is strong enough. */
  isInReach(point: number): boolean {
    const { pilotsMw, bestServer, bestServerGain } = this.serving;
    return pilotsMw[bestServer[point]] * bestServerGain[point] >= this.model.coverage.minRscpMw;
  }

  /** Under shadowing, several points share a place. */
  pointsAt(place: number): [first: number, end: number] {
    return [place * this.#pointsPerPlace, (place + 1) * this.#pointsPerPlace];
  }

  vectorOf(point: number): Vector {
    return this.model.gains.tree.vectors[Math.floor(point / this.#pointsPerPlace)];
  }

  positionOf(place: number): Position {
    return toPosition(this.model.gains.tree.vectors[place]);
  }

  /** The sites on a cell's carrier that are nearest to a position, the nearest first. */
  sitesNear(cell: number, { lat, lon }: Position, count: number): Site[] {
    const { sites, index } = this.#sitesOn[this.model.carrierOfCell[cell]];
    return around(index, lon, lat, count).map((site) => sites[site]);
  }

  /** The mean distance from a cell to the three nearest other sites on its carrier. */
  spacingM(cell: number): number {
    const { site } = this.sited[cell];
    const distancesM = this.sitesNear(cell, site, 8)
      .map((other) => distanceM(site, other))
      .filter((metres) => metres > sameMastM)
      .slice(0, 3);
    return distancesM.reduce((total, metres) => total + metres, 0) / distancesM.length || loneSiteSpacingM;
  }
}
