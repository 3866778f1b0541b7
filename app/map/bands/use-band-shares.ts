import { useEffect, useState } from 'react';
import { carriersOnAir, dividedByBaseline } from '../../../src/network/carriers.ts';
import { baselinePlan } from '../../../src/network/plan-set.ts';
import { enabledCells, withoutExtras } from '../../../src/network/queries.ts';
import type { BandShares, PilotLevel } from '../../../src/radio/coverage/level-bands.ts';
import { showError } from '../../state/actions.ts';
import { modelBlobIds, useBlobs } from '../../state/blobs.ts';
import { shownCarrier } from '../../state/shown-carrier.ts';
import { useShownNetwork } from '../../state/shown-plan.ts';
import { useApp, useProject } from '../../state/store.ts';
import type { BandRequest } from './band-worker.ts';

/** A drag or a run changes the plan more often than this, and the shares wait for its end. */
const restMs = 300;

/** Those of the plan on show, which are null while no cell is on the air, or until the first have been worked out. */
export function useBandShares(level: PilotLevel): { shares: BandShares | null; isBusy: boolean } {
  const network = useShownNetwork();
  const baseline = useProject(({ planSet }) => baselinePlan(planSet).network);
  const carrierName = useApp(shownCarrier)?.name;
  const blobs = useBlobs(modelBlobIds(network));
  const [state, setState] = useState({ shares: null as BandShares | null, isBusy: true });

  useEffect(() => {
    const isOnAir =
      enabledCells(network).length > 0 && carriersOnAir(network).some(({ name }) => name === (carrierName ?? name));
    setState(({ shares }) => ({ shares: isOnAir ? shares : null, isBusy: isOnAir }));
    if (!isOnAir || typeof blobs === 'string') return undefined;
    let worker: Worker | undefined;
    const end = (shares: BandShares | null): void => {
      worker?.terminate();
      setState({ shares, isBusy: false });
    };
    const timer = setTimeout(() => {
      worker = new Worker(new URL('./band-worker.ts', import.meta.url), { type: 'module' });
      worker.addEventListener('message', ({ data }) => end(data));
      worker.addEventListener('error', ({ message }) => {
        showError(`The bands’ shares could not be computed. ${message ?? ''}`);
        end(null);
      });
      const divided = dividedByBaseline({ network: withoutExtras(network), baseline });
      worker.postMessage({ network: divided, blobs, level, carrierName } satisfies BandRequest);
    }, restMs);
    return (): void => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [network, baseline, blobs, level, carrierName]);
  return state;
}
