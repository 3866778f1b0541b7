import type { ReactNode } from 'react';
import { totalUsers } from '../../src/network/queries.ts';
import { SectorLegend, TrafficLegend } from '../map/Legend.tsx';
import { measures } from '../map/measures.ts';
import { select } from '../state/editing.ts';
import { type AppState, type Measure, setState, useApp, useProject } from '../state/store.ts';
import { CheckField } from '../ui/fields.tsx';
import { formatCount } from '../ui/numbers.ts';

export function LayersPanel(): ReactNode {
  const current = useApp((state) => state.measure);
  const baseMap = useApp((state) => state.baseMap);
  const traffic = useProject((project) => project.network.traffic);
  const selectedId = useApp(({ selection }) => (selection?.kind === 'traffic' ? selection.id : null));

  return (
    <aside className="layers-panel" aria-label="Layers">
      <section>
        <h2>Colour sectors by</h2>
        {Object.entries(measures).map(([measure, { label, help }]) => (
          <label key={measure} className="check" title={help}>
            <input
              type="radio"
              name="measure"
              checked={measure === current}
              onChange={() => setState({ measure: measure as Measure })}
            />
            {label}
          </label>
        ))}
        <SectorLegend measure={current} />
      </section>
      <section>
        <h2>Show</h2>
        <LayerSwitch layer="labels" label="Values on sectors" />
        {baseMap !== null && <LayerSwitch layer="baseMap" label={baseMap.name} />}
        <LayerSwitch layer="traffic" label="Traffic density" />
        <TrafficLegend />
      </section>
      <section>
        <h2>
          Traffic <span className="hint">users</span>
        </h2>
        {traffic.length === 0 && <p className="hint">None yet. Draw a traffic area or a hot spot.</p>}
        <ul className="traffic-list">
          {traffic.map(({ id, name, points }) => (
            <li key={id}>
              <button
                type="button"
                className="row-button"
                aria-pressed={id === selectedId}
                onClick={() => select({ kind: 'traffic', id })}
              >
                <span>{name}</span>
                <data className="hint">{formatCount(totalUsers(points))}</data>
              </button>
            </li>
          ))}
        </ul>
      </section>
    </aside>
  );
}

function LayerSwitch({ layer, label }: { layer: keyof AppState['layers']; label: string }): ReactNode {
  const layers = useApp((state) => state.layers);
  return (
    <CheckField
      label={label}
      value={layers[layer]}
      onSave={(shown) => setState({ layers: { ...layers, [layer]: shown } })}
    />
  );
}
