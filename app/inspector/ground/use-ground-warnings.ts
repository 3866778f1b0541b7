import { useDeferredValue, useMemo } from 'react';
import { groundWarnings } from '../../../src/network/ground/status.ts';
import { useProject } from '../../state/store.ts';

/** They go through all the traffic, so a drag is drawn first. */
export function useGroundWarnings(): string[] {
  const network = useDeferredValue(useProject((project) => project.network));
  return useMemo(() => groundWarnings(network), [network]);
}
