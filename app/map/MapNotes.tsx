import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { missingFor, overlays } from '../../src/paint/map-layers.ts';
import { openCalibration, useCurrentFit } from '../analysis/calibration/actions.ts';
import { runCommand } from '../commands.ts';
import { useGroundWarnings } from '../inspector/ground/use-ground-warnings.ts';
import { useApp, useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import type { LayerNote } from './layers/Raster.tsx';

/** At the top of the map: where the ground's data no longer fits, and what there is to say about the layer. */
export function MapNotes({ layerNote }: { layerNote: LayerNote | null }): ReactNode {
  const overlay = useApp((state) => state.overlay);
  const missing = useProject(({ network }) => missingFor(overlay, network));
  const isReviewingFit = useCurrentFit() !== null && overlays[overlay].shows === 'driveTests';
  const warnings = useGroundWarnings().join('\n');
  // The inspector shows those that a project opens with.
  const [dismissed, setDismissed] = useState(warnings);
  // Once it has been put right, the same warning is news again.
  if (dismissed !== '' && warnings === '') setDismissed('');

  return (
    <div className="map-notes">
      {warnings !== '' && warnings !== dismissed && (
        <div className="map-note warning" role="status">
          <p>{warnings}</p>
          <Button className="quiet small" aria-label="Hide the warning" onClick={() => setDismissed(warnings)}>
            <X />
          </Button>
        </div>
      )}
      {missing !== undefined && (
        <div className="map-note" role="status">
          <p>{missing}</p>
          {overlays[overlay].shows !== undefined && (
            <Button className="link" onClick={() => runCommand('import')}>
              Import…
            </Button>
          )}
        </div>
      )}
      {layerNote !== null && (
        <div key={String(layerNote.isBusy)} className={layerNote.isBusy ? 'map-note busy' : 'map-note'} role="status">
          <p>{layerNote.text}</p>
          {layerNote.isBusy && <progress aria-label={layerNote.text} />}
          {isReviewingFit && !layerNote.isBusy && (
            <Button className="link" onClick={openCalibration}>
              Back to the calibration
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
