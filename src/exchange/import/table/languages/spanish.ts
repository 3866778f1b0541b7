import type { Language } from './language.ts';

export const spanish: Language = {
  headers: {
    name: `{nombre-,nom-,}{celda,celula} | nombre nombre-sector transmisor |
      {id,codigo,cod,identificador}-{celda,celula} | | {id,numero,num}-sector`,
    site: `{nombre-,nom-,}{sitio,emplazamiento,radiobase,estacion-base} nombre-{site,estacion} |
      {nombre-,}nodo{-b,} | {id,codigo,cod}-{sitio,emplazamiento,estacion,nodo,site} | estacion`,
    lat: '| latitud{,-sitio,-celda,-decimal,-wgs84} | {coordenada,coord}-{y,norte} utm-norte norte',
    lon: '| longitud{,-sitio,-celda,-decimal,-wgs84} | {coordenada,coord}-{x,este} utm-este este',
    azimuthDeg: '{angulo-,}{azimut,acimut}{,-antena,-sector} orientacion-antena | orientacion rumbo',
    heightM: `altura-{antena,antenas,instalacion,montaje,centro-radiacion,sobre-suelo,sobre-el-suelo} |
      altura`,
    tiltDeg: '{tilt,downtilt,inclinacion}-total | {angulo-,}inclinacion{,-antena} {tilt,downtilt}-antena',
    mechanicalTiltDeg: '{tilt,downtilt,inclinacion,incl}-{mecanico,mecanica,mec}{,-antena}',
    electricalTiltDeg: '{tilt,downtilt,inclinacion,incl}-{electrico,electrica,elec,electronico}{,-antena}',
    tiltMinDeg: '{tilt,inclinacion}-{minimo,minima,min}',
    tiltMaxDeg: '{tilt,inclinacion}-{maximo,maxima,max}',
    cpichDbm: '{potencia,pot}-{canal-,}{piloto,cpich,pcpich} piloto',
    cpichMinDbm: '{potencia-,pot-,}{piloto,cpich}-{minima,minimo,min}',
    cpichMaxDbm: '{potencia-,pot-,}{piloto,cpich}-{maxima,maximo,max}',
    maxPowerDbm: `{potencia,pot}-{maxima,max}{,-celda,-transmision,-tx} |
      {potencia,pot}-{total,tx,transmision,transmisor}`,
    gainDbi: 'ganancia{,-antena}',
    beamwidthDeg: `{ancho-haz,anchura-haz,apertura,apertura-haz}-{horizontal,h} | {ancho,anchura,apertura}-haz
      apertura`,
    verticalBeamwidthDeg: '{ancho-haz,anchura-haz,apertura,apertura-haz}-{vertical,v}',
    feederLossDb: '{perdida,perdidas,atenuacion}-{en-,}{cable,cables,linea,feeder,alimentador,coaxial}',
    noiseFigureDb: '{figura,factor}-ruido',
    omni: 'omnidireccional',
    antenna: 'antena {patron,diagrama}-{antena,radiacion} | {modelo,tipo,nombre}-antena',
    tma: 'amplificador-{torre,mastil}',
    locked: 'fijo fija',
    enabled: 'activ{o,a} activad{o,a} habilitad{o,a} en-servicio al-aire',
    users: `{numero-,num-,promedio-,}usuarios{,-activos,-conectados,-medios,-promedio,-simultaneos} |
      trafico{,-voz,-datos,-cursado,-total} | poblacion{,-total} habitantes abonados suscriptores | peso cantidad
      valor`,
    technology: 'tecnologia sistema generacion',
    carrier: `canal{,-dl,-bajada,-descendente} | {frecuencia,frec}{,-dl,-tx,-bajada,-descendente,-central}
      | banda{,-frecuencia,-frecuencias} | portadora`,
    operator: 'operador operadora concesionario',
  },
  readingHeaders: {
    name: '{nombre-,}{celda,celula}{,-servidora} | | nombre',
    identity: '{id,identificador,identidad}-{celda,celula}',
    scramblingCode: 'codigo-{scrambling,aleatorizacion,mezcla}{,-primario}',
    uarfcn: '| canal portadora',
    levelDbm: `{nivel,potencia}-{rscp,piloto} | nivel{,-senal,-recibido,-recepcion,-rx} potencia-recibida |
      senal intensidad{,-senal}`,
    technology: 'tipo-red',
  },
  fillers: 'de del la las los',
  uplink: 'subida ascendente',
  units: { m: 'metros mts', deg: 'grados', w: 'vatios' },
  hemispheres: { N: 'norte', S: 'sur', E: 'este', W: 'o oeste' },
  angleParts: 'grados minutos segundos',
  yes: 'si s verdadero activ{o,a} activad{o,a} encendid{o,a} habilitad{o,a} en-servicio al-aire',
  no: 'falso inactiv{o,a} desactivad{o,a} apagad{o,a} deshabilitad{o,a} fuera-de-servicio',
  omni: 'omnidireccional',
  microwave: 'microondas radioenlace{,s}',
};
