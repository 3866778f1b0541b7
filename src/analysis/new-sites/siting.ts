import { distanceM, normalised, offset, type Position } from '../../network/geo.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import { heightsOf, landCoverOf } from '../../network/ground/rasters.ts';
import type { ClutterClass } from '../../network/ground/schema.ts';
import { freshIds, newPlanSet } from '../../network/plan-set.ts';
import { nameAmong } from '../../network/queries.ts';
import type { Cell, Network, Site } from '../../network/schema.ts';
import { longestName } from '../../network/schema-parts.ts';
import { copyOfSite } from '../../network/sites.ts';
import { quoted } from '../../network/wording.ts';
import { Districts } from '../retuning/districts.ts';
import { type Placement, typicalCells } from './typical-site.ts';

const modelSites = 7;
/** How far a free place keeps from every site: a share of the spacing there, within limits. */
const clearance = { share: 0.25, leastM: 150, mostM: 500 };
/** A listed candidate may be nearer, but not this near. */
const onTopM = 50;
const loneSpacingM = 1500;

/** Where a network can have a new site, and what it would look like. */
export class Siting {
  readonly districts: Districts;
  readonly #network: Network;
  readonly #landCover: ReturnType<typeof landCoverOf>;
  readonly #heights: ReturnType<typeof heightsOf>;
  readonly #offAir: Site[];

  constructor(network: Network) {
    this.districts = new Districts(network);
    this.#network = network;
    this.#landCover = landCoverOf(network);
    this.#heights = heightsOf(network);
    this.#offAir = network.sites.filter(({ cells }) => !cells.some(({ enabled }) => enabled));
  }

  /** Whether it is on the air or not. */
  nearestSite(position: Position): { site: Site; awayM: number } {
    return [...this.districts.nearestSites(position, 1), ...this.#offAir]
      .map((site) => ({ site, awayM: distanceM(position, site) }))
      .reduce((nearest, other) => (other.awayM < nearest.awayM ? other : nearest));
  }

  /** The distance to the third-nearest site, which is about as far as a site there would serve. */
  spacingM(position: Position): number {
    const sites = this.districts.nearestSites(position, 3);
    return Math.max(sites.length < 3 ? loneSpacingM : 0, distanceM(position, sites[sites.length - 1]));
  }

  coverAt({ lat, lon }: Position): ClutterClass | undefined {
    return groundOf(this.#network).clutter?.classes[this.#landCover?.nearest(lat, lon) ?? -1];
  }

  /** Why nothing can be built there, to follow "It is". Ground on which nobody can be is water, ice or marsh. */
  obstacleAt(position: Position, isListed: boolean): string | null {
    const cover = this.coverAt(position);
    if (cover && (cover.trafficWeight === 0 || /\b(water|sea|ocean|lakes?|rivers?)\b/i.test(cover.name)))
      return `on land cover ${quoted(cover.name)}`;
    const { site, awayM } = this.nearestSite(position);
    const freeM = Math.max(clearance.leastM, Math.min(clearance.mostM, clearance.share * this.spacingM(position)));
    return awayM < (isListed ? onTopM : freeM) ? `${Math.round(awayM)} m from site ${quoted(site.name)}` : null;
  }

  /** Places about `stepM` away that are worth a try: one on each side, and the highest ground. */
  placesNear(position: Position, stepM: number): Position[] {
    const ring = (count: number, radiusM: number): Position[] =>
      Array.from({ length: count }, (_, index) => (2 * Math.PI * index) / count)
        .map((angle) => offset(position, radiusM * Math.sin(angle), radiusM * Math.cos(angle)))
        .filter((place) => this.obstacleAt(place, false) === null);
    const heightAt = ({ lat, lon }: Position): number => this.#heights?.at(lat, lon) ?? 0;
    const highest = [0.5, 1, 1.5]
      .flatMap((share) => ring(12, share * stepM))
      .reduce((best, place) => (heightAt(place) > heightAt(best) ? place : best), position);
    return [...ring(3, stepM), ...(highest === position ? [] : [highest])];
  }

  cellsAt(placement: Placement): Cell[] {
    return typicalCells(this.#network, this.districts.nearestSites(placement, modelSites), placement);
  }

  /** With ids and names that are free. */
  siteAt(placement: Placement): Site {
    const network = this.#network;
    const stem = placement.name?.slice(0, longestName - 8);
    const name = nameAmong(network.sites, (count) =>
      stem === undefined ? `New${count}` : count === 1 ? stem : `${stem} (${count})`,
    );
    const original = { id: 0, name, ...normalised(placement), cells: this.cellsAt(placement) };
    return freshIds(newPlanSet(network)).site(copyOfSite(network, original, placement, name));
  }
}
