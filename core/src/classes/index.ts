export { type AssignmentPath, hasGroups } from './access.ts';
export { getAssignment, listAssignments } from './assignment-view.ts';
export * from './assignments.ts';
export * from './extensions.ts';
export * from './gradebook.ts';
export * from './gradebook-csv.ts';
export * from './gradebook-view.ts';
export * from './groups.ts';
export {
  addMembers,
  getInvitation,
  joinGroup,
  leaveGroup,
  listMembers,
  type MemberView,
  memberView,
  removeMember,
} from './members.ts';
export * from './roster.ts';
export { type ScaleView, scaleInput, setScale } from './scale.ts';
