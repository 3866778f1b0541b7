import { isAssumed } from '../../../network/assumed-values.ts';
import { createCell } from '../../../network/defaults.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { counted } from '../../../network/wording.ts';
import type { Powers } from '../../../schemas/import-preview.ts';
import { keyOf } from '../table/header-names.ts';
import type { ValueReader } from '../table/value-reader.ts';
import type { CellRow } from './cell-rows.ts';

const usual = createCell({ id: 0, name: '' });

/**
 * Says in each row where its powers are stated, if the user has. Their values stay as the file has them, so a change
 * file carries them in the same terms. A cell that is told once keeps its answer, and passes it to new ones in its list.
 */
export function withPowerReference(
  rows: CellRow[],
  network: Network,
  reader: ValueReader,
): { rows: CellRow[]; powers?: Powers } {
  const { options, log } = reader;
  const olds = new Map(allCells(network).map(({ cell }) => [cell.name.trim(), cell]));
  const answers = new Set(rows.flatMap(({ name }) => olds.get(name)?.powersAtAntenna ?? []));
  const at = options.powersAt ?? (answers.has(true) && answers.size === 1 ? 'antenna' : 'transmitter');
  const isTold = options.powersAt !== null || answers.size === 1;
  const told = rows.map((row) =>
    options.powersAt !== null || (isTold && !olds.has(row.name))
      ? { ...row, values: { ...row.values, powersAtAntenna: at === 'antenna' } }
      : row,
  );
  const concerned = told.flatMap(({ name, values }) => {
    const old = olds.get(name);
    const hasPower = (values.cpichDbm ?? values.maxPowerDbm) !== undefined;
    const meetsPower = values.feederLossDb !== undefined && old !== undefined && !isAssumed(old, 'cpichDbm');
    const cell = { ...usual, ...old, ...values };
    const isLossGiven = values.feederLossDb !== undefined || cell.feederLossDb !== usual.feederLossDb;
    return (hasPower || meetsPower) && cell.feederLossDb > 0 ? { cell, isLossGiven } : [];
  });
  if (concerned.length === 0 && options.powersAt === null) return { rows: told };

  const open = concerned.filter(({ cell }) => cell.powersAtAntenna === undefined);
  const isEricsson = (['cpichDbm', 'maxPowerDbm'] as const).some((target) =>
    /primarycpichpower$|maximumtransmissionpower$/.test(keyOf(reader.header(target))),
  );
  const isInDoubt = open.some(({ isLossGiven }) => isEricsson || isLossGiven);
  if (at === 'antenna') log.note('Powers are taken as stated at the antenna, so no feeder loss comes off them.');
  else if (open.length > 0 && !isInDoubt)
    log.note(`Powers are taken as stated at the transmitter, so the feeder’s ${usual.feederLossDb} dB comes off them.`);
  const mostDb = open.reduce((most, { cell }) => Math.max(most, cell.feederLossDb), 0);
  const question =
    'Are the powers stated at the transmitter, or at the antenna as Ericsson’s usually are? ' +
    `It changes the levels of ${counted(open.length, 'cell')} by the feeder loss, of up to ${mostDb} dB.`;
  return { rows: told, powers: { at, question: isInDoubt ? question : null } };
}
