import type { Language } from './language.ts';

/** With the names that vendors and planning tools use in every country. */
export const english: Language = {
  headers: {
    name: `cell cellname name | utrancell utrancellfdd transmitter transmittername txid wcelname
    sectorname | cellid utrancellid | userlabel wcel ci cid localcellid | sectorid sector`,
    site: `site sitename drawnsite | nodeb nodebname wbtsname btsname | siteid sitecode nodebid recordid
    | opref wbts wbtsid station`,
    lat: `pointlatitude | lat latitude sitelat sitelatitude celllat celllatitude latwgs84 wgs84lat latitudewgs84
    | y northing utmy utmnorthing ycoord coordy`,
    lon: `pointlongitude | lon lng long longitude sitelon sitelng sitelong sitelongitude celllon celllongitude lonwgs84
    wgs84lon longitudewgs84 | x easting utmx utmeasting xcoord coordx`,
    azimuthDeg: `azimuth antazimuth antennaazimuth txantazimuth antdirection antennadirection
    antorientation | dir direction bearing orientation az azi azm | drawnazimuth`,
    heightM: `antheight antennaheight antennaht txantheight heightagl
    | height agl`,
    tiltDeg: 'totaltilt totaldowntilt | tilt downtilt anttilt antennatilt txantelevationangle',
    mechanicalTiltDeg: 'mechanicaltilt mechanicaldowntilt mechanicalantennatilt mechtilt mechdowntilt mtilt tiltm mdt',
    electricalTiltDeg: `electricaltilt electricaldowntilt electricalantennatilt additionalelectricaldowntilt electilt
    elecdowntilt eltilt etilt tilte edt ret`,
    tiltMinDeg: 'tiltmin mintilt minimumtilt',
    tiltMaxDeg: 'tiltmax maxtilt maximumtilt',
    cpichDbm: `cpich cpichpower cpichpwr pcpich pcpichpower primarycpichpower ptxprimarycpich pilot pilotpower pilotpwr
    cpichtxpower pcpichtransmitpower`,
    cpichMinDbm:
      'cpichmin mincpich minimumcpich mincpichpower minpcpichpower mintransmitpowerofpcpich minpilot minpilotpower pilotmin',
    cpichMaxDbm:
      'cpichmax maxcpich maximumcpich maxcpichpower maxpcpichpower maxtransmitpowerofpcpich maxpilot maxpilotpower pilotmax',
    maxPowerDbm: `maxpower maximumpower maxtxpower maximumtransmissionpower ptxcellmax maxcellpower maxdlpower
    maxtransmitpowerofcell pa-power | txpower totalpower | maxdlpowercapability`,
    gainDbi: 'gain antgain antennagain txantgain',
    beamwidthDeg: `horizontalbeamwidth hbeamwidth hbw hbwd txanthorizbeamwidth | beamwidth antbeamwidth antennabeamwidth`,
    verticalBeamwidthDeg: 'verticalbeamwidth vbeamwidth vbw vbwd txantvertbeamwidth',
    feederLossDb:
      'feederloss cableloss txlineloss lineloss transmission-{loss,losses} | transmission-feeder-{loss,losses}',
    noiseFigureDb: 'noisefigure',
    omni: 'omni txantomniindicator',
    antenna:
      'antenna antennapattern pattern antennafile | antennamodel antmodel txantmodelno antennaname antennatype anttype',
    tma: 'tma mha mastheadamplifier | {tma,mha}-{equipment,type,model}',
    locked: 'locked',
    enabled: 'enabled active onair is{active,enabled} {cell,}{active,activation}{status,state} actstatus',
    users: `users connectedusers meanusers avgusers averageusers activeusers numberofusers usercount nusers | traffic erlang
    erlangs erl | weight pop population subscribers inhabitants | count value`,
    technology: 'technology tech radio rat system transtype',
    carrier: `uarfcn uarfcndl dluarfcn uarfcndownlink | frequency freq {tx,dl,downlink}{freq,frequency} | band freqband
    frequencyband | carrier carrier{id,name,number,no}`,
    operator: 'operator licenseename plmn mcc mnc net',
  },
  readingHeaders: {
    name: `cell cellname servingcell servingcellname | utrancell utrancellfdd transmitter
    transmittername txid wcelname sectorname | name sector`,
    identity: 'cellid ci cid cellidentity servingcellid utrancellid | localcellid sectorid',
    scramblingCode: 'psc sc scramblingcode primaryscramblingcode scrcode pscrambcode priscrcode',
    uarfcn: 'uarfcn | arfcn channel',
    levelDbm: `rscp cpichrscp pilotrscp servingrscp bestrscp aggrscp | level rxlev rxlevel signallevel receivedlevel
    receivedpower rxpower | signal signalstrength rsrp rss dbm | rssi`,
    technology: 'networktech networktype',
  },
  fillers: 'of the',
  uplink: 'ul up uplink uuarfcn',
  units: { m: 'metres meters', deg: 'degrees', w: 'watt watts', erl: 'erlang erlangs' },
  hemispheres: { N: 'n north', S: 's south', E: 'e east', W: 'w west' },
  angleParts: 'deg min sec',
  yes: 'true yes y 1 on x active activated enabled on-air in-service',
  no: 'false no n 0 off inactive deactivated disabled off-air out-of-service',
  omni: 'omni omnidirectional',
  microwave: 'microwave mw',
};
