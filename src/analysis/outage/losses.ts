import type { Site } from '../../network/schema.ts';
import type { SiteLoss, UsersLost } from '../../schemas/site-questions.ts';
import type { Service } from '../retuning/service.ts';

type Counts = Pick<Service, 'served' | 'withoutPilot' | 'blocked' | 'outOfPower'>;

export function usersLost(before: Counts, after: Counts): UsersLost {
  return {
    usersLost: before.served - after.served,
    withoutPilot: after.withoutPilot - before.withoutPilot,
    blocked: after.blocked - before.blocked,
    outOfPower: after.outOfPower - before.outOfPower,
  };
}

/** `after` is null if no cell is left. */
export function siteLoss({ id, name, cells }: Site, before: Service, after: Counts | null): SiteLoss {
  const { model, serving, served, withoutPilot, blocked, outOfPower } = before;
  const isOwn = model.cells.map((cell) => cells.some((own) => own.id === cell.id));
  let users = 0;
  for (let point = 0; point < model.users.length; point++) {
    const cell = serving.bestServer[point];
    if (isOwn[cell] && serving.pilotsMw[cell] * serving.bestServerGain[point] >= model.coverage.minRscpMw)
      users += model.users[point];
  }
  const nobody = { served: 0, withoutPilot: withoutPilot + served, blocked, outOfPower };
  return { id, name, users, ...usersLost(before, after ?? nobody) };
}
