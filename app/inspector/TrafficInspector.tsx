import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { usersField } from '../../src/network/fields.ts';
import { totalUsers } from '../../src/network/queries.ts';
import type { TrafficLayer } from '../../src/network/schema.ts';
import { scaledTo } from '../../src/network/traffic.ts';
import { counted } from '../../src/network/words.ts';
import { attempt, edit } from '../state/actions.ts';
import { deleteSelection } from '../state/editing.ts';
import { NameField, NumberField } from '../ui/fields.tsx';

export function TrafficInspector({ layer: { id, name, points } }: { layer: TrafficLayer }): ReactNode {
  return (
    <section>
      <h2>
        Traffic
        <button type="button" className="quiet small" onClick={() => attempt(deleteSelection())}>
          <Trash2 />
          Delete traffic
        </button>
      </h2>
      <NameField
        label="Name"
        value={name}
        onSave={(text) => edit(`rename ${name}`, { type: 'traffic-update', id, patch: { name: text } })}
      />
      <NumberField
        // Scaling to none would lose how the users are spread.
        spec={{ ...usersField, min: 0.01 }}
        value={Number(totalUsers(points).toFixed(2))}
        step={10}
        onSave={(users) =>
          edit(`Users of ${name}`, { type: 'traffic-update', id, patch: { points: scaledTo(points, users) } })
        }
      />
      <p className="hint">
        {usersField.help} They are spread over {counted(points.length, 'point')}.
      </p>
    </section>
  );
}
