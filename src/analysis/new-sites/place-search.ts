import { distanceM } from '../../network/geo.ts';
import type { Network } from '../../network/schema.ts';
import type { Draw } from '../../radio/model.ts';
import type { Candidate } from '../../schemas/site-questions.ts';
import { Screening } from './screening.ts';
import type { Siting } from './siting.ts';
import { Trials, withSite } from './trials.ts';
import type { Placement } from './typical-site.ts';

export interface PlaceSearch {
  network: Network;
  siting: Siting;
  count: number;
  /** Null for anywhere. */
  candidates: Candidate[] | null;
}

/** Places are chosen on a crowd of their own, so that the luck which favoured them is not in their reported gains. */
const placingDraw: Draw = { seed: 1000, userCount: (cells) => 64 * (cells + 100) };
const roughTolerance = 0.01;
const screened = { least: 300, perSite: 3 };
/** As shares of the spacing of sites: how far apart two places must be to count as two, and how far each is shifted. */
const [apartShare, shiftShare] = [0.7, 0.15];

/** The best places with nothing retuned: many are screened, the best of those evaluated, and the best of those adjusted. */
export function bestPlacements(search: PlaceSearch, report: (fraction: number) => void): Placement[] {
  const { network, siting, count, candidates } = search;
  const trials = new Trials(network, roughTolerance, placingDraw);
  const screening = new Screening(network, siting, trials.start, trials.start.full);
  const places: Candidate[] =
    candidates ??
    screening
      .placesInNeed(Math.max(screened.least, screened.perSite * network.sites.length))
      .filter((place) => siting.obstacleAt(place, false) === null);
  const isApart = (one: Placement, other: Placement): boolean =>
    candidates !== null || distanceM(one, other) >= apartShare * Math.min(siting.spacingM(one), siting.spacingM(other));
  const leading = (placements: Placement[], worth: (each: Placement) => number, most: number): Placement[] => {
    const kept: Placement[] = [];
    for (const { each } of placements.map((each) => ({ each, own: worth(each) })).sort((a, b) => b.own - a.own))
      if (kept.length < most && kept.every((other) => isApart(each, other))) kept.push(each);
    return kept;
  };

  const shortlist = leading(
    places.map((place) => ({ ...place, rotation: 0 })),
    (placement) => screening.estimate(placement),
    2 * count + (candidates === null ? 3 : 14),
  );
  const gains = new Map<Placement, number>();
  const expected = shortlist.length + count * (candidates === null ? 6 : 2);
  const gainOf = (placement: Placement): number => {
    const gain = gains.get(placement) ?? trials.gainsOf(trials.of(withSite(network, siting.siteAt(placement)))).gain;
    report(Math.min(1, gains.set(placement, gain).size / expected));
    return gain;
  };

  const chosen = leading(shortlist, gainOf, count);
  for (const [index, first] of chosen.entries()) {
    const isOmni = siting.cellsAt(first).every(({ azimuthDeg }) => azimuthDeg === null);
    const rotations = isOmni ? [] : [1 / 3, 2 / 3].map((rotation) => ({ ...first, rotation }));
    const [turned] = leading([first, ...rotations], gainOf, 1);
    const shifts = (candidates === null ? siting.placesNear(turned, shiftShare * siting.spacingM(turned)) : [])
      .map((position) => ({ ...turned, ...position }))
      .filter((shifted) => chosen.every((other) => other === first || isApart(shifted, other)));
    [chosen[index]] = leading([turned, ...shifts], gainOf, 1);
  }
  return chosen;
}
