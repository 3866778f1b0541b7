import type { Language } from './language.ts';

export const french: Language = {
  headers: {
    name: `{nom-,libelle-,}cellule | nom nom-{secteur,emetteur} emetteur |
      {id,identifiant,code,numero}-{cellule,emetteur} emetteur-id | | {numero-,num-,id-,}secteur`,
    site: `{nom,libelle}-{site,station} station-base | nom-{nodeb,noeud-b} |
      {code,identifiant,numero,num}-{site,station} num-station-anfr`,
    lat: '| latitude-{site,cellule,decimale} | coordonnee-y y-lambert{,-93}',
    lon: '| longitude-{site,cellule,decimale} | coordonnee-x x-lambert{,-93}',
    azimuthDeg: 'azimut{,-antenne,-secteur} orientation-antenne aer-nb-azimut | gisement',
    heightM: `{hauteur,altitude}-antenne{,s}
      hauteur-{sol,antenne-sol,base-antenne,bas-antenne,mi-antenne,moyenne-antenne} aer-nb-alt-bas | hauteur hba
      hma`,
    tiltDeg: '{tilt,downtilt,inclinaison}-{total,totale} | {angle-,}inclinaison{,-antenne} tilt-antenne',
    mechanicalTiltDeg: '{tilt,downtilt,inclinaison}-{mecanique,meca,mec}{,-antenne}',
    electricalTiltDeg: '{tilt,downtilt,inclinaison}-{electrique,elec}{,-antenne}',
    tiltMinDeg: '{tilt,inclinaison}-{minimal,minimale,minimum,mini,min}',
    tiltMaxDeg: '{tilt,inclinaison}-{maximal,maximale,maximum,maxi,max}',
    cpichDbm: '{puissance,puiss}-{canal-,}{pilote,cpich,pcpich} pilote',
    cpichMinDbm: '{puissance-,puiss-,}{pilote,cpich}-{minimale,minimum,mini,min}',
    cpichMaxDbm: '{puissance-,puiss-,}{pilote,cpich}-{maximale,maximum,maxi,max}',
    maxPowerDbm: `{puissance,puiss}-{maximale,maximum,maxi,max}{,-cellule,-emission} |
      {puissance,puiss}-{totale,emission,emetteur,tx}`,
    gainDbi: 'gain-antenne',
    beamwidthDeg: `{ouverture,angle-ouverture,largeur-faisceau}-{horizontale,horizontal,h} | {angle-,}ouverture
      largeur-faisceau`,
    verticalBeamwidthDeg: '{ouverture,angle-ouverture,largeur-faisceau}-{verticale,vertical,v}',
    feederLossDb: '{perte,pertes,attenuation}-{cable,cables,feeder,feeders,ligne,coaxial,emission}',
    noiseFigureDb: '{facteur,figure}-bruit',
    omni: 'omnidirectionnel{,le}',
    antenna: 'antenne diagramme{,-antenne,-rayonnement} | {modele,type,nom,reference}-antenne',
    tma: 'amplificateur-{mat,tete-mat}',
    locked: 'verrouille{,e} fige{,e}',
    enabled: 'actif activee en-service allume{,e}',
    users: `{nombre-,nb-,}{utilisateurs,usagers}{,-actifs,-connectes,-moyens,-simultanes} |
      trafic{,-voix,-donnees,-ecoule,-total} | habitants abonnes population-{totale,municipale} | poids valeur`,
    technology: 'technologie techno {systeme,generation}{,-telecom} emr-lb-systeme',
    carrier: `canal-descendant | frequence{,-dl,-descendante,-emission,-centrale} |
      bande{,-frequence,-frequences} | porteuse`,
    operator: 'operateur exploitant nom-{op,operateur} adm-lb-nom',
  },
  readingHeaders: {
    name: '{nom-,}cellule{,-serveuse,-servante} | | nom secteur',
    identity: '{id,identifiant,identite}-cellule',
    scramblingCode: 'code-{embrouillage,brouillage,scrambling}{,-primaire}',
    uarfcn: '| porteuse',
    levelDbm: `{niveau,puissance}-{rscp,pilote} | niveau{,-signal,-recu,-reception,-champ} puissance-recue
      | champ`,
    technology: 'type-reseau',
  },
  fillers: "de du des la le d' l' au sur",
  uplink: 'montant montante',
  units: { m: 'metre{,s}', deg: 'degre{,s}', mb: 'ko mo go' },
  hemispheres: { N: 'nord', S: 'sud', E: 'est', W: 'o ouest' },
  angleParts: 'degres minutes secondes',
  yes: 'oui o vrai actif activee allume{,e} en-service marche',
  no: 'non faux inactif desactive{,e} eteint{,e} hors-service arret',
  omni: 'omnidirectionnel{,le}',
  microwave: 'fh faisceau{,x}-hertzien{,s}',
};
