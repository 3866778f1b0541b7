/** The bits in one HSDPA block at CQI 1 to 30, for a terminal of category 10 (3GPP TS 25.214). */
export const blockBitsByCqi: readonly number[] = [
  137, 173, 233, 317, 377, 461, 650, 792, 931, 1262, 1483, 1742, 2279, 2583, 3319, 3565, 4189, 4664, 5287, 5887, 6554,
  7168, 9719, 11418, 14411, 17237, 21754, 23370, 24222, 25558,
];

export const blockMs = 2;
export const hsdpaSpreadingFactor = 16;

/** CQI = (SINR − `sinrDb`) / `dbPerStep` + `cqi`, a line that is attributed to Brouwer and others (2004). */
export const cqiLine = { sinrDb: 12.04, dbPerStep: 1.02, cqi: 16.62 };
