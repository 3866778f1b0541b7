import type { Network } from '../../network/schema.ts';
import { evenlyOver, placesAround } from '../../network/service-area.ts';
import { type Crowd, gatherCrowd } from '../crowd.ts';
import { terrainOf } from '../gain-table/patch-tree.ts';
import type { Source } from '../gain-table/transmitters.ts';
import type { Dealing } from '../shadowing/shadowed-gains.ts';

/** Places are tried around each site, and about half are nearer to it than to any other. */
const tried = { inAll: 3000, leastPerSite: 32, mostPerSite: 400 };

/** Users spread evenly over the network's area, wherever the traffic is. They are gathered when first asked for. */
export class Area {
  readonly #network: Network;
  readonly #sources: Source[];
  readonly #dealing: Dealing;
  readonly #positions: string;
  #crowd: Crowd | undefined;
  #earlier: Crowd | undefined;

  constructor(network: Network, sources: Source[], dealing: Dealing, earlier?: Area) {
    // A site that is switched off keeps its ground, or the hole that it leaves would go uncounted.
    const sites = network.sites.map((site) => ({
      ...site,
      cells: site.cells.slice(0, 1).map((cell) => ({ ...cell, enabled: true })),
    }));
    this.#network = { ...network, sites };
    this.#sources = sources.map((source) => ({ ...source }));
    this.#dealing = { ...dealing, seed: ~dealing.seed };
    this.#positions = sites.map(({ lat, lon, cells }) => [lat, lon, cells.length]).join();
    if (earlier !== undefined && earlier.#positions === this.#positions)
      this.#earlier = earlier.#crowd ?? earlier.#earlier;
  }

  get crowd(): Crowd {
    if (this.#crowd === undefined) {
      const { inAll, leastPerSite, mostPerSite } = tried;
      const perSite = Math.max(leastPerSite, Math.min(mostPerSite, Math.round(inAll / this.#network.sites.length)));
      const terrain = this.#earlier?.gains.terrain ?? terrainOf(evenlyOver(placesAround(this.#network, perSite), 1));
      this.#crowd = gatherCrowd(terrain, this.#sources, this.#dealing, this.#earlier);
      this.#earlier = undefined;
    }
    return this.#crowd;
  }
}
