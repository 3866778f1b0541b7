import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { blobsNeeded, groundOf } from '../../../src/network/ground/blobs.ts';
import { cellsById } from '../../../src/network/plan.ts';
import { baselinePlan } from '../../../src/network/plan-set.ts';
import { listed } from '../../../src/network/wording.ts';
import { isOffAir, type LayerSubject, subjectOn } from '../../../src/paint/layer-painter.ts';
import { compares, type Overlay, overlays } from '../../../src/paint/map-layers.ts';
import { asDriven } from '../../../src/paint/reading-layers.ts';
import { loadingWords, modelBlobIds, useBlobs } from '../../state/blobs.ts';
import { useSelectedCellIds } from '../../state/selection.ts';
import { shownCarrier } from '../../state/shown-carrier.ts';
import { referenceNameOf, referenceNetworkOf, useShownLoads, useShownNetwork } from '../../state/shown-plan.ts';
import { useApp, useProject } from '../../state/store.ts';
import { useLayer } from './NetworkLayers.tsx';
import { RasterLayer, type RasterState } from './raster-layer.ts';

export interface LayerNote {
  text: string;
  isBusy?: boolean;
}

/** Any layer but traffic. `onNote` is told what there is to say about it. */
export function Raster({ overlay, onNote }: { overlay: Overlay; onNote: (note: LayerNote | null) => void }): ReactNode {
  const layer = useLayer(RasterLayer);
  const subject = useSubject(overlay);
  const blobs = useBlobs(blobIdsOf(subject));
  const [state, setRasterState] = useState<RasterState>('busy');
  useEffect(() => {
    layer.onState = setRasterState;
    if (typeof blobs === 'string') layer.wait();
    else layer.show(subject, blobs);
  }, [layer, subject, blobs]);

  const referenceName = useApp(referenceNameOf);
  const isBusy = typeof blobs === 'string' ? blobs === loadingWords : state === 'busy';
  const note = isBusy ? 'Drawing the layer…' : noteOn(subject, state === 'blank', referenceName);
  const text = typeof blobs === 'string' ? blobs : note;
  useEffect(() => {
    onNote(text === undefined ? null : { text, isBusy });
    return (): void => onNote(null);
  }, [onNote, text, isBusy]);
  return null;
}

/** It stays the same object through edits that don't bear on the layer. */
function useSubject(overlay: Overlay): LayerSubject {
  const { shows, readsLoads } = overlays[overlay];
  const carrier = useApp(shownCarrier);
  const shownLoads = useShownLoads();
  const loads = readsLoads ? shownLoads : undefined;
  const shown = useShownNetwork();
  const reference = useApp((state) => (compares(overlay) ? referenceNetworkOf(state) : undefined)) ?? null;
  const baseline = useProject(({ planSet }) => baselinePlan(planSet).network);
  const selected = [...useSelectedCellIds()].join();
  const { ground } = shown;
  const ofData = useMemo(() => {
    if (shows !== 'driveTests') return shows && { overlay, network: { ...baseline, ground }, reference: null };
    const cellIds = selected === '' ? [] : selected.split(',').map(Number);
    return { overlay, network: asDriven(baseline, { ground }), reference: null, cellIds };
  }, [overlay, shows, baseline, ground, selected]);
  const ofModel = useMemo(() => {
    const whole = { overlay, network: shown, reference, loads };
    return carrier === null ? whole : subjectOn(whole, carrier);
  }, [overlay, shown, reference, loads, carrier]);
  return ofData ?? ofModel;
}

function blobIdsOf({ overlay, network, reference }: LayerSubject): string[] {
  const { shows } = overlays[overlay];
  if (shows === undefined) return [...new Set([network, reference ?? network].flatMap(modelBlobIds))];
  if (overlay === 'prediction-error') return blobsNeeded(network).map(({ id }) => id);
  return [groundOf(network)[shows] ?? []].flat().map(({ blob }) => blob);
}

function noteOn(subject: LayerSubject, isBlank: boolean, referenceName: string): string | undefined {
  const { overlay, network, reference, cellIds = [], loads, carrierName } = subject;
  if (carrierName !== undefined && isOffAir(subject)) {
    const inPlan = isOffAir({ ...subject, reference: null }) ? '' : ` in ${referenceName}`;
    return `Carrier ${carrierName} has no cell on the air${inPlan}.`;
  }
  if (loads?.size === 0)
    return 'Throughput needs the cells’ loads. They are unknown without traffic, and during a run.';
  if (reference === network) return 'Nothing to compare yet. Optimise, or edit a copy of this plan.';
  if (overlays[overlay].shows !== 'driveTests')
    return isBlank ? overlays[overlay].noChange?.(referenceName) : undefined;
  if (cellIds.length === 0) {
    if (!isBlank) return undefined;
    return overlay === 'measured' ? 'No reading is in view.' : 'No reading in view matches a cell of the baseline.';
  }
  const cells = cellsById(network);
  const names =
    listed(
      cellIds.flatMap((id) => cells.get(id)?.name ?? []),
      3,
    ) || 'the selection';
  return `${isBlank ? `No reading of ${names} is in view.` : `Only the readings of ${names}.`} Esc shows all.`;
}
