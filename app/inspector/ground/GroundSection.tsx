import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { groundOf } from '../../../src/network/ground/blobs.ts';
import { pixelM } from '../../../src/network/ground/rasters.ts';
import type { GeoGrid, PathLossMap } from '../../../src/network/ground/schema.ts';
import { calibrationWords } from '../../../src/network/ground/status.ts';
import { cellsById } from '../../../src/network/plan.ts';
import type { Network } from '../../../src/network/schema.ts';
import { counted, formatCount, listed } from '../../../src/network/wording.ts';
import { openCalibration } from '../../analysis/calibration/actions.ts';
import { runCommand } from '../../commands.ts';
import { Button } from '../../ui/Button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { mapKey, removeDriveTest, removePathLoss, removeRaster, setIndoor, testKey } from './actions.ts';
import { ClassTable } from './ClassTable.tsx';
import { useGroundWarnings } from './use-ground-warnings.ts';
import './ground.css';

/** The terrain, land cover, path-loss maps and drive tests that a plan has. */
export function GroundSection({ network }: { network: Network }): ReactNode {
  const { terrain, clutter, pathLossMaps, driveTests, calibration } = groundOf(network);
  const warnings = useGroundWarnings();
  const startImport = (): void => runCommand('import');
  if (!terrain && !clutter && !calibration && pathLossMaps.length + driveTests.length === 0) {
    return (
      <section aria-label="Ground">
        <h2>Ground</h2>
        <p className="hint">Taken as flat, and not compared with measurements.</p>
        <Button title="Terrain, land cover, path-loss maps or a drive test." onClick={startImport}>
          Import ground or a drive test…
        </Button>
      </section>
    );
  }

  return (
    <section aria-label="Ground" className="ground">
      <h2>
        Ground
        <Button
          className="quiet small"
          aria-label="Import ground or a drive test…"
          title="Terrain, land cover, path-loss maps or a drive test."
          onClick={startImport}
        >
          <Plus />
          Import
        </Button>
      </h2>
      {warnings.map((warning) => (
        <p key={warning} className="caution">
          {warning}
        </p>
      ))}
      {terrain === null ? (
        <p className="hint">No terrain, so the ground is taken as flat.</p>
      ) : (
        <Item name={terrain.name} what="the terrain" onRemove={() => removeRaster('terrain')}>
          Terrain,{' '}
          {[terrain.lowestM, terrain.highestM].map((m) => String(Math.round(m)).replace('-', '−')).join(' to ')} m high,{' '}
          {spacing(terrain)}
        </Item>
      )}
      {clutter !== null && (
        <>
          <Item name={clutter.name} what="the land cover" onRemove={() => removeRaster('clutter')}>
            Land cover, {spacing(clutter)}
          </Item>
          <ClassTable clutter={clutter} />
        </>
      )}
      {pathLossMaps.length > 0 && <PathLossMaps network={network} maps={pathLossMaps} />}
      {driveTests.map((test) => (
        <div key={testKey(test)}>
          <Item name={test.name} onRemove={() => removeDriveTest(test)}>
            Drive test, {counted(test.readings, 'reading')}
          </Item>
          <CheckField
            label="Measured indoors"
            help="Only then does the extra loss, of buildings and bodies, apply to these readings."
            value={test.isIndoor}
            onSave={(isIndoor) => setIndoor(test, isIndoor)}
          />
        </div>
      ))}
      <p className="hint">
        {calibrationWords(network)}
        {driveTests.length === 0 && calibration === null && ' Import a drive test to do so.'}
      </p>
      {driveTests.length > 0 && <Button onClick={openCalibration}>Calibrate…</Button>}
    </section>
  );
}

function spacing(grid: GeoGrid): string {
  return `every ${formatCount(pixelM(grid, grid.north).northM)} m`;
}

function PathLossMaps({ network, maps }: { network: Network; maps: PathLossMap[] }): ReactNode {
  const cells = cellsById(network);
  const namesOf = ({ cellIds }: PathLossMap): string[] => cellIds.flatMap((id) => cells.get(id)?.name ?? []);
  const items = maps.map((map) => (
    <Item key={mapKey(map)} name={map.name} onRemove={() => removePathLoss(map.name, [map])}>
      Path loss of {listed(namesOf(map)) || 'no cell in this plan'}, {map.antenna === null ? 'without' : 'with'} the
      antenna
    </Item>
  ));
  if (maps.length === 1) return items;
  const all = 'all path-loss maps';
  return (
    <>
      <Item name={counted(maps.length, 'path-loss map')} what={all} onRemove={() => removePathLoss(all, maps)}>
        Used for {counted(maps.flatMap(namesOf).length, 'cell')}
      </Item>
      <details>
        <summary>Each map</summary>
        {items}
      </details>
    </>
  );
}

interface ItemProps {
  name: string;
  /** Completes "Remove …", if its name doesn't. */
  what?: string;
  onRemove: () => Promise<void>;
  children: ReactNode;
}

function Item({ name, what = name, onRemove, children }: ItemProps): ReactNode {
  return (
    <div className="ground-item">
      <p className="clipped" title={name}>
        {name}
      </p>
      <p className="hint">{children}</p>
      <Button className="quiet small" aria-label={`Remove ${what}`} title={`Remove ${what}`} onClick={onRemove}>
        <Trash2 />
      </Button>
    </div>
  );
}
