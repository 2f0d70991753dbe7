export * from './clubs.module';
export { Clubs } from './clubs/clubs';
export { Enrolments } from './enrolments/enrolments';
export { ClubFields } from './templates/club-fields';
export { ClubTemplates } from './templates/club-templates';
