import { Copy, Plus, Power, Trash2, ZapOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { positionFields } from '../../src/network/fields.ts';
import type { Site } from '../../src/network/schema.ts';
import { CellViews } from '../analysis/diagnosis/CellViews.tsx';
import { showOutage } from '../analysis/outage/actions.ts';
import { edit } from '../state/actions.ts';
import { addCell, deleteSelection, duplicateSite, updateCells } from '../state/editing.ts';
import { select, useSelectedCellIds } from '../state/selection.ts';
import { setState } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { NameField, NumberField } from '../ui/fields.tsx';
import { CellInspector } from './CellInspector.tsx';

export function SiteInspector({ site }: { site: Site }): ReactNode {
  const { id, name, cells } = site;
  const selected = useSelectedCellIds();
  const cell = cells.find((candidate) => selected.has(candidate.id));
  const isOn = cells.some(({ enabled }) => enabled);

  async function move(axis: 'lat' | 'lon', value: number): Promise<void> {
    await edit(`move ${name}`, { type: 'site-update', id, patch: { [axis]: value } });
    setState({ focus: { lat: site.lat, lon: site.lon, [axis]: value } });
  }

  return (
    <>
      <section>
        <h2>
          Site
          <Button className="quiet small" onClick={() => duplicateSite(site)}>
            <Copy />
            Duplicate
          </Button>
          <Button
            className="quiet small"
            aria-label={isOn ? 'Switch off site' : 'Switch on site'}
            disabled={cells.length === 0}
            onClick={() => updateCells(cells, 'switching', { enabled: !isOn })}
          >
            <Power />
            {isOn ? 'Switch off' : 'Switch on'}
          </Button>
          <Button className="quiet small" aria-label="Delete site" onClick={() => deleteSelection()}>
            <Trash2 />
            Delete
          </Button>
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
            <Button
              key={other.id}
              className="small"
              title={other.name}
              aria-pressed={other === cell}
              onClick={() => select({ kind: 'site', id, cellId: other.id })}
            >
              <span>{other.name}</span>
            </Button>
          ))}
          <Button className="quiet small" onClick={() => addCell(site)}>
            <Plus />
            Add cell
          </Button>
          <Button
            className="quiet small"
            disabled={!isOn}
            title="Who takes its users, and how to retune them"
            onClick={() => showOutage(id)}
          >
            <ZapOff />
            If it fails
          </Button>
        </div>
      </section>
      {cell && (
        <CellViews cell={cell}>
          <CellInspector key={cell.id} site={site} cell={cell} />
        </CellViews>
      )}
    </>
  );
}
