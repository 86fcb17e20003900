export { reissuableBy, reissuePasswords } from '../accounts/reissue.ts';
export { nextPhaseChange } from './catalogue.ts';
export {
  addTeam,
  entrantDetails,
  inviteEntrants,
  joinContest,
  listEntrants,
  removeEntrant,
  teamInput,
} from './entry.ts';
export * from './import-class.ts';
export * from './import-entrants.ts';
export * from './messages.ts';
export { type ContestInput, contestInput, instantField } from './settings.ts';
