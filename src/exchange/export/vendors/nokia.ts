import { identityOf } from '../../../network/cell-identities.ts';
import type { Cell } from '../../../network/schema.ts';
import { markup, xmlDocument } from '../markup.ts';
import { addressed, type PilotChange } from './pilot-changes.ts';

const advice =
  'a column called distName, such as PLMN-PLMN/RNC-1/WBTS-2/WCEL-3, or numbers in columns called RncId, WBTS and WCEL';

function distNameOf(cell: Cell): string | undefined {
  const [rnc, wbts, wcel] = (['rnc', 'wbts', 'wcel'] as const).map((part) => identityOf(cell, part));
  return [identityOf(cell, 'distName') ?? '', `PLMN-PLMN/RNC-${rnc}/WBTS-${wbts}/WCEL-${wcel}`].find((name) =>
    /^PLMN-\w+\/RNC-\d+\/WBTS-\d+\/WCEL-\d+$/.test(name),
  );
}

/** A RAML 2.0 plan. */
export function writeNokia(changes: PilotChange[], cells: Cell[], now: Date): string {
  const objects = addressed(changes, cells, distNameOf, advice).map(
    ({ address, to }) => markup`    <managedObject class="WCEL" distName="${address}" operation="update">
      <p name="PtxPrimaryCPICH">${to}</p>
    </managedObject>`,
  );
  return xmlDocument(markup`<raml version="2.0" xmlns="raml20.xsd">
  <cmData type="plan">
    <header>
      <log dateTime="${now.toISOString().slice(0, 19)}" action="created" appInfo="Pilotplan">InternalValues are used</log>
    </header>
${objects}
  </cmData>
</raml>`);
}
