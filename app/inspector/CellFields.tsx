import { type ReactNode, useRef } from 'react';
import { carrierOf, carriersOf, hasSeveralCarriers } from '../../src/network/carriers.ts';
import { cellFields } from '../../src/network/fields.ts';
import type { Cell, Network } from '../../src/network/schema.ts';
import { isTiltWithinBounds, isWithinBounds } from '../../src/optimize/problem/bounds.ts';
import { cellsChange, updateCells } from '../state/editing.ts';
import { useProject } from '../state/store.ts';
import { CheckField, ChoiceField, NumberField } from '../ui/fields.tsx';
import { Slider } from '../ui/Slider.tsx';
import { AssumedNote } from './AssumedNote.tsx';
import { AzimuthBounds } from './antennas/AzimuthBounds.tsx';
import { PatternField } from './antennas/PatternField.tsx';
import { SharedAntenna } from './antennas/SharedAntenna.tsx';

interface Props {
  cells: Cell[];
  /** These open and close the first section. */
  heading: ReactNode;
  summary?: ReactNode;
}

/** The fields of one cell, or of many at once. */
export function CellFields({ cells, heading, summary }: Props): ReactNode {
  const network = useProject((project) => project.network);
  const { cpichStepDb, tiltStepDeg } = network.radio;
  const hasCarriers = hasSeveralCarriers(network);
  const lastAzimuthDeg = useRef(0);
  const sectors = cells.filter((cell) => cell.azimuthDeg !== null);
  const isStandard = cells.some((cell) => cell.antenna === null);
  const [first] = cells;

  const number = (key: keyof typeof cellFields, step: number, owners = cells): ReactNode => {
    const spec = cellFields[key];
    const value = common(owners, (cell) => cell[key]);
    // Stepping needs one value to step from.
    return (
      <>
        <NumberField
          spec={spec}
          value={value}
          step={value === null ? undefined : step}
          wraps={key === 'azimuthDeg'}
          placeholder="mixed"
          onSave={(saved) => updateCells(owners, spec.label, { [key]: saved })}
        />
        {key !== 'azimuthDeg' && <AssumedNote cells={cells} field={key} />}
      </>
    );
  };
  const flag = (
    key: 'locked' | 'enabled' | 'tma' | 'ownAntenna' | 'powersAtAntenna',
    label: string,
    help: string,
  ): ReactNode => (
    <CheckField
      label={label}
      help={help}
      value={common(cells, (cell) => cell[key] ?? false)}
      onSave={(value) => updateCells(cells, `“${label}”`, { [key]: value })}
    />
  );
  const slider = (key: 'cpichDbm' | 'tiltDeg', range: [number, number], step: number): ReactNode =>
    cells.length === 1 &&
    range[0] < range[1] && (
      <Slider
        label={cellFields[key].label}
        value={first[key]}
        range={range}
        step={step}
        changeTo={(value) => cellsChange(cells, { [key]: value })}
      />
    );
  const setOmni = (omni: boolean): Promise<void> => {
    lastAzimuthDeg.current = first.azimuthDeg ?? lastAzimuthDeg.current;
    return updateCells(cells, 'Antenna', { azimuthDeg: omni ? null : lastAzimuthDeg.current });
  };

  return (
    <>
      <section>
        {heading}
        {hasCarriers && <CarrierField network={network} cells={cells} />}
        {number('cpichDbm', cpichStepDb)}
        {slider('cpichDbm', [first.cpichMinDbm, first.cpichMaxDbm], cpichStepDb)}
        {number('cpichMinDbm', cpichStepDb)}
        {number('cpichMaxDbm', cpichStepDb)}
        {cells.some((cell) => !cell.locked && !isWithinBounds(cell)) && (
          <p className="caution">A power is outside its bounds. A run will bring it inside.</p>
        )}
        <div className="pair">
          {flag(
            'locked',
            'Locked',
            `The optimiser leaves a locked cell as it is${hasCarriers ? ', and holds its antenna for the other carriers too' : ''}.`,
          )}
          {flag('enabled', 'Switched on', 'A cell that is off is left out of everything.')}
        </div>
        {summary}
      </section>
      <section>
        <h2>Antenna</h2>
        {hasCarriers && (
          <>
            <SharedAntenna network={network} cells={cells} />
            {flag(
              'ownAntenna',
              'Own antenna',
              'It tilts and turns apart from the cells of other carriers that point the same way.',
            )}
          </>
        )}
        {number('tiltDeg', tiltStepDeg)}
        {slider('tiltDeg', [first.tiltMinDeg, first.tiltMaxDeg], tiltStepDeg)}
        {number('tiltMinDeg', tiltStepDeg)}
        {number('tiltMaxDeg', tiltStepDeg)}
        {cells.some((cell) => !cell.locked && !isTiltWithinBounds(cell)) && (
          <p className="caution">A tilt is outside its bounds. A run with tilts will bring it inside.</p>
        )}
        <CheckField
          label="Omnidirectional"
          value={common(cells, (cell) => cell.azimuthDeg === null)}
          onSave={setOmni}
        />
        {sectors.length > 0 && number('azimuthDeg', 5, sectors)}
        <AssumedNote cells={cells} field="azimuthDeg" />
        {sectors.length > 0 && <AzimuthBounds sectors={sectors} />}
        {number('heightM', 1)}
        {number('gainDbi', 0.5)}
        <PatternField cells={cells} />
        {isStandard && sectors.length > 0 && number('beamwidthDeg', 5, sectors)}
        {isStandard && number('verticalBeamwidthDeg', 1)}
      </section>
      <section>
        <h2>Equipment</h2>
        {number('maxPowerDbm', 0.5)}
        {number('feederLossDb', 0.5)}
        {flag(
          'powersAtAntenna',
          'Powers at the antenna',
          'The pilot and the other powers are stated after the feeder, so its loss doesn’t come off them.',
        )}
        {number('noiseFigureDb', 0.5)}
        {flag('tma', 'Masthead amplifier', 'A TMA makes up for the feeder’s loss on the uplink.')}
      </section>
    </>
  );
}

function CarrierField({ network, cells }: { network: Network; cells: Cell[] }): ReactNode {
  const value = common(cells, (cell) => carrierOf(network, cell).name);
  const choices = carriersOf(network).map(({ name, frequencyMhz }) => [name, `${name}, ${frequencyMhz} MHz`]);
  return (
    <ChoiceField
      label="Carrier"
      choices={Object.fromEntries(value === null ? [['', 'mixed'], ...choices] : choices)}
      value={value ?? ''}
      onSave={(carrier) => updateCells(cells, 'Carrier', { carrier })}
    />
  );
}

/** The value that all the cells share, or null. */
function common<Value>(cells: Cell[], read: (cell: Cell) => Value): Value | null {
  const value = read(cells[0]);
  return cells.every((cell) => read(cell) === value) ? value : null;
}
