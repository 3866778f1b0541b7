import { distanceM, offset, type Position } from './geo.ts';
import type { Carrier, Network, Site, TrafficPoint } from './schema.ts';
import { newSite } from './sites.ts';
import { evenArea, scaledTo, squareAround } from './traffic.ts';

export interface HexagonalLayout {
  centre: Position;
  /** Around the middle site. */
  rings: number;
  spacingM: number;
  usersPerSite: number;
}

/** Three-sector sites on a hexagonal grid, named to fit `network`, with even traffic around them. */
export function hexagonalLayout(
  network: Network,
  layout: HexagonalLayout,
  carriers?: Carrier[],
): { sites: Site[]; points: TrafficPoint[] } {
  const { centre, rings, spacingM, usersPerSite } = layout;
  const sites: Site[] = [];
  for (let row = rings; row >= -rings; row--) {
    const count = 2 * rings + 1 - Math.abs(row);
    for (let column = 0; column < count; column++) {
      const position = offset(centre, (column - (count - 1) / 2) * spacingM, row * spacingM * Math.sin(Math.PI / 3));
      sites.push(
        newSite({ ...network, sites: [...network.sites, ...sites] }, 'three-sector', position, undefined, carriers),
      );
    }
  }
  // The disc that fits inside the outer ring of sites, and half a spacing more.
  const radiusM = (rings * Math.sin(Math.PI / 3) + 0.5) * spacingM;
  const inside = evenArea(...squareAround(centre, 2 * radiusM), 1).filter(
    (point) => distanceM(centre, point) <= radiusM,
  );
  return { sites, points: scaledTo(inside, usersPerSite * sites.length) };
}
