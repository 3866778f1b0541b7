import type { Language } from './language.ts';

export const portuguese: Language = {
  headers: {
    name: `{nome-,}celula | nome nome-{setor,sector} transmissor | {id,codigo,identificador}-celula | |
      {id-,numero-,}setor`,
    site: `nome-{site,sitio,estacao,erb} erb estacao-{base,radio-base} | nome-nodeb |
      {id,codigo,cod,numero,num}-{estacao,erb} sigla-site | estacao`,
    lat: '| latitude-{estacao,celula,decimal}',
    lon: '| longitude-{estacao,celula,decimal} | {coordenada-,utm-,}leste',
    azimuthDeg: 'azimute{,-antena,-setor} {orientacao,direcao}-antena | orientacao direcao',
    heightM: 'altura-{antena,instalacao,solo} | altura',
    tiltDeg: 'inclinacao-total | {angulo-,}inclinacao{,-antena} angulo-elevacao',
    mechanicalTiltDeg: '{tilt,downtilt,inclinacao}-{mecanico,mecanica,mec}{,-antena}',
    electricalTiltDeg: '{tilt,downtilt,inclinacao}-{eletrico,eletrica,electrico,electrica,elet,ele}{,-antena}',
    tiltMinDeg: 'inclinacao-{minima,min}',
    tiltMaxDeg: 'inclinacao-{maxima,max}',
    cpichDbm: '{potencia,pot}-{canal-,}{piloto,cpich}',
    cpichMinDbm: 'potencia-{piloto,cpich}-{minima,min}',
    cpichMaxDbm: 'potencia-{piloto,cpich}-{maxima,max}',
    maxPowerDbm: `{potencia,pot}-{maxima,max}{,-celula,-transmissao} |
      {potencia,pot}-{transmissao,transmissor}`,
    gainDbi: 'ganho{,-antena}',
    beamwidthDeg: `{abertura,largura-feixe}-{horizontal,h} | abertura largura-feixe
      angulo-meia-potencia{,-antena}`,
    verticalBeamwidthDeg: '{abertura,largura-feixe}-{vertical,v}',
    feederLossDb: '{perda,perdas,atenuacao}-{cabo,cabos,linha,feeder,alimentador}',
    noiseFigureDb: '{figura,fator}-ruido',
    omni: 'omnidirecional onidirecional',
    antenna: 'antena {padrao,diagrama}-{antena,radiacao} | {modelo,tipo,nome}-antena',
    locked: 'fixo fixa travad{o,a}',
    enabled: 'ativ{o,a} ativad{o,a} em-{servico,operacao} ligad{o,a}',
    users: `{numero-,num-,media-,quantidade-,qtd-,}{usuarios,utilizadores}{,-ativos,-conectados,-simultaneos}
      | trafego{,-voz,-dados,-total} | populacao{,-total,-residente} moradores assinantes | quantidade`,
    technology: 'tecnologia sistema geracao',
    carrier: `canal-descida | frequencia{,-dl,-tx,-descida,-transmissao,-central} freq-tx |
      faixa{,-frequencia} banda-frequencia | portadora`,
    operator: 'operadora prestadora nome-entidade',
  },
  readingHeaders: {
    name: '{nome-,}celula{,-servidora} | | nome setor',
    identity: '{id,identidade}-celula',
    scramblingCode: 'codigo-{embaralhamento,scrambling}{,-primario}',
    levelDbm: '| nivel-{sinal,recebido,recepcao} potencia-recebida | sinal intensidade{,-sinal}',
    technology: 'tipo-rede',
  },
  fillers: 'de do da dos das',
  uplink: 'subida ascendente',
  units: { m: 'metros', deg: 'graus' },
  hemispheres: { N: 'norte', S: 'sul', E: 'l leste', W: 'o oeste' },
  angleParts: 'graus minutos segundos',
  yes: 'sim s verdadeiro ativ{o,a} ativad{o,a} ligad{o,a} em-{servico,operacao}',
  no: 'nao falso inativ{o,a} desativad{o,a} desligad{o,a} fora-de-servico',
  omni: 'omnidirecional onidirecional',
  microwave: 'micro-ondas',
};
