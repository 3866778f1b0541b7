import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { positionFields } from '../../src/network/fields.ts';
import type { Site } from '../../src/network/schema.ts';
import { attempt, edit } from '../state/actions.ts';
import { addCell, deleteSelection, select } from '../state/editing.ts';
import { selectedCellIdOf } from '../state/selection.ts';
import { setState, useApp } from '../state/store.ts';
import { NameField, NumberField } from '../ui/fields.tsx';
import { CellInspector } from './CellInspector.tsx';

export function SiteInspector({ site }: { site: Site }): ReactNode {
  const { id, name, cells } = site;
  const cellId = useApp(selectedCellIdOf);
  const cell = cells.find((candidate) => candidate.id === cellId);

  async function move(axis: 'lat' | 'lon', value: number): Promise<void> {
    await edit(`move ${name}`, { type: 'site-update', id, patch: { [axis]: value } });
    setState({ focus: { lat: site.lat, lon: site.lon, [axis]: value } });
  }

  return (
    <>
      <section>
        <h2>
          Site
          <button type="button" className="quiet small" onClick={() => attempt(deleteSelection())}>
            <Trash2 />
            Delete site
          </button>
        </h2>
        <NameField
          label="Site name"
          value={name}
          onSave={(text) => edit(`rename ${name}`, { type: 'site-update', id, patch: { name: text } })}
        />
        <NumberField spec={positionFields.lat} value={site.lat} onSave={(value) => move('lat', value)} />
        <NumberField spec={positionFields.lon} value={site.lon} onSave={(value) => move('lon', value)} />
        <div className="chips">
          {cells.map((other) => (
            <button
              key={other.id}
              type="button"
              className="small"
              title={other.name}
              aria-pressed={other === cell}
              onClick={() => select({ kind: 'site', id, cellId: other.id })}
            >
              <span>{other.name}</span>
            </button>
          ))}
          <button type="button" className="quiet small" onClick={() => attempt(addCell(site))}>
            <Plus />
            Add cell
          </button>
        </div>
      </section>
      {cell && <CellInspector key={cell.id} site={site} cell={cell} />}
    </>
  );
}
