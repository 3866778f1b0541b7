import { hasSeveralCarriers } from '../../src/network/carriers.ts';
import type { Carrier } from '../../src/network/schema.ts';
import type { AppState } from './store.ts';

/** Null if the window shows all carriers, which it also does once the chosen one has gone. */
export function shownCarrier({ project, carrierName }: AppState): Carrier | null {
  if (project === null || !hasSeveralCarriers(project.network)) return null;
  return project.network.carriers?.find(({ name }) => name === carrierName) ?? null;
}
