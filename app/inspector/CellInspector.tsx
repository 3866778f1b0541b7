import { Play, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { carrierOf, carriersOf } from '../../src/network/carriers.ts';
import { pathLossMapsOf } from '../../src/network/ground/status.ts';
import { differ, isTurned } from '../../src/network/plan.ts';
import type { SitedCell } from '../../src/network/queries.ts';
import type { Cell, Tuning } from '../../src/network/schema.ts';
import { counted, formatDb, formatLoad } from '../../src/network/wording.ts';
import { CellInBrief } from '../analysis/diagnosis/CellViews.tsx';
import { startRun } from '../optimize/actions.ts';
import { attempt, finishEdits } from '../state/actions.ts';
import { addCarrier } from '../state/carrier-actions.ts';
import { deleteCell, updateCells } from '../state/editing.ts';
import { isStale, useShownCells } from '../state/shown-plan.ts';
import { setState, useApp, useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Facts } from '../ui/Facts.tsx';
import { NameField } from '../ui/fields.tsx';
import { CellFields } from './CellFields.tsx';

export function CellInspector({ site, cell }: SitedCell): ReactNode {
  const heading = (
    <>
      <h2>
        Cell
        <Button className="quiet small" onClick={() => deleteCell(site, cell)}>
          <Trash2 />
          Delete cell
        </Button>
      </h2>
      <NameField label="Cell name" value={cell.name} onSave={(name) => updateCells([cell], 'Name', { name })} />
    </>
  );
  const extras = Object.entries(cell.extras);
  return (
    <>
      <CellFields
        cells={[cell]}
        heading={heading}
        summary={
          <>
            <Prediction cell={cell} />
            <CellInBrief cell={cell} />
            <ImportedLoss cell={cell} />
          </>
        }
      />
      {extras.length > 0 && (
        <section>
          <h2>Other imported columns</h2>
          {extras.map(([header, text]) => (
            <dl key={header} className="extra">
              <dt>{header}</dt>
              <dd>{text}</dd>
            </dl>
          ))}
        </section>
      )}
    </>
  );
}

export function CellsInspector({ cells }: { cells: Cell[] }): ReactNode {
  const running = useProject((project) => project.activeRun !== null);
  const optimize = (): void => attempt(finishEdits().then(() => startRun(cells.map(({ id }) => id))));
  const heading = (
    <>
      <h2>{counted(cells.length, 'cell')} selected</h2>
      <p className="hint">A value entered here is set on all of them. Shift-click adds or drops a cell.</p>
    </>
  );
  const summary = (
    <>
      <Button disabled={running} title="The other cells stay as they are, and still interfere." onClick={optimize}>
        <Play />
        Optimize only these
      </Button>
      <Button
        title="Try every plan for a few cells, and compare the annealer’s answer."
        onClick={() => setState({ dialog: 'exact' })}
      >
        Exact analysis…
      </Button>
    </>
  );
  return (
    <>
      <CellFields cells={cells} heading={heading} summary={summary} />
      <CarrierOffer cells={cells} />
    </>
  );
}

/** An antenna needs only one copy, so of cells on several carriers it takes those of the first. */
function CarrierOffer({ cells }: { cells: Cell[] }): ReactNode {
  const network = useProject((project) => project.network);
  const names = new Set(cells.map((cell) => carrierOf(network, cell).name));
  const [{ name }] = carriersOf(network).filter((carrier) => names.has(carrier.name));
  return (
    <section>
      <Button
        className="quiet small trailing"
        title={`Copies the selected cells of ${name} onto a new carrier 5 MHz higher, on the same antennas.`}
        onClick={() => addCarrier(name, new Set(cells.map(({ id }) => id)))}
      >
        <Plus />
        Add a carrier on these
      </Button>
    </section>
  );
}

function ImportedLoss({ cell }: { cell: Cell }): ReactNode {
  const map = useProject(({ network }) => pathLossMapsOf(network).get(cell.id));
  return (
    map && (
      <p className="hint imported-loss">
        Its path loss comes from the imported map {map.name}, wherever that has a value. The map{' '}
        {map.antenna === null ? 'leaves out the antenna' : 'includes the antenna as it stood then'}, and doesn’t follow
        a change of place or height.
      </p>
    )
  );
}

function Prediction({ cell }: { cell: Cell }): ReactNode {
  const shown = useShownCells().find((candidate) => candidate.cell.id === cell.id);
  const stale = useApp(isStale);
  const described = (tuning: Tuning): string =>
    `${formatDb(tuning.cpichDbm)} dBm, ${tuning.tiltDeg}°${isTurned(tuning, cell) ? `, facing ${tuning.azimuthDeg}°` : ''}`;
  const tuning =
    shown && differ(shown, cell) ? { 'In the run': described(shown) } : { Was: described(shown?.old ?? cell) };
  const { hsdpaLoad, hsdpaPowerW } = shown?.loads ?? {};
  return (
    <>
      <Facts
        stale={stale}
        facts={{
          'Uplink load': formatLoad(shown?.loads?.uplinkLoad),
          'Downlink load': formatLoad(shown?.loads?.downlinkLoad),
          ...tuning,
        }}
      />
      {hsdpaPowerW !== undefined && (
        <Facts
          stale={stale}
          facts={{ 'HSDPA load': formatLoad(hsdpaLoad), 'Power left for HSDPA': `${hsdpaPowerW.toFixed(1)} W` }}
        />
      )}
    </>
  );
}
