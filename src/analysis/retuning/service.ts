import { coverageOf, findServers, type Servers } from '../../radio/load/active-sets.ts';
import { type Admission, type AdmissionOptions, solveAdmission } from '../../radio/load/admission.ts';
import { type Draw, type Model, presentPilotsMw, sum } from '../../radio/model.ts';

/** What becomes of today's users. The four counts add up to all of them, and `served` is the figure of that name. */
export interface Service {
  model: Model;
  serving: Servers;
  today: Admission;
  /** The share whose pilot is strong enough. */
  reachable: number;
  served: number;
  withoutPilot: number;
  blocked: number;
  outOfPower: number;
}

export function serviceOf(model: Model, pilotsMw = presentPilotsMw(model), options?: AdmissionOptions): Service {
  const serving = findServers(model, pilotsMw);
  const today = solveAdmission(model, serving, 'today', options);
  const [users, reachable] = [sum(model.users), coverageOf(model, pilotsMw, 'rscp')];
  const [served, blocked] = [today.served, today.blocked].map((share) => users * reachable * share);
  const drowned = (users * reachable - blocked) * (sum(today.demand.drowned) / sum(today.demand.admitted) || 0);
  const withoutPilot = users * (1 - reachable) + drowned;
  const outOfPower = users - served - withoutPilot - blocked;
  return { model, serving, today, reachable, served, withoutPilot, blocked, outOfPower };
}

/**
 * Of the users whom a site serves best in one state of a network, those whom each cell serves best in another that
 * lacks the site. It gives them by cell id, most first, and counts only pilots that are strong enough.
 */
export function usersSharedWith(
  cellIds: Set<number>,
  withSite: Service,
  without: Service,
): [id: number, users: number][] {
  const { model, serving } = without;
  const [count, countWith] = [without, withSite].map((own) => own.model.users.length / own.model.carrierParts.length);
  const carrierWith = (carrier: number): number =>
    withSite.model.carriers?.findIndex(({ name }) => name === model.carriers?.[carrier].name) ?? 0;
  const offsets = model.carrierParts.map((_, carrier) => carrierWith(carrier) * countWith);
  const users = new Map<number, number>();
  for (let point = 0; point < model.users.length; point++) {
    const twin = offsets[Math.floor(point / count)] + (point % count);
    const cell = serving.bestServer[point];
    if (!cellIds.has(withSite.model.cells[withSite.serving.bestServer[twin]].id)) continue;
    if (serving.pilotsMw[cell] * serving.bestServerGain[point] < model.coverage.minRscpMw) continue;
    const { id } = model.cells[cell];
    users.set(id, (users.get(id) ?? 0) + model.users[point]);
  }
  return [...users].filter(([, own]) => own > 0).sort((a, b) => b[1] - a[1]);
}

/** The reporting crowd grows in steps with the number of cells. A gain is only precise between two states that share one. */
export function sameCrowdAs({ settings, users, carrierParts }: Model): Draw {
  return { seed: settings.seed, userCount: () => users.length / carrierParts.length };
}
