/** Two sites, as a planning tool exports them, in UTM zone 33N. */
export const atollTables = {
  'sites.txt': `Name\tX\tY\tAltitude (m)\tSITENAME
ALD\t500000\t5300000\t[120]\tAlder Road
BIR\t500900\t5300000\t[118]\tBirch Hill`,
  'transmitters.txt': `Site\tTransmitter\tActive\tDX (m)\tDY (m)\tAntenna\tHeight (m)\tAzimuth (°)\tMechanical Downtilt (°)\tAdditional Electrical Downtilt (°)\tTransmission Loss (dB)\tNoise Figure (dB)\tTMA Equipment
ALD\tALD_1\tTrue\t0\t0\tpanel\t24\t60\t2\t1\t0,5\t4\tDefault TMA
ALD\tALD_2\tTrue\t80\t-60\tpanel\t24\t180\t0\t3\t0,5\t4\tDefault TMA
BIR\tBIR_1\tTrue\t0\t0\tpanel\t31\t270\t4\t0\t1,5\t4\t`,
  'cells.txt': `Name\tTransmitter\tCarrier\tActive\tMax Power (dBm)\tPilot Power (dBm)\tTotal Power (dBm)
ALD_1(0)\tALD_1\t0\tTrue\t43\t31\t41
ALD_2(0)\tALD_2\t0\tTrue\t43\t32,5\t41
BIR_1(0)\tBIR_1\t0\tTrue\t46\t35\t42`,
};
