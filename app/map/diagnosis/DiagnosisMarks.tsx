import { type ReactNode, useEffect } from 'react';
import { Circle, CircleMarker, Polyline } from 'react-leaflet';
import { offset, radiansPerDegree } from '../../../src/network/geo.ts';
import { type SitedCell, sitedCellsById, withoutExtras } from '../../../src/network/queries.ts';
import type { CellStory } from '../../../src/schemas/diagnosis.ts';
import { currentDiagnosisOf } from '../../analysis/diagnosis/actions.ts';
import { showError } from '../../state/actions.ts';
import { modelBlobIds, useBlobs } from '../../state/blobs.ts';
import { useSelectedCellIds } from '../../state/selection.ts';
import { isRunOnThisPlan, useShownNetwork } from '../../state/shown-plan.ts';
import { useApp } from '../../state/store.ts';
import { useLayer } from '../layers/NetworkLayers.tsx';
import { FootprintLayer } from './footprint-layer.ts';
import type { FootprintRequest } from './footprint-worker.ts';

/** A drag changes the plan more often than this, and the footprint waits for its end. */
const restMs = 150;

/** The selected cell's footprint and neighbours, and the place of the chosen finding. */
export function DiagnosisMarks(): ReactNode {
  const [cellId] = useSelectedCellIds();
  const isShown = useApp((state) => state.selection?.kind === 'site' && !isRunOnThisPlan(state));
  const story = useApp((state) =>
    state.cellView === 'neighbours' ? currentDiagnosisOf(state)?.cells.find(({ id }) => id === cellId) : undefined,
  );
  const spot = useApp((state) =>
    state.drawer === 'diagnosis' && state.diagnosisView === 'findings'
      ? currentDiagnosisOf(state)?.findings.find(
          (finding) => finding === state.chosenFinding && ['pollution', 'hole'].includes(finding.kind),
        )?.place
      : undefined,
  );
  return (
    <>
      {isShown && cellId !== undefined && <CellFootprint key={cellId} cellId={cellId} />}
      {isShown && story && <NeighbourLines story={story} />}
      {spot && <Circle center={[spot.lat, spot.lon]} radius={spot.radiusM} className="spot" interactive={false} />}
    </>
  );
}

function CellFootprint({ cellId }: { cellId: number }): ReactNode {
  const layer = useLayer(FootprintLayer);
  const network = useShownNetwork();
  const blobs = useBlobs(modelBlobIds(network));
  useEffect(() => {
    if (typeof blobs === 'string') return undefined;
    let worker: Worker | undefined;
    const timer = setTimeout(() => {
      worker = new Worker(new URL('./footprint-worker.ts', import.meta.url), { type: 'module' });
      worker.addEventListener('message', ({ data }) => {
        layer.show(data);
        worker?.terminate();
      });
      worker.addEventListener('error', ({ message }) =>
        showError(`The cell’s footprint could not be computed. ${message ?? ''}`),
      );
      const bare = { ...withoutExtras(network), traffic: [] };
      worker.postMessage({ network: bare, blobs, cellId } satisfies FootprintRequest);
    }, restMs);
    return (): void => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [layer, network, blobs, cellId]);
  return null;
}

/** A line's width follows the users shared. */
function NeighbourLines({ story }: { story: CellStory }): ReactNode {
  const cells = sitedCellsById(useShownNetwork());
  const own = cells.get(story.id);
  const aheadM = 0.3 * (story.neighbours.find(({ distanceM }) => distanceM > 0)?.distanceM ?? 500);
  // Lines end in front of the masts, so that the cells of one site can be told apart.
  const endOf = ({ site, cell: { azimuthDeg } }: SitedCell): [number, number] => {
    const [metres, angle] = azimuthDeg === null ? [0, 0] : [aheadM, azimuthDeg * radiansPerDegree];
    const { lat, lon } = offset(site, metres * Math.sin(angle), metres * Math.cos(angle));
    return [lat, lon];
  };
  return story.neighbours.map(({ id, users, clashesWith }) => {
    const other = cells.get(id);
    if (own === undefined || other === undefined) return null;
    const className = clashesWith.length > 0 ? 'neighbour clash' : 'neighbour';
    const weight = 1 + (5 * users) / story.neighbours[0].users;
    return (
      <Polyline
        key={`${id} ${className}`}
        positions={[endOf(own), endOf(other)]}
        className={className}
        pathOptions={{ weight }}
        interactive={false}
      >
        <CircleMarker center={endOf(other)} radius={3} className={className} interactive={false} />
      </Polyline>
    );
  });
}
