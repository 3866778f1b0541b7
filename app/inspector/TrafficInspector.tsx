import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { changingLayer } from '../../src/network/assumption-changes.ts';
import { usersField } from '../../src/network/fields.ts';
import { totalUsers } from '../../src/network/queries.ts';
import type { TrafficLayer } from '../../src/network/schema.ts';
import { scaledTo } from '../../src/network/traffic.ts';
import { counted } from '../../src/network/wording.ts';
import { assume } from '../state/assumptions.ts';
import { deleteSelection } from '../state/editing.ts';
import { Button } from '../ui/Button.tsx';
import { NameField, NumberField } from '../ui/fields.tsx';
import { WhatIfChoice } from './WhatIfChoice.tsx';

export function TrafficInspector({ layer }: { layer: TrafficLayer }): ReactNode {
  const { id, name, points } = layer;
  const update = (label: string, patch: Partial<TrafficLayer>): Promise<void> =>
    assume(label, changingLayer(layer, { type: 'traffic-update', id, patch }));
  return (
    <section>
      <h2>
        Traffic
        <Button className="quiet small" onClick={() => deleteSelection()}>
          <Trash2 />
          Delete traffic
        </Button>
      </h2>
      <NameField label="Name" value={name} onSave={(text) => update(`rename ${name}`, { name: text })} />
      <NumberField
        // Scaling to none would lose how the users are spread.
        spec={{ ...usersField, min: 0.01 }}
        value={Number(totalUsers(points).toFixed(2))}
        step={10}
        onSave={(users) => update(`Users of ${name}`, { points: scaledTo(points, users) })}
      />
      <p className="hint">
        {usersField.help} They are spread over {counted(points.length, 'point')}.
      </p>
      <WhatIfChoice />
    </section>
  );
}
