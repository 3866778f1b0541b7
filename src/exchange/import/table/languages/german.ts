import type { Language } from './language.ts';

export const german: Language = {
  headers: {
    name: `{funk,}zelle {zell,zellen}-{name,bezeichnung} name-zelle | sektor-name sender{,-name} |
      {zell,zellen}-{id,kennung,nummer,nr} | bezeichnung | sektor{,-id,-nummer,-nr}`,
    site: `standort{,-name,-bezeichnung} stations-name basisstation | |
      {standort,stations}-{id,nummer,nr,kennung,code}`,
    lat: `| {geografische-,geographische-,geogr-,geo-,}breite breitengrad | hochwert nordwert
      {y,n}-koordinate`,
    lon: `| {geografische-,geographische-,geogr-,geo-,}{länge,laenge} {längen,laengen}grad |
      rechtswert ostwert {x,e}-koordinate`,
    azimuthDeg: `{antennen-,}azimut{,-winkel} {haupt,ab,}strahlrichtung senderichtung
      antennen-{richtung,ausrichtung} hsr | richtung ausrichtung`,
    heightM: `{antennen,montage,einbau,aufbau}-{höhe,hoehe}{,-über-grund,-ü-grund,-ü-g}
      {höhe,hoehe}-{antenne,über-grund,ueber-grund,ü-grund,ü-g,über-boden} | höhe hoehe`,
    tiltDeg: `gesamt-{tilt,downtilt,neigung,absenkung} | {antennen-,}{neigung,absenkung}
      {neigungs,absenk}-winkel`,
    mechanicalTiltDeg: '{mechanischer,mechanische,mechanisch,mech}-{tilt,downtilt,neigung,absenkung,neigungswinkel}',
    electricalTiltDeg: `{elektrischer,elektrische,elektrisch,elektr,elek,el}-{tilt,downtilt,neigung,absenkung,neigungswinkel}`,
    tiltMinDeg: '{minimaler,minimale,min}-{tilt,neigung,absenkung}',
    tiltMaxDeg: '{maximaler,maximale,max}-{tilt,neigung,absenkung}',
    cpichDbm: '{pilot,pilotkanal,cpich,pcpich}-{sende,}leistung',
    cpichMinDbm: '{minimale,min}-{pilot,cpich}-leistung',
    cpichMaxDbm: '{maximale,max}-{pilot,cpich}-leistung',
    maxPowerDbm: '{maximale,maximal,max}-{sende,ausgangs,zell,}leistung | {sende,gesamt,ausgangs}leistung',
    gainDbi: '{antennen-,}gewinn',
    beamwidthDeg: `{horizontale,horizontaler,horizontal,hor}-{halbwertsbreite,öffnungswinkel,oeffnungswinkel,keulenbreite}
      | halbwertsbreite öffnungswinkel oeffnungswinkel keulenbreite`,
    verticalBeamwidthDeg: `{vertikale,vertikaler,vertikal,vert}-{halbwertsbreite,öffnungswinkel,oeffnungswinkel,keulenbreite}`,
    feederLossDb: '{kabel,leitungs,zuleitungs,feeder}-{dämpfung,daempfung,verlust,verluste}',
    noiseFigureDb: 'rauschzahl rauschmaß rauschmass',
    omni: 'rundstrahler',
    antenna: 'antenne antennen-diagramm | antennen-{typ,modell,name,bezeichnung}',
    tma: 'mast{,vor}verstärker',
    locked: 'fixiert',
    enabled: 'aktiv aktiviert in-betrieb eingeschaltet',
    users: `{anzahl-,aktive-,mittlere-,}{nutzer,benutzer,teilnehmer} {nutzer,teilnehmer}-zahl |
      {sprach,daten,}verkehr verkehrs-{last,wert} | einwohner{,-zahl} bevölkerung bevoelkerung kunden | gewicht
      anzahl wert`,
    technology: 'technologie technik funk-{system,technik,dienst,standard} mobilfunk-standard',
    carrier: `kanal{,-nummer} | {sende,träger,mitten,}frequenz frequenz-dl | frequenz-{band,bereich} |
      träger traeger`,
    operator: '{netz,}betreiber anbieter',
  },
  readingHeaders: {
    name: '{funk,}zelle {zell,zellen}-name {versorgende,bedienende}-zelle | | sektor',
    identity: '{zell,zellen}-{id,kennung}',
    scramblingCode: 'verwürfelungs-code',
    uarfcn: '| kanal{,-nummer}',
    levelDbm: '{pilot,rscp}-pegel | {empfangs,signal,}pegel empfangs-leistung | signal-{stärke,staerke}',
    technology: 'netz-{typ,art}',
  },
  fillers: 'der des',
  uplink: 'aufwärts aufwaerts unterband',
  units: { m: 'meter', deg: 'grad', w: 'watt' },
  hemispheres: {
    N: 'nord nördlich{,e} n-br',
    S: 'süd südlich{,e} s-br',
    E: 'o ost östlich{,e} ö-l',
    W: 'westlich{,e} w-l',
  },
  angleParts: 'grad minuten sekunden',
  yes: 'ja j wahr an ein aktiv aktiviert eingeschaltet in-betrieb',
  no: 'nein falsch aus inaktiv deaktiviert {aus,ab}geschaltet {außer,ausser}-betrieb',
  omni: 'rundstrahler rundstrahlend',
  microwave: 'richtfunk rifu',
};
