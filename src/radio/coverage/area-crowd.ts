import type { Network } from '../../network/schema.ts';
import { evenlyOver, placesAround } from '../../network/service-area.ts';
import { type Crowd, drawCrowd } from '../crowd.ts';
import { patchTreeOf } from '../gain-table/patch-tree.ts';
import type { Transmitter } from '../gain-table/transmitters.ts';
import type { CrowdSettings } from '../shadowing/shadowed-gains.ts';

/** Places are tried around each site, and about half are nearer to it than to any other. */
const tried = { inAll: 3000, leastPerSite: 32, mostPerSite: 400 };

/** Users spread evenly over the network's area, wherever the traffic is. They are drawn when first asked for. */
export class Area {
  readonly #network: Network;
  readonly #transmitters: Transmitter[];
  readonly #settings: CrowdSettings;
  readonly #positions: string;
  #crowd: Crowd | undefined;
  #earlier: Crowd | undefined;

  constructor(network: Network, transmitters: Transmitter[], settings: CrowdSettings, earlier?: Area) {
    // A site that is switched off keeps its ground, or the hole that it leaves would go uncounted.
    const sites = network.sites.map((site) => ({
      ...site,
      cells: site.cells.slice(0, 1).map((cell) => ({ ...cell, enabled: true })),
    }));
    this.#network = { ...network, sites };
    this.#transmitters = transmitters.map((transmitter) => ({ ...transmitter }));
    this.#settings = { ...settings, seed: ~settings.seed };
    this.#positions = [
      settings.division?.weights.length,
      sites.map(({ lat, lon, cells }) => [lat, lon, cells.length]),
    ].join();
    if (earlier !== undefined && earlier.#positions === this.#positions)
      this.#earlier = earlier.#crowd ?? earlier.#earlier;
  }

  get crowd(): Crowd {
    if (this.#crowd === undefined) {
      const { inAll, leastPerSite, mostPerSite } = tried;
      const perSite = Math.max(leastPerSite, Math.min(mostPerSite, Math.round(inAll / this.#network.sites.length)));
      const carrierCount = this.#settings.division?.weights.length;
      const tree =
        this.#earlier?.gains.tree ?? patchTreeOf(evenlyOver(placesAround(this.#network, perSite), 1), carrierCount);
      this.#crowd = drawCrowd(tree, this.#transmitters, this.#settings, this.#earlier);
      this.#earlier = undefined;
    }
    return this.#crowd;
  }
}
