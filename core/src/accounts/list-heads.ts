/** The headings of people's columns, as `bareHeadsOf` gives them. Of several in a file, the earliest here is taken. */
import { Refusal } from '../refusal.ts';
import type { Row } from './list-file.ts';
import { bareHeadsOf } from './list-layout.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

export const HEADS = {
  login: words(`username login loginid sisloginid handle user
    anmeldename nombredeusuario nomdutilisateur логин`),
  firstName: words(`firstname givenname forename first
    vorname nombre prénom nome voornaam имя імя`),
  lastName: words(`lastname surname familyname last
    nachname apellidos apellido nomdefamille nom sobrenome cognome achternaam фамилия прізвище`),
  fullName: words(`fullname studentname student pupil name
    vollständigername nombrecompleto nomcomplet nomecompleto`),
  email: words(`emailaddress email mail emailadresse direccióndecorreo direccióndecorreoelectrónico
    adressedecourriel adresseemail endereçodeemail indirizzoemail emailadres адресэлектроннойпочты електроннаадреса`),
  externalId: words(`idnumber sisuserid studentid studentnumber externalid
    idnummer matrikelnummer númerodeid numérodidentification matricule id`),
  password: words('password'),
  team: words('teamname nameofteam nameoftheteam yourteamname team teams'),
  affiliation: words(
    'affiliation institution institutionname university school schoolname college organisation organization company',
  ),
  division: words('division category league level'),
};

/** The column under the best of these headings that is not empty throughout, or else -1. */
export function columnOf(heads: string[], header: Row, rows: Row[]): number {
  const present = bareHeadsOf(header);
  const filled = present.map((head, at) => (heads.includes(head) && rows.some(({ cells }) => cells[at]) ? head : ''));
  const head = heads.find((one) => filled.includes(one));
  if (head === undefined) return -1;
  const column = filled.indexOf(head);
  if (filled.lastIndexOf(head) === column) return column;
  throw new Refusal('invalid', `Line ${header.line} has two columns headed “${header.cells[column]}”.`);
}
