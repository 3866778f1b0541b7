import { Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { cellFields } from '../../src/network/fields.ts';
import { baselineOf, differ, type Tuning } from '../../src/network/plan.ts';
import type { SitedCell } from '../../src/network/queries.ts';
import { isWithinBounds } from '../../src/optimize/levels.ts';
import { attempt } from '../state/actions.ts';
import { deleteCell, updateCell } from '../state/editing.ts';
import { isStale, useShownCells } from '../state/shown.ts';
import { useApp, useProject } from '../state/store.ts';
import { CheckField, NameField, NumberField } from '../ui/fields.tsx';
import { formatDb, formatLoad } from '../ui/numbers.ts';

export function CellInspector({ site, cell }: SitedCell): ReactNode {
  const { cpichStepDb, tiltStepDeg } = useProject((project) => project.network.radio);

  const lastAzimuthDeg = useRef(0);
  const setOmni = (omni: boolean): Promise<void> => {
    lastAzimuthDeg.current = cell.azimuthDeg ?? lastAzimuthDeg.current;
    return updateCell(cell, 'Antenna', { azimuthDeg: omni ? null : lastAzimuthDeg.current });
  };
  const number = (key: keyof typeof cellFields, step: number): ReactNode => {
    const spec = cellFields[key];
    return (
      <NumberField
        spec={spec}
        value={cell[key]}
        step={step}
        wraps={key === 'azimuthDeg'}
        onSave={(value) => updateCell(cell, spec.label, { [key]: value })}
      />
    );
  };
  const flag = (key: 'locked' | 'enabled' | 'tma', label: string, help: string): ReactNode => (
    <CheckField
      label={label}
      help={help}
      value={cell[key]}
      onSave={(value) => updateCell(cell, `“${label}”`, { [key]: value })}
    />
  );

  return (
    <>
      <section>
        <h2>
          Cell
          <button type="button" className="quiet small" onClick={() => attempt(deleteCell(site, cell))}>
            <Trash2 />
            Delete cell
          </button>
        </h2>
        <NameField label="Cell name" value={cell.name} onSave={(name) => updateCell(cell, 'Name', { name })} />
        {number('cpichDbm', cpichStepDb)}
        {number('cpichMinDbm', cpichStepDb)}
        {number('cpichMaxDbm', cpichStepDb)}
        {!cell.locked && !isWithinBounds(cell) && (
          <p className="caution">The power is outside its bounds. A run will bring it inside.</p>
        )}
        <div className="pair">
          {flag('locked', 'Locked', 'The optimiser leaves this cell as it is.')}
          {flag('enabled', 'Switched on', 'A cell that is off is left out of everything.')}
        </div>
        <Prediction cell={cell} />
      </section>
      <section>
        <h2>Antenna</h2>
        <CheckField label="Omnidirectional" value={cell.azimuthDeg === null} onSave={setOmni} />
        {cell.azimuthDeg !== null && number('azimuthDeg', 5)}
        {cell.azimuthDeg !== null && number('beamwidthDeg', 5)}
        {number('heightM', 1)}
        {number('gainDbi', 0.5)}
        {number('verticalBeamwidthDeg', 1)}
        {number('tiltDeg', tiltStepDeg)}
        {number('tiltMinDeg', tiltStepDeg)}
        {number('tiltMaxDeg', tiltStepDeg)}
      </section>
      <section>
        <h2>Equipment</h2>
        {number('maxPowerDbm', 0.5)}
        {number('feederLossDb', 0.5)}
        {number('noiseFigureDb', 0.5)}
        {flag('tma', 'Masthead amplifier', 'A TMA makes up for the feeder’s loss on the uplink.')}
      </section>
    </>
  );
}

function Prediction({ cell }: Pick<SitedCell, 'cell'>): ReactNode {
  const shown = useShownCells().find((candidate) => candidate.cell.id === cell.id);
  const stale = useApp(isStale);
  const facts: [label: string, value: string][] = [
    ['Uplink load', formatLoad(shown?.loads?.uplinkLoad)],
    ['Downlink load', formatLoad(shown?.loads?.downlinkLoad)],
    shown && differ(shown, cell) ? ['In the run', described(shown)] : ['Baseline', described(baselineOf(cell))],
  ];
  return (
    <div className={stale ? 'facts stale' : 'facts'}>
      {facts.map(([label, value]) => (
        <dl key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </dl>
      ))}
    </div>
  );
}

function described({ cpichDbm, tiltDeg }: Tuning): string {
  return `${formatDb(cpichDbm)} dBm, ${tiltDeg}°`;
}
