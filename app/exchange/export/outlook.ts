import { useEffect, useMemo, useState } from 'react';
import { boundsNotes } from '../../../src/exchange/formats/out-of-bounds.ts';
import { messageOf } from '../../../src/network/errors.ts';
import type { PlanPair } from '../../../src/network/plan.ts';
import { whatIsMissing } from '../../../src/network/validation.ts';
import { isOffAir } from '../../../src/paint/layer-painter.ts';
import { compares } from '../../../src/paint/map-layers.ts';
import { type ExportOptions, isVendorFormat, type Outlook } from '../../../src/schemas/export-options.ts';
import type { Compensation } from '../../../src/schemas/site-questions.ts';
import { backend } from '../../state/connection.ts';
import type { ExportChoice } from './choices.ts';

/** A vendor's takes seconds on a large network, so a worker is asked. Meanwhile, the format's controllers stay known. */
export function useOutlook(
  planPair: PlanPair,
  format: ExportChoice,
  { layer, rnc, compensation }: ExportOptions & { compensation?: Compensation },
): Outlook & { isPending?: boolean } {
  const [known, setKnown] = useState<{ planPair: PlanPair; format: ExportChoice; rnc?: string; outlook: Outlook }>();
  useEffect(() => {
    if (!isVendorFormat(format)) return undefined;
    let wanted = true;
    const keep = (outlook: Outlook | null): void => {
      if (wanted) setKnown({ planPair, format, rnc, outlook: outlook ?? { notes: [] } });
    };
    backend
      .send('export-outlook', { format, rnc, compensation })
      .then(keep, (error) => keep({ lack: messageOf(error), notes: [] }));
    return (): void => {
      wanted = false;
    };
  }, [planPair, format, rnc, compensation]);
  const own = useMemo(
    () => (isVendorFormat(format) ? null : { lack: lackOf(planPair, format, { layer }), notes: boundsNotes(planPair) }),
    [planPair, format, layer],
  );
  if (own !== null) return own;
  if (known?.format !== format) return { notes: [], isPending: true };
  return known.planPair === planPair && known.rnc === rnc
    ? known.outlook
    : { notes: [], rncs: known.outlook.rncs, isPending: true };
}

function lackOf({ network, baseline }: PlanPair, format: ExportChoice, { layer }: ExportOptions): string | undefined {
  if (['html', 'pdf', 'neighbours'].includes(format) || layer === 'throughput')
    return whatIsMissing(network) ?? undefined;
  if (layer === undefined) return undefined;
  if (layer === 'traffic')
    return network.traffic.some(({ points }) => points.length > 0) ? undefined : 'The network has no traffic to draw.';
  return isOffAir({ overlay: layer, network, reference: compares(layer) ? baseline : null })
    ? 'No cell is switched on, so there is no layer to draw.'
    : undefined;
}
