import { expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { exportedWith } from '../../support/exporting.ts';
import { imported } from '../../support/importing.ts';

const list = `Cell,Lat,Lon,Azimuth,M-Tilt,E-Tilt,CPICH,RNC,CellID,UtranCell,NodeB,DeviceNo,SubunitNo
A1,52,5,0,2,4,31,1,101,A1,NB,0,1`;
const lower = { A1: { cpichDbm: 30 } };

async function after(...lists) {
  let last = await imported(list);
  for (const text of lists) last = await imported(text, {}, last.planSet);
  return last.network;
}
const proposing = async (text) =>
  composeExport({ scenario: { baseline: await after(), network: await after(text) }, format: 'huawei', order: [] });

test('a moshell line matches no other object that the RNC may have', async () => {
  const pattern = new RegExp((await exportedWith(list, lower, 'moshell')).content.split(' ')[1], 'i');
  const objects = ['UtranCell=A1', 'UtranCell=A10', 'ExternalUtranCell=A1'];
  expect(objects.filter((name) => pattern.test(name))).toEqual(['UtranCell=A1']);
});

test('the latest identity counts, however its header is spelt', async () => {
  const network = await after('Cell,CELL_ID\nA1,201', 'Cell,CellID\nA1,301');
  expect((await exportedWith(network, lower, 'huawei')).content).toContain('CELLID=301,PCPICHPOWER=300');
});

test('two numbers for one cell are refused', async () => {
  await expect(exportedWith(await after('Cell,CI\nA1,555'), lower, 'huawei')).rejects.toThrow(
    /CellId and CI differ in A1/,
  );
  for (const id of [101, 65_637])
    expect((await exportedWith(await after(`Cell,CI\nA1,${id}`), lower, 'huawei')).content).toContain('CELLID=101,');
});

test.each(['CPICH,CellID\nA1,30,7', 'CPICH,RNC\nA1,30,2', 'Tilt,DeviceNo\nA1,8,3'])(
  'a plan whose identity is not the baseline’s is refused: %j',
  async (text) => {
    await expect(proposing(`Cell,${text}`)).rejects.toThrow(/different identities for A1/);
  },
);

test('a new mechanical tilt goes to the crew, and not to the motor', async () => {
  const { content, rollback, beside } = await proposing('Cell,M-Tilt,E-Tilt\nA1,4,4');
  expect([content, rollback]).toEqual(['', '']);
  expect(beside[0].content).toMatch(/,6,8,2,4,the plan and the baseline differ in the mechanical tilt/);
});

test.each(['N/A', '#N/A', '-', 'NULL', '#REF!'])('%s names no controller', async (text) => {
  const cells = `Cell,Lat,Lon,CPICH,RNC,CellID\nA1,52,5,31,${text},1\nB1,53,5,31,7,2`;
  await expect(exportedWith(cells, { ...lower, B1: lower.A1 }, 'huawei')).rejects.toThrow(/no RNC: A1/);
});

test.each([
  'Controller',
  'Контроллер',
  'Nombre RNC',
  'Nom du RNC',
  'ID RNC',
  'Номер RNC',
  '所属RNC',
  'RNC名称',
  '控制器',
])('%s tells controllers apart', async (header) => {
  const cells = `Cell,Lat,Lon,CPICH,小区标识,${header}\nA1,52,5,31,5,7\nB1,53,5,31,5,8`;
  const { files } = await exportedWith(cells, { ...lower, B1: lower.A1 }, 'huawei');
  expect(Object.keys(files)).toEqual(['rnc-7', 'rnc-8']);
});

test('a Chinese header about something else is no identity', async () => {
  const network = await after('Cell,NodeB名称,NodeB编号,邻区CellID\nA1,North,17,999');
  const { content } = await exportedWith(network, { A1: { cpichDbm: 30, tiltDeg: 8 } }, 'huawei');
  expect(content).toMatch(/CELLID=101,PCPICHPOWER=300;\s+MOD RETSUBUNIT:DEVICENO=0,SUBUNITNO=1,TILT=60;\{North\}/);
});
