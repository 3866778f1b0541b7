import { carriersOnAir, dividedByBaseline } from '../../network/carriers.ts';
import type { Network, Site } from '../../network/schema.ts';
import { withSiteOff } from '../../network/site-plans.ts';
import { evaluable, whatIsMissing } from '../../network/validation.ts';
import { buildModel } from '../../radio/model.ts';
import type { OutageRanking, SiteLoss } from '../../schemas/site-questions.ts';
import { Districts, sitesOnAir } from '../retuning/districts.ts';
import { type Service, serviceOf } from '../retuning/service.ts';
import { siteLoss } from './losses.ts';
import { redivided } from './redivision.ts';

/** A network with more sites than `whole` is solved by districts, each for at most `tile` sites and those around them. */
export const usualDistricts = { whole: 160, tile: 24, around: 30 };
/** More tables take longer to make, and fewer longer to solve. */
const tableCount = 3;
const silentDbm = -300;

/** Fails each site in turn, with nothing retuned. */
export function rankOutages(
  plan: Network,
  report: (fraction: number) => void = (): void => {},
  sizes = usualDistricts,
): OutageRanking {
  const network = evaluable(plan).baselineSites ? plan : dividedByBaseline({ network: plan, baseline: plan });
  const all = sitesOnAir(network);
  const districts = new Districts(network);
  const isWhole = all.length <= sizes.whole;
  const sites: SiteLoss[] = [];
  for (const tile of isWhole ? [all] : tilesOf(all, sizes.tile)) {
    const district = isWhole ? network : districts.around(tile, sizes.around);
    const count = isWhole ? Math.min(tableCount, tile.length) : 1;
    for (let table = 0; table < count; table++) {
      const failing = tile.filter((_, index) => index % count === table);
      for (const loss of lossesOf(failing, district)) report(sites.push(loss) / all.length);
    }
  }
  return { usersServed: serviceOf(buildModel(network)).served, sites: sites.sort((a, b) => b.usersLost - a.usersLost) };
}

/** Halves the sites along their longer side, again and again. */
function tilesOf(sites: Site[], most: number): Site[][] {
  if (sites.length <= most) return [sites];
  const extent = (axis: 'lat' | 'lon'): number =>
    Math.max(...sites.map((site) => site[axis])) - Math.min(...sites.map((site) => site[axis]));
  const axis = extent('lat') > extent('lon') * Math.cos((sites[0].lat * Math.PI) / 180) ? 'lat' : 'lon';
  const sorted = [...sites].sort((a, b) => a[axis] - b[axis]);
  return [sorted.slice(0, sites.length >> 1), sorted.slice(sites.length >> 1)].flatMap((half) => tilesOf(half, most));
}

/** A gain table holds for any pilots within bounds. So one whose bounds reach down to silence serves for all these outages. */
function* lossesOf(failing: Site[], network: Network): Generator<SiteLoss> {
  if (whatIsMissing(network) !== null) {
    for (const { id, name } of failing)
      yield { id, name, users: 0, usersLost: 0, withoutPilot: 0, blocked: 0, outOfPower: 0 };
    return;
  }
  const sites = network.sites.map((site) =>
    failing.includes(site) ? { ...site, cells: site.cells.map((cell) => ({ ...cell, cpichMinDbm: silentDbm })) } : site,
  );
  const before = serviceOf(buildModel({ ...network, sites }), undefined, { tolerance: 1e-4 });
  for (const site of failing) yield siteLoss(site, before, serviceWithout(site, network, before));
}

function serviceWithout(site: Site, network: Network, before: Service): Service | null {
  const { model, serving, today } = before;
  const outage = withSiteOff(network, site.id);
  const carrierCount = carriersOnAir(outage).length;
  if (carrierCount === 0) return null;
  if (carrierCount < model.carrierParts.length) return serviceOf(buildModel(outage));

  const isOff = model.cells.map(({ id }) => site.cells.some((cell) => cell.id === id));
  const silenced = (perCell: Float64Array): Float64Array => perCell.map((mw, cell) => (isOff[cell] ? 0 : mw));
  const near = { ...today, transmittedMw: silenced(today.transmittedMw) };
  return serviceOf(redivided(before, outage, isOff), silenced(serving.pilotsMw), { near, tolerance: 2e-3 });
}
