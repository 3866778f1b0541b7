import { find } from '../../network/apply-changes.ts';
import { dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { withPlan } from '../../network/plan.ts';
import { enabledCells, sitedCellsById } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { withSiteOff } from '../../network/site-plans.ts';
import { quoted } from '../../network/wording.ts';
import { solveDownlink } from '../../radio/load/downlink.ts';
import { buildModel, type Model } from '../../radio/model.ts';
import type { Outage } from '../../schemas/site-questions.ts';
import { Districts } from '../retuning/districts.ts';
import { neighboursAmong, retune, retunings } from '../retuning/retune.ts';
import { type Service, sameCrowdAs, serviceOf, usersSharedWith } from '../retuning/service.ts';
import { siteLoss, usersLost } from './losses.ts';

export interface OutageJob {
  network: Network;
  siteId: number;
  /** Whether the neighbours may be tilted too. */
  tilt: boolean;
}

const districtSites = 30;
/** A smaller gain is not worth a change to a live network. */
const leastRegained = 0.05;

/** One site's outage, and the retuning of its neighbours that serves the most users. The search has a crowd of its own. */
export function compensateOutage(
  { network: plan, siteId, tilt }: OutageJob,
  report: (fraction: number) => void = (): void => {},
): Outage {
  const network = plan.baselineSites ? plan : dividedByBaseline({ network: plan, baseline: plan });
  const failed = find(network.sites, siteId);
  if (!failed.cells.some(({ enabled }) => enabled))
    throw new InputError(`Site ${quoted(failed.name)} has no cell that is switched on, so it can’t fail.`);
  const before = serviceOf(buildModel(network, { isEdited: true }));
  const outage = withSiteOff(network, siteId);
  if (enabledCells(outage).length === 0) {
    const site = siteLoss(failed, before, null);
    const { id, name, users, ...lost } = site;
    return { site, takers: [], compensation: { ...lost, usersRegained: 0, changes: [] } };
  }
  report(0.15);
  const draw = sameCrowdAs(before.model);
  const modelOf = (own: Network, earlier: Model): Model => buildModel(own, { earlier, isEdited: true, draw });
  const during = serviceOf(modelOf(outage, before.model));
  const shared = usersSharedWith(new Set(failed.cells.map(({ id }) => id)), before, during);
  report(0.25);

  const cellIds = neighboursAmong(shared, during.model.carrierParts.length);
  const sited = sitedCellsById(network);
  const district = new Districts(network).around([failed], districtSites, outage);
  const found = retune({ network: district, cellIds, aim: 'served', tilt }, (done) => report(0.25 + 0.6 * done));
  const retuned = withPlan(outage, found);
  const tried = serviceOf(modelOf(retuned, during.model));
  const helps = tried.served - during.served >= leastRegained;
  const after = helps ? tried : during;
  report(0.9);

  const [loadsBefore, loadsInOutage, loadsAfter] = [before, during, after].map(downlinkLoads);
  return {
    site: siteLoss(failed, before, during),
    takers: shared.slice(0, cellIds.length).map(([id, usersTaken]) => ({
      id,
      name: sited.get(id)?.cell.name ?? '',
      site: sited.get(id)?.site.name ?? '',
      usersTaken,
      loadBefore: loadsBefore.get(id) ?? 0,
      loadInOutage: loadsInOutage.get(id) ?? 0,
      loadCompensated: loadsAfter.get(id) ?? 0,
    })),
    compensation: {
      ...usersLost(before, after),
      usersRegained: after.served - during.served,
      changes: helps ? retunings(outage, retuned) : [],
    },
  };
}

/** By cell id. */
function downlinkLoads({ model, serving, today }: Service): Map<number, number> {
  const { loads } = solveDownlink(model, serving, 1, { from: today.transmittedMw, tolerance: 5e-4 });
  return new Map(model.cells.map(({ id }, cell) => [id, loads[cell]]));
}
