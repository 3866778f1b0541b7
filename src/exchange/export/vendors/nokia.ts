import type { Identity } from '../../../network/cell-identities.ts';
import { type Markup, markup, xmlDocument } from '../markup.ts';
import {
  type Command,
  copiesNotes,
  type FileContext,
  type KnownCell,
  namesOf,
  type TiltUnit,
  type Vendor,
} from './vendor.ts';

// A RAML 2.0 plan.

const objects = {
  pilot: { type: 'WCEL', parameter: 'PtxPrimaryCPICH', version: 'version' },
  tilt: { type: 'com.nokia.srbts.eqm:RETU', parameter: 'angle', version: 'retuVersion' },
} as const;

const withoutZeros = (name: string): string => name.replace(/(\/[A-Z]+-)0+(?=\d)/g, '$1');

function addressOf(identity: Identity): string | undefined {
  const [wbts, wcel] = [identity.of('wbts'), identity.of('wcel')];
  return [...identity.all('distName'), `PLMN-PLMN/RNC-${identity.of('rnc')}/WBTS-${wbts}/WCEL-${wcel}`]
    .map(withoutZeros)
    .find((name) => /^PLMN-\w+\/RNC-\d+\/WBTS-\d+\/WCEL-\d+$/.test(name));
}

/** A unit's name is known by its form, whatever its column is called. RETU_R is a read-only copy, with its own numbers. */
function unitsOf({ cell, identity }: KnownCell): TiltUnit[] {
  const isUnit = (name: string): boolean => /^PLMN-\w+\/MRBTS-\d+\/EQM-\d+\/APEQM-\d+\/ALD-\d+\/RETU-\d+$/.test(name);
  const [mrbts, ald, retu] = (['mrbts', 'ald', 'retu'] as const).map((part) => identity.of(part));
  const named = Object.values(cell.extras)
    .map((text) => text.trim())
    .filter(isUnit);
  const numbered = [`PLMN-PLMN/MRBTS-${mrbts}/EQM-1/APEQM-1/ALD-${ald}/RETU-${retu}`].filter(isUnit);
  return (named.length > 0 ? named : numbered).map((name) => ({ address: withoutZeros(name) }));
}

const versionOf = ({ kind, identity }: Command): string | undefined => identity.of(objects[kind].version);

function write(commands: Command[], { now }: FileContext): string {
  const objectFor = (command: Command): Markup => {
    const [{ type, parameter }, version] = [objects[command.kind], versionOf(command)];
    return markup`    <managedObject class="${type}"${version && markup` version="${version}"`} distName="${command.address}" operation="update">
      <p name="${parameter}">${command.to}</p>
    </managedObject>`;
  };
  return xmlDocument(markup`<raml version="2.0" xmlns="raml20.xsd">
  <cmData type="plan">
    <header>
      <log dateTime="${now.toISOString().slice(0, 19)}" action="created" appInfo="Pilotplan">InternalValues are used</log>
    </header>
${commands.map(objectFor)}
  </cmData>
</raml>`);
}

function notesOn(commands: Command[]): string[] {
  const bare = commands.filter((command) => versionOf(command) === undefined);
  return [
    commands.length > 0 &&
      'The plan holds internal values, such as 315 for 31.5 dBm. Set Nokia’s importer to internal values, not displayed ones.',
    bare.length > 0 &&
      `The plan gives no version for ${namesOf(bare)}. If your system asks for one, import the dump’s as a column called version, and a tilt unit’s as RETU version.`,
    ...copiesNotes(commands, 'as ADJS.AdjsCPICHTxPwr and ADJI.AdjiCPICHTxPwr'),
  ].filter((note) => note !== false);
}

export const nokia: Vendor = {
  isScript: false,
  addressOf,
  advice:
    'a column called distName, such as PLMN-PLMN/RNC-1/WBTS-2/WCEL-3, or numbers in columns called RncId, WBTS and WCEL',
  controllerIn: (identity) => /\/RNC-(\d+)/.exec(addressOf(identity) ?? '')?.slice(1) ?? [],
  write,
  tilts: {
    unitsOf,
    advice:
      'its name, such as PLMN-PLMN/MRBTS-1/EQM-1/APEQM-1/ALD-2/RETU-1 (RETU_R is read-only), or numbers in columns called MRBTS, ALD and RETU',
  },
  notesOn,
};
