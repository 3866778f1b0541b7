import { identityOf } from '../../../network/cell-identities.ts';
import { InputError } from '../../../network/errors.ts';
import type { Cell } from '../../../network/schema.ts';
import { listed, quoted } from '../../../network/wording.ts';
import { addressed, type PilotChange, pilotRange, tenthsOf } from './pilot-changes.ts';

function cellIdOf(cell: Cell): number | undefined {
  const text = identityOf(cell, 'cellId') ?? '';
  return /^\d{1,5}$/.test(text) && Number(text) <= 65_535 ? Number(text) : undefined;
}

/** An MML script. It holds nothing but our own words and numbers, so no name can become a command. */
export function writeHuawei(changes: PilotChange[], cells: Cell[]): string {
  const rncs = [...new Set(changes.map(({ cell }) => identityOf(cell, 'rnc') ?? ''))];
  if (rncs.length > 1) {
    throw new InputError(
      `A script runs on one RNC, and the changed cells are on ${listed(rncs.map(quoted))}.\nExport them one RNC at a time.`,
    );
  }
  const neighbours = cells.filter((cell) => (identityOf(cell, 'rnc') ?? '') === rncs[0]);
  return addressed(changes, neighbours, cellIdOf, 'a column called CellId, with numbers from 0 to 65535')
    .map(({ cell, address, from, to }) => {
      // The controller refuses a pilot outside its limits, and limits that leave out the present pilot.
      const most = Math.min(pilotRange.most, Math.max(from, to, tenthsOf(cell.cpichMaxDbm)));
      const least = Math.max(pilotRange.least, Math.min(from, to, tenthsOf(cell.cpichMinDbm)));
      return (
        `MOD UPCPICHPWR:CELLID=${address},MAXPCPICHPOWER=${most},MINPCPICHPOWER=${least};\r\n` +
        `MOD UCELL:CELLID=${address},PCPICHPOWER=${to};\r\n`
      );
    })
    .join('');
}
